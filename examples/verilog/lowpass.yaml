description: Follows a 12-bit converter, and gives 16 bits.
sampleRate: 50 MHz
bands:
  - { from: 0, to: 5 MHz, gain: 1, ripple: 0.1 dB }
  - { from: 8 MHz, to: nyquist, gain: 0, attenuation: 70 dB }
quantize:
  - { name: fpga, bits: 18, inputBits: 12, outputBits: 16, rounding: convergent, overflow: saturate }
