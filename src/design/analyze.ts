import { toDecibels } from '../filter/decibels.js';
import { LinearPhase } from '../filter/linear-phase.js';
import { mirrorOf } from '../filter/near-symmetry.js';
import { responseOf } from '../filter/response.js';
import type { Filter, RateChange } from '../filter/types.js';
import { visibleBands } from '../filter/visible-bands.js';
import { errorExtrema } from '../filter/weighted-error.js';
import { isFloat32, shortestWords, wordLength } from '../filter/word-length.js';
import type { Fact } from '../methods/evidence.js';
import { largestMagnitude } from '../numeric/vectors.js';
import { formatCount, formatFrequency, formatNumber, formatQuantity } from '../spec/units.js';
import type { Measurement } from '../verify/requirement.js';
import { filterResults } from './document.js';
import type { Inspection } from './inspection.js';
import type { Result } from './result.js';

/** A comb, or a room's response, has more bands than anyone would read. */
const MOST_BANDS = 16;
/** Words longer than a float32's fraction say nothing of taps that are float32. */
const FLOAT32_BITS = 24;

export interface Subject extends Partial<RateChange> {
  readonly name: string;
  readonly filter: Filter;
  readonly sampleRate: number;
}

/** One part of an analysis: figures for the document, and the same in words. */
interface Finding {
  readonly metrics?: Readonly<Record<string, number>>;
  readonly measurements?: readonly Measurement[];
  readonly facts: readonly Fact[];
}

function formatGain(gain: number): string {
  return gain === 0 ? '0' : `${formatNumber(gain, 6)} (${formatQuantity(Number(toDecibels(gain).toFixed(4)), 'dB')})`;
}

/** In samples: the real part of sum(k b[k] z^-k) / sum(b[k] z^-k). */
function groupDelay(b: Float64Array, frequency: number): number {
  let [re, im, rampRe, rampIm] = [0, 0, 0, 0];
  for (let k = 0; k < b.length; k++) {
    const angle = 2 * Math.PI * frequency * k;
    const [cos, sin] = [b[k] * Math.cos(angle), b[k] * Math.sin(angle)];
    [re, im, rampRe, rampIm] = [re + cos, im + sin, rampRe + k * cos, rampIm + k * sin];
  }
  return (rampRe * re + rampIm * im) / (re * re + im * im);
}

function phaseFinding({ filter, sampleRate }: Subject, peakFrequency: number): Finding {
  const mirror = mirrorOf(filter);
  const delay = mirror ? mirror.start + (mirror.b.length - 1) / 2 : groupDelay(filter.b, peakFrequency);
  const padding = mirror ? filter.b.length - mirror.b.length : 0;
  const symmetry = mirror
    ? `${mirror.symmetry} (type ${new LinearPhase(mirror.b.length, mirror.symmetry).type})` +
      (padding ? `, without ${formatCount(padding, 'zero')} of padding` : '') +
      (mirror.mismatch ? `, to within ${formatNumber(mirror.mismatch, 2)}` : '')
    : 'none';
  const time = sampleRate > 2 ? ` (${formatQuantity((1000 * delay) / sampleRate, 'ms')})` : '';
  const samples = formatCount(Number(formatNumber(delay, 7)), 'sample');
  return {
    metrics: { delay, symmetry: mirror ? (mirror.symmetry === 'even' ? 1 : -1) : 0 },
    facts: [
      { label: 'symmetry', text: symmetry },
      { label: 'delay', text: `${samples}${time}${mirror ? '' : ' where the gain peaks; it varies with frequency'}` },
    ],
  };
}

function wordFinding({ b, fixed }: Filter): Finding {
  const shortest = shortestWords(b);
  const words = fixed ?? (shortest && (shortest.bits <= FLOAT32_BITS || !isFloat32(b)) ? shortest : undefined);
  if (!words) return { facts: [{ label: 'word length', text: isFloat32(b) ? 'float32' : 'floating point' }] };
  const { bits, fractionBits } = words;
  const used = fixed ? wordLength(fixed.integers) : bits;
  const text = `${formatCount(bits, 'bit')}, with ${formatCount(fractionBits, 'fraction bit')}`;
  const remark = fixed ? (used < bits ? `; ${used} would hold the integers` : '') : ', would hold the taps exactly';
  return { metrics: { bits, fractionBits }, facts: [{ label: 'word length', text: text + remark }] };
}

/** Attenuation is below the highest passband, since the taps may have any scale. */
function bandFindings({ filter, sampleRate }: Subject): Finding[] {
  const bands = visibleBands(filter.b);
  if (bands.length > MOST_BANDS) return [{ facts: [{ label: 'bands', text: `${bands.length}, too many to list` }] }];
  const reference = largestMagnitude(bands.map(({ kind, level }) => (kind === 'passband' ? level : 0)));
  const unit = sampleRate === 1 ? '' : 'Hz';
  const counts = { passband: 0, stopband: 0 };
  return bands.map(({ kind, from, to, most, least, level }) => {
    const label = `${kind} ${++counts[kind]}`;
    const figures =
      kind === 'passband'
        ? { level: toDecibels(level), ripple: toDecibels(most / least) }
        : { attenuation: toDecibels(reference / most) };
    const entries = Object.entries(figures);
    const edges = [from, to].map((edge) => formatFrequency(edge, sampleRate, 4)).join(' to ');
    const texts = entries.map(
      ([name, value]) => `${name} ${formatQuantity(name === 'level' ? Number(value.toFixed(4)) : value, 'dB')}`,
    );
    return {
      measurements: [
        { name: `${label} from`, measured: from * sampleRate, unit },
        { name: `${label} to`, measured: to * sampleRate, unit },
        ...entries.map(([name, measured]) => ({ name: `${label} ${name}`, measured, unit: 'dB' })),
      ],
      facts: [{ label, text: [edges, ...texts].join(', ') }],
    };
  });
}

/** What can be told of taps with no spec. */
export function analyzeFilter(subject: Subject): Inspection {
  const { name, filter, sampleRate, interpolate = 1, decimate = 1 } = subject;
  const { x, y } = errorExtrema(responseOf(filter.b), { from: 0, to: 0.5, gain: 0, weight: 1 });
  const peakGain = largestMagnitude(y);
  const peakFrequency = x[y.findIndex((level) => Math.abs(level) === peakGain)];
  const absoluteSum = filter.b.reduce((sum, tap) => sum + Math.abs(tap), 0);
  // In mirrored pairs, so that odd symmetry gives exactly 0.
  const dcGain = filter.b.reduce((sum, tap, index, b) => sum + (tap + b[b.length - 1 - index]) / 2, 0);
  const gains: Finding = {
    metrics: { taps: filter.b.length, dcGain, peakGain, peakFrequency: peakFrequency * sampleRate, absoluteSum },
    facts: [
      { label: 'DC gain', text: formatGain(dcGain) },
      { label: 'peak gain', text: `${formatGain(peakGain)} at ${formatFrequency(peakFrequency, sampleRate, 4)}` },
      { label: 'sum of |taps|', text: `${formatGain(absoluteSum)}, the most that any input can grow` },
    ],
  };
  const findings = [phaseFinding(subject, peakFrequency), gains, wordFinding(filter), ...bandFindings(subject)];
  const result: Result = {
    formatVersion: 1,
    name,
    method: 'analyze',
    ok: true,
    sampleRate,
    ...(interpolate > 1 && { interpolate }),
    ...(decimate > 1 && { decimate }),
    filters: filterResults({ main: filter }),
    metrics: Object.assign({}, ...findings.map(({ metrics }) => metrics)),
    checks: [],
    measurements: findings.flatMap(({ measurements = [] }) => measurements),
    variants: [],
    warnings: [],
  };
  return { result, filter, requirements: [], facts: findings.flatMap(({ facts }) => facts) };
}
