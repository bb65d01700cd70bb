# A pulse that feeds a CIC interpolator and absorbs its droop: Talbot and Farhang-Boroujeny's example, in 12 bits.
method: cic-pulse
samplesPerSymbol: 4 # before the CIC filter, and so 12 after it
rolloff: 0.25
taps: 71
cic: { rate: 3, stages: 4 }
attenuation: 50 dB # both limits are on the cascade
peakIsi: -50 dB
quantize: [{ name: fpga, bits: 12 }]
