export const KABAL_DUBOIS =
  'P. Kabal and E. Dubois, "Interpolating and Nyquist filters with constraints at certain frequencies", Signal Processing 24(2), 1991';

export const RAMACHANDRAN_KABAL =
  'R. P. Ramachandran and P. Kabal, "Minimax design of factorable Nyquist filters for data transmission systems", Signal Processing 18(3), 1989';
