import type { Figure, Series } from '../../../core/figure.js';
import { toDecibels } from '../../../filter/decibels.js';
import { responseOf } from '../../../filter/response.js';
import { leakage } from '../leakage.js';
import { interpolatedPeakToAverage } from './measures.js';
import { alphaPhase, envelopeTaps, type Phase, sfskPhase } from './phase.js';

/** Spectra are drawn up to this many cycles in an offset, or to Nyquist. */
const WIDEST = 8;
const POINTS = 400;
const OVERSAMPLINGS = Array.from({ length: 15 }, (_, k) => 4 + 2 * k);

/** Each beside the half-sine and SFSK: figures 3, 4 and 5 of Mu and others. */
export function envelopeFigures(samplesPerSymbol: number, phase: Phase): Figure[] {
  const phases = { 'this pulse': phase, 'half-sine': alphaPhase(1), SFSK: sfskPhase };
  const compare = (x: number[], curveOf: (phase: Phase) => (x: number) => number): Series[] =>
    Object.entries(phases).map(([name, one]) => ({ name, style: 'line', x, y: x.map(curveOf(one)) }));
  const offset = samplesPerSymbol / 2;
  const frequencies = Array.from({ length: POINTS }, (_, k) => (Math.min(WIDEST, offset / 2) * k) / POINTS);
  const spectra = compare(frequencies, (one) => {
    const response = responseOf(envelopeTaps(samplesPerSymbol, one));
    return (cycles) => toDecibels(response.at(cycles / offset)) - toDecibels(response.at(0));
  });
  const leakages = compare(frequencies, (one) => {
    const b = envelopeTaps(samplesPerSymbol, one);
    return (cycles) => leakage(b, cycles / offset);
  });
  return [
    { title: 'spectrum, in dB from DC', xAxis: { label: 'cycles per offset' }, yRange: [-120, 0], series: spectra },
    { title: 'leakage, in dB', xAxis: { label: 'bandwidth, in cycles per offset' }, series: leakages },
    {
      title: 'peak-to-average power after interpolation, in dB',
      xAxis: { label: 'samples per symbol' },
      series: compare(OVERSAMPLINGS, (one) => (count) => interpolatedPeakToAverage(envelopeTaps(count, one), count)),
    },
  ];
}
