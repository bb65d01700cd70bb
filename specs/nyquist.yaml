# A half-band filter that doubles the rate of 48 kHz audio. Every other tap is exactly 0, in the integers too.
method: nyquist
sampleRate: 96 kHz # of the output
samplesPerSymbol: 2
rolloff: 0.2 # flat to 19.2 kHz, and the stopband starts at 28.8 kHz
attenuation: 90 dB
exactAt: [0] # a constant input comes out constant
interpolate: 2 # the centre tap becomes 1, so input samples pass unchanged
quantize: [{ name: fpga, bits: 18 }]
