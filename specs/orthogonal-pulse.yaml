# The shortest pulse under the IS-95 mask whose matched pair has no intersymbol interference at all.
method: orthogonal-pulse
sampleRate: 4915.2 kHz
samplesPerSymbol: 4
taps: auto
bands: # levels are relative: the mask's 0 dB floats
  - { from: 0, to: 590 kHz, lower: -1.5 dB, upper: 1.5 dB }
  - { from: 590 kHz, to: 740 kHz, upper: 1.5 dB }
  - { from: 740 kHz, to: nyquist, upper: -40 dB }
quantize: [q15] # rounding cannot keep the zero crossings exact; peakIsi bounds what it leaves
peakIsi: -70 dB
