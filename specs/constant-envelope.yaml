# An OQPSK pulse at the 2 Mchip/s of IEEE 802.15.4, smoother than that standard's half-sine.
# Each rail carries a symbol every 16 samples, and the second rail runs 8 samples late.
method: constant-envelope
sampleRate: 16 MHz
samplesPerSymbol: 16
alpha: auto # the least leakage beyond the bandwidth; 1 is the plain half-sine
bandwidth: 3.5 MHz
envelopeError: -60 dB # the envelope stays within 0.1%, in every variant too
quantize:
  - { name: dac, bits: auto }
