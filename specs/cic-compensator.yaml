# Follows a CIC decimator, undoes its 2.9 dB of droop, and halves the rate once more.
method: cic-compensator
sampleRate: 1 MHz # the CIC filter's low rate
cic: { rate: 16, stages: 5 }
decimate: 2
bands: # of the two filters together
  - { from: 0, to: 200 kHz, gain: 1, ripple: 0.05 dB }
  - { from: 300 kHz, to: nyquist, gain: 0, attenuation: 80 dB }
quantize: [{ name: fpga, bits: 18 }]
