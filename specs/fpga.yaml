# One filter in three number formats. A file holds the first, unless it names a variant.
description: A channel filter for a 100 MHz converter.
sampleRate: 100 MHz
taps: 63
bands:
  - { from: 0, to: 10 MHz, gain: 1, ripple: 0.2 dB }
  - { from: 15 MHz, to: nyquist, gain: 0, attenuation: 60 dB }
quantize:
  - { name: dsp, bits: 18, exactDc: true, inputLevel: 0.5 }
  - { name: narrow, bits: auto }
  - { name: shifts, bits: 14, terms: 3 }
