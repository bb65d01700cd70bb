# One transition band is far wider than the other, and the best filter would peak inside it. maxGain holds it down.
description: The telephone band.
sampleRate: 16 kHz
maxGain: 0.5 dB
bands:
  - { from: 0, to: 100 Hz, gain: 0, attenuation: 50 dB }
  - { from: 300 Hz, to: 3.4 kHz, gain: 1, ripple: 0.5 dB }
  - { from: 4 kHz, to: nyquist, gain: 0, attenuation: 70 dB }
