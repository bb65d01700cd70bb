description: Keeps 0 to 4 kHz, and removes all from 6 kHz up.
sampleRate: 48 kHz
bands:
  - { from: 0, to: 4 kHz, gain: 1, ripple: 0.1 dB }
  - { from: 6 kHz, to: nyquist, gain: 0, attenuation: 80 dB }
