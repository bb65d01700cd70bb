# Odd symmetry multiplies the gain by j, so -1 is the Hilbert transformer's -j.
# The band is centred on a quarter of the rate, so with an odd length every other tap is exactly 0.
description: Shifts 1 to 23 kHz by -90 degrees.
sampleRate: 48 kHz
symmetry: odd
taps: { parity: odd }
bands:
  - { from: 1 kHz, to: 23 kHz, gain: -1, ripple: 0.05 dB }
