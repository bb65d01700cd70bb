// The finite-wordlength problems of the literature: a set of bands, a length, and a word of that many bits.
import { design } from '../dist/index.js';
import { figure, printRow } from './table.js';

const band = (from, to, gain, weight = 1) => ({ from, to, gain, weight });
const SETS = {
  A: [band(0, 0.2, 1), band(0.25, 0.5, 0)],
  B: [band(0, 0.2, 1), band(0.25, 0.5, 0, 10)],
  C: [band(0, 0.12, 1), band(0.2, 0.34, 0), band(0.42, 0.5, 1)],
  D: [band(0, 0.12, 1), band(0.2, 0.34, 0, 10), band(0.42, 0.5, 1)],
  E: [band(0.01, 0.21, 1), band(0.26, 0.49, 0)],
};
/** The last figure is the least error that longer searches have found. It is no proved optimum. */
const PROBLEMS = [
  ['A', 35, 8, 0.03001],
  ['B', 35, 9, 0.07717],
  ['B', 45, 9, 0.05681],
  ['C', 45, 8, 0.0161],
  ['D', 35, 9, 0.03254],
  ['E', 45, 8, 0.02888],
  ['A', 125, 21, 1.04e-5],
  ['B', 125, 22, 2.898e-5],
  ['C', 125, 21, 1.564e-6],
];

async function timed(spec) {
  const start = performance.now();
  const { variants } = await design(spec);
  return { ...variants[0], seconds: figure((performance.now() - start) / 1000) };
}

export async function quantization() {
  printRow(['taps/bits', 'rounded', 'searched', 'over reference', 'seconds']);
  for (const [set, taps, bits, reference] of PROBLEMS) {
    const { metrics, seconds } = await timed({
      taps,
      bands: SETS[set],
      quantize: [{ name: 'word', bits, fractionBits: bits - 1 }],
    });
    const errors = [metrics.roundedError, metrics.weightedError].map((error) => error.toExponential(3));
    printRow([`${set}${taps}/${bits}`, ...errors, (metrics.weightedError / reference).toFixed(3), seconds]);
  }
  const bands = [
    { from: 0, to: 4000, gain: 1, ripple: 0.1 },
    { from: 6000, to: 24000, gain: 0, attenuation: 80 },
  ];
  const decimator = await timed({ sampleRate: 48000, bands, quantize: ['q15'] });
  console.log(`The 80 dB decimator in Q15: ${decimator.filters.main.b.length} taps, in ${decimator.seconds} s.`);
  const long = await timed({ taps: 2000, bands: [band(0, 0.1, 1), band(0.102, 0.5, 0, 10)], quantize: ['q15'] });
  const gain = figure(20 * Math.log10(long.metrics.roundedError / long.metrics.weightedError));
  console.log(`2,000 taps in Q15: ${gain} dB better than rounding, in ${long.seconds} s.\n`);
}
