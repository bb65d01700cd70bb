# A receiver's decimator: 64 MHz down to 1 MHz, after a CIC filter that the hardware fixes.
method: multistage
sampleRate: 64 MHz # always the high rate
decimate: 64
cic: { rate: 16, stages: 5 } # or allow, for the planner to choose one
bands: # for the whole chain, aliases included
  - { from: 0, to: 400 kHz, gain: 1, ripple: 0.1 dB }
  - { from: 600 kHz, to: nyquist, gain: 0, attenuation: 90 dB }
