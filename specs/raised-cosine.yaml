# A whole link's response for a simulation, with a roll-off that bears timing error better than the cosine.
method: raised-cosine
shape: flipped-exponential
samplesPerSymbol: 8
rolloff: 0.35
span: 16 # symbols, which makes 129 taps
