# The filter runs between the two steps, at 160 times 44.1 kHz. Its taps are scaled by 160.
description: Resamples 44.1 kHz to 48 kHz.
sampleRate: 7.056 MHz
interpolate: 160
decimate: 147
taps: { multipleOf: 160 }
bands:
  - { from: 0, to: 20 kHz, gain: 1, ripple: 0.01 dB }
  - { from: 24.1 kHz, to: nyquist, gain: 0, attenuation: 100 dB }
