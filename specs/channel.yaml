# A lowpass filter moved off centre has complex taps, and picks one channel out of an I/Q recording:
#   tapsmith apply specs/channel.yaml capture.cs16 -o channel.cf32
description: The 200 kHz channel that lies 400 kHz below the centre.
sampleRate: 2.4 MHz
shift: -400 kHz
decimate: 6
bands:
  - { from: 0, to: 100 kHz, gain: 1, ripple: 0.2 dB }
  - { from: 200 kHz, to: nyquist, gain: 0, attenuation: 60 dB }
