# The pulse for both ends of a QPSK link, in the fewest bits that keep its limits.
method: root-raised-cosine
samplesPerSymbol: 4
rolloff: 0.35
span: 16
attenuation: 30 dB # from the gain at DC
peakIsi: -35 dB # after the matched filter
quantize: [{ name: fpga, bits: auto }]
