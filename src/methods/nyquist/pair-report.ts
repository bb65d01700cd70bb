import type { Pair } from '../../approximation/nyquist/split.js';
import type { Figure } from '../../core/figure.js';
import { toDecibels } from '../../filter/decibels.js';
import { responseOf } from '../../filter/response.js';
import { peakGain } from '../../filter/weighted-error.js';
import { findExtrema, type Samples } from '../../numeric/extrema.js';
import type { Gauge } from '../../verify/requirement.js';
import type { NyquistSpec } from './read.js';

/** In samples: the real part of the transform of k b[k], over that of b. */
function groupDelay(b: Float64Array, frequency: number): number {
  let [cos, sin, rampCos, rampSin] = [0, 0, 0, 0];
  for (let k = 0; k < b.length; k++) {
    const [x, y] = [b[k] * Math.cos(2 * Math.PI * frequency * k), b[k] * Math.sin(2 * Math.PI * frequency * k)];
    [cos, sin, rampCos, rampSin] = [cos + x, sin + y, rampCos + k * x, rampSin + k * y];
  }
  return (rampCos * cos + rampSin * sin) / (cos * cos + sin * sin) || 0;
}

/** In symbols, from DC to a frequency. */
function delayCurve(b: Float64Array, samplesPerSymbol: number, to: number): Samples & { at(x: number): number } {
  const steps = 32 + Math.ceil(16 * to * b.length);
  const at = (frequency: number): number => groupDelay(b, frequency) / samplesPerSymbol;
  const x = Array.from({ length: steps + 1 }, (_, k) => (to * k) / steps);
  return { x, y: x.map(at), at };
}

export function endGauges({ problem }: NyquistSpec): Gauge[] {
  return ['tx', 'rx'].map((role) => ({
    name: `${role} attenuation`,
    unit: 'dB',
    measure: (filters) => 0 - toDecibels(peakGain(responseOf(filters[role].b), problem.stopband)),
  }));
}

export function delayGauges({ problem: { samplesPerSymbol }, passband }: NyquistSpec): Gauge[] {
  const variation = (b: Float64Array): number => {
    const curve = delayCurve(b, samplesPerSymbol, passband);
    const { y } = findExtrema(curve, curve);
    return Math.max(...y) - Math.min(...y);
  };
  return [
    { name: 'tx delay at DC', unit: 'symbols', measure: ({ tx }) => groupDelay(tx.b, 0) / samplesPerSymbol },
    { name: 'tx delay variation', unit: 'symbols', measure: ({ tx }) => variation(tx.b) },
  ];
}

export function pairFigures({ tx, txZeros }: Pair, samplesPerSymbol: number): Figure[] {
  const { x, y } = delayCurve(tx, samplesPerSymbol, 0.5 / samplesPerSymbol);
  return [
    {
      title: 'group delay of tx, in symbols, up to half the symbol rate',
      xAxis: 'frequency',
      series: [{ name: 'tx', style: 'line', x, y }],
    },
    {
      title: 'zeros of tx',
      xAxis: { label: 'real part' },
      isComplexPlane: true,
      series: [{ name: 'zeros', style: 'marks', x: txZeros.map(({ re }) => re), y: txZeros.map(({ im }) => im) }],
    },
  ];
}
