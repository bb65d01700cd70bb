/** The band edges of a lowpass filter that reaches about 80 dB at any length. */
export const edgesFor = (taps) => [0, 0.2, 0.2 + 4.6 / (taps - 1), 0.5];

export function lowpass(taps) {
  const [, pass, stop] = edgesFor(taps);
  const bands = [
    { from: 0, to: pass, gain: 1 },
    { from: stop, to: 0.5, gain: 0 },
  ];
  return { taps, bands };
}

export const median = (values) => values.toSorted((one, other) => one - other)[values.length >> 1];

/** The milliseconds of each run of some work, repeated for at least this long. */
export async function timeRuns(work, seconds) {
  const times = [];
  for (const deadline = performance.now() + 1000 * seconds; !times.length || performance.now() < deadline; ) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return times;
}
