# Rounded to Q15, this filter misses 80 dB however many taps it is given. The search for integers passes with a few more.
description: Goes from 48 kHz down to 12 kHz.
sampleRate: 48 kHz
decimate: 4
bands:
  - { from: 0, to: 4 kHz, gain: 1, ripple: 0.1 dB }
  - { from: 6 kHz, to: nyquist, gain: 0, attenuation: 80 dB }
quantize: [q15]
