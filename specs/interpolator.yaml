# Raises the rate by 5 with six taps for each output sample, spent where the signal has its power.
method: interpolator
sampleRate: 40 kHz # of the output
interpolate: 5
taps: 29
spectrum: { flatTo: 3.2 kHz, zeroFrom: 4 kHz }
exactAt: [0, 2 kHz] # DC and a pilot tone pass with no error
