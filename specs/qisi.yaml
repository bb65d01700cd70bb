# Toma and Antreich's pulse for a receiver with poor timing. Use the same taps at both ends of the link.
# 0.2 symbol off, it makes a seventh of the errors of a root-raised cosine in the same band.
method: qisi
samplesPerSymbol: 4
rolloff: 0.35
zeroCrossings: 11 # on each side of the matched pair's peak; beyond them a little interference is left
span: 256 # in symbols; the spectrum steps at the band's edge, so the tails fall only as 1/t
