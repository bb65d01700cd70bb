description: Takes 48 kHz down to 12 kHz, and lets nothing alias below 4 kHz.
sampleRate: 48 kHz
decimate: 4
bands:
  - { from: 0, to: 4 kHz, gain: 1, ripple: 0.1 dB }
  - { from: 8 kHz, to: nyquist, gain: 0, attenuation: 70 dB }
quantize: [q15]
