# A matched pulse for hardware: 20 taps of 8 fraction bits, where plain rounding needs 10.
method: quantized-pulse
samplesPerSymbol: 2
rolloff: 0.35
taps: 20
fractionBits: auto
attenuation: 50 dB # below the passband's peak
peakIsi: -25 dB
