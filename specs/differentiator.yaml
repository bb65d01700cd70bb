# The response is j 2 pi f. With no sampleRate, frequencies are in cycles per sample.
description: The slope of a signal, in units per sample.
symmetry: odd
taps: 32
bands:
  - { from: 0, to: nyquist, gain: [0, 3.1415927], weight: relative }
