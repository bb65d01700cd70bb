"""The script that a SciPy user would write: TAPS.txt IN.wav OUT.wav. Prints its peak memory in kilobytes."""

import resource
import sys

import numpy as np
from scipy import signal
from scipy.io import wavfile

b = np.loadtxt(sys.argv[1])
rate, x = wavfile.read(sys.argv[2])
y = signal.oaconvolve(x.astype(float), b[:, None], axes=0)[: len(x)]
wavfile.write(sys.argv[3], rate, np.clip(np.rint(y), -32768, 32767).astype(np.int16))
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // (1024 if sys.platform == "darwin" else 1))
