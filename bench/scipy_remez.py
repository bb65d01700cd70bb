"""Answers each line of standard input, a job in JSON, with a line of its own."""

import json
import sys
import time

import numpy as np
import scipy
from scipy import signal


def design(taps, edges, seconds):
    times, deadline = [], time.perf_counter() + seconds
    while not times or time.perf_counter() < deadline:
        start = time.perf_counter()
        try:
            b = signal.remez(taps, edges, [1, 0], fs=1).tolist()
        except ValueError:
            b = None
        times.append(1000 * (time.perf_counter() - start))
    return {"times": times, "b": b, "version": scipy.__version__}


def measure(b, edges):
    """The largest error of either tool's taps, on one dense grid and at the band edges."""
    grid = np.fft.rfftfreq(1 << 22)
    at_edges = np.exp(-2j * np.pi * np.outer(edges, np.arange(len(b)))) @ b
    f, gain = np.append(grid, edges), abs(np.append(np.fft.rfft(b, 1 << 22), at_edges))
    return {"error": max(abs(gain[f <= edges[1]] - 1).max(), gain[f >= edges[2]].max())}


for line in sys.stdin:
    job = json.loads(line)
    print(json.dumps({"design": design, "measure": measure}[job.pop("do")](**job)), flush=True)
