import { valueAt } from '../../filter/bands.js';
import { boundsOf } from '../../spec/mask.js';
import { formatFrequency, formatNumber } from '../../spec/units.js';
import { isTransparent, type PulseSpec } from './spec.js';

const POINTS = 256;

/**
 * Why no pulse of any length can meet a spec, if Nyquist's criterion shows that: with zero crossings, the powers at
 * frequencies one symbol rate apart always sum to the samples per symbol.
 */
export function foldingConflict(spec: PulseSpec): string | undefined {
  const { samplesPerSymbol, bandwidth, spill, analog, reference, isComplex, sampleRate } = spec;
  if (!spec.hasCrossings || !isTransparent(spec)) return undefined;
  const show = (frequency: number): string => formatFrequency(frequency, sampleRate, 4);
  const most = 2 * (bandwidth ?? 0.5) * samplesPerSymbol;
  if (spill && analog.isFlat && most < 1 - spill) {
    const fix = `raise the bandwidth above ${show((0.5 * (1 - spill)) / samplesPerSymbol)}`;
    return `energyFraction and the zero crossings conflict, since these leave at most ${formatNumber(most)} of the energy in that band; ${fix}`;
  }
  const bounds = spec.bands.map(boundsOf);
  const folded = Array.from({ length: POINTS }, (_, step) => {
    const base = (step / POINTS - 0.5) / samplesPerSymbol;
    const sums = { at: isComplex ? base : Math.abs(base), lower: 0, upper: 0 };
    for (let image = 0; image < samplesPerSymbol; image++) {
      const turned = base + image / samplesPerSymbol;
      const frequency = isComplex ? turned - Math.round(turned) : Math.abs(turned - Math.round(turned));
      const band = bounds.find(({ from, to }) => from <= frequency && frequency <= to);
      for (const [side, unlimited] of [
        ['lower', 0],
        ['upper', Infinity],
      ] as const)
        sums[side] += valueAt(band?.[side] ?? unlimited, frequency) ** 2 / analog.power(frequency);
    }
    return sums;
  });
  const highest = folded.reduce((one, other) => (other.lower > one.lower ? other : one));
  const lowest = folded.reduce((one, other) => (other.upper < one.upper ? other : one));
  const level = reference && samplesPerSymbol / reference ** 2;
  const cause =
    'the mask and the zero crossings conflict, since these need the spectrum to be flat once folded at half the symbol rate';
  if (highest.lower > lowest.upper)
    return `${cause}, and the upper limits at ${show(lowest.at)} fold to less than the lower ones at ${show(highest.at)}; let the pulse roll off about ${show(0.5 / samplesPerSymbol)}, or allow interference with method: robust-pulse`;
  if (level && (level < highest.lower || level > lowest.upper))
    return `${cause}, at a gain of ${formatNumber(Math.sqrt(samplesPerSymbol))}; bring reference nearer to that, or remove it`;
  return undefined;
}
