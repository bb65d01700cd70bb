# A modem's transmit and receive filters. Their cascade has no intersymbol interference at all.
method: factorable-nyquist
samplesPerSymbol: 4
rolloff: 0.35
attenuation: 70 dB # of the cascade; each end gives 35 dB
peakIsi: -65 dB # what the integers may leave on the zero crossings
quantize: [q15]
