import type { Design } from '../design/design.js';
import type { Fact } from '../methods/evidence.js';
import type { Variant } from '../quantize/variant.js';
import { listOf } from '../spec/suggest.js';
import { formatAtMost, formatCount, formatFrequency, formatNumber } from '../spec/units.js';

/** What the pipeline did to the method's answer. */
export function designFacts({
  result: { metrics, sampleRate },
  rates: { interpolate, decimate },
  scale,
}: Design): Fact[] {
  const facts: Fact[] = [];
  if (metrics.fewestRealTaps !== undefined) {
    facts.push({
      label: 'length',
      text: `${metrics.fewestRealTaps} taps would do in doubles, and the variants need more`,
    });
  }
  if (interpolate > 1 || decimate > 1) {
    const [from, to] = [interpolate, decimate].map((factor) => formatFrequency(1 / factor, sampleRate, 9));
    const steps = [interpolate > 1 && `up by ${interpolate}`, decimate > 1 && `down by ${decimate}`]
      .filter(Boolean)
      .join(', ');
    facts.push({ label: 'rate', text: sampleRate === 1 ? steps : `${from} to ${to}: ${steps}` });
  }
  if (scale !== 1)
    facts.push({
      label: 'scale',
      text: `the taps are multiplied by ${formatNumber(scale, 7)}; levels here are without that`,
    });
  return facts;
}

export function variantHeadline({ spec, bits, filters }: Variant): string {
  if (spec.kind === 'float32') return 'the nearest single-precision numbers';
  const terms = spec.terms === undefined ? '' : `, of at most ${formatCount(spec.terms, 'term')} each`;
  const scales = new Set(Object.values(filters).flatMap(({ fixed }) => (fixed ? [`2^${fixed.fractionBits}`] : [])));
  return `${bits}-bit integers over ${listOf([...scales], 'or')}${terms}`;
}

export function variantFacts({ metrics }: Variant): Fact[] {
  const { weightedError, roundedError, safeInputLevel, bitGrowth, adders } = metrics;
  const facts: Fact[] = [];
  if (weightedError < roundedError) {
    facts.push({
      label: 'search',
      text: `weighted error ${formatNumber(weightedError)}, where rounding gives ${formatNumber(roundedError)}`,
    });
  }
  if (bitGrowth !== undefined) {
    facts.push(
      { label: 'accumulator', text: `the input's width plus ${formatCount(bitGrowth, 'bit')}` },
      {
        label: 'headroom',
        text: `no input of up to ${formatAtMost(safeInputLevel)} of full scale can overflow the output`,
      },
    );
  }
  if (adders !== undefined) facts.push({ label: 'adders', text: `${adders} in transposed form, with no multiplier` });
  return facts;
}
