# Goes before a step from 48 kHz down to 16 kHz.
name: anti_alias
description: Keeps speech up to 6.5 kHz, and removes what would alias at a rate of 16 kHz.
sampleRate: 48 kHz
taps: auto
bands:
  - { from: 0, to: 6.5 kHz, gain: 1, ripple: 0.1 dB }
  - { from: 8 kHz, to: nyquist, gain: 0, attenuation: 80 dB }
