# The Gaussian filter of a GMSK modulator with GSM's bandwidth.
method: gaussian
bt: 0.3
samplesPerSymbol: 8
span: 4
quantize: [q15]
