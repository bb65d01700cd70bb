# Only the magnitude is asked for, so the filter has minimum phase, and the least delay that this magnitude allows.
method: magnitude
description: Shapes white noise into pink, from 200 Hz up.
sampleRate: 48 kHz
taps: 50
objective: ripple # the least error in dB
bands:
  - { from: 200 Hz, to: nyquist, gain: 1, tilt: -3.0103 }
