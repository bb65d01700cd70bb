# The pulse under the IS-95 mask that an unknown channel harms least, with a little interference allowed.
method: robust-pulse
sampleRate: 4915.2 kHz
samplesPerSymbol: 4
taps: 48
peakIsi: -26 dB
bands: # levels are relative: the mask's 0 dB floats
  - { from: 0, to: 590 kHz, lower: -1.5 dB, upper: 1.5 dB }
  - { from: 590 kHz, to: 740 kHz, upper: 1.5 dB }
  - { from: 740 kHz, to: nyquist, upper: -40 dB }
quantize: [q15]
