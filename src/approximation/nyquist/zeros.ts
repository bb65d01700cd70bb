import { SolverError } from '../../core/errors.js';
import { amplitudeOf } from '../../filter/response.js';
import { peakGain } from '../../filter/weighted-error.js';
import { abscissaOf, type Complex, frequencyOf, NodalPolynomial } from './polynomial.js';
import { forcedNulls, type NyquistProblem } from './problem.js';
import type { TwoFactors } from './two-factor.js';

/** A zero is on the unit circle if the amplitude beside it is below this share of the stopband's peak, */
const TOUCHING = 1e-5;
/** and it is within this share of a lobe. */
const NEAR = 0.02;
const ROUNDING = 1e-14;

/** The zeros of an amplitude that is nowhere negative, as abscissae. */
export interface AmplitudeZeros {
  /** Each is double, and so gives both ends of a pair two zeros on the unit circle. */
  readonly double: readonly number[];
  readonly atNyquist: number;
  /** The rest, which lie off the circle. A complex one stands for its conjugate too. */
  readonly offCircle: readonly Complex[];
}

function takeNearest(zeros: Complex[], { re, im }: Complex): Complex {
  const distances = zeros.map((zero) => Math.hypot(zero.re - re, zero.im - im));
  return zeros.splice(distances.indexOf(Math.min(...distances)), 1)[0];
}

/** Rounding leaves conjugates unequal and real zeros complex. A zero is real if it is its own nearest conjugate. */
function withoutConjugates(zeros: readonly Complex[]): Complex[] {
  const left = zeros.toSorted((one, other) => Math.abs(other.im) - Math.abs(one.im));
  const kept: Complex[] = [];
  while (left.length) {
    const [zero] = left;
    const mirror = takeNearest(left, { re: zero.re, im: -zero.im });
    if (mirror !== zero) left.shift();
    kept.push({ re: (zero.re + mirror.re) / 2, im: Math.abs(zero.im - mirror.im) / 2 });
  }
  if (kept.some(({ re, im }) => !Number.isFinite(re + im) || (im === 0 && re >= 0 && re <= 1)))
    throw new SolverError('the filter has no factors in double precision; use fewer taps');
  return kept;
}

export function zerosOfFactors({ free, forced, atNyquist, passband }: TwoFactors): AmplitudeZeros {
  return { double: [...free, ...forced], atNyquist, offCircle: withoutConjugates(passband.zeros()) };
}

/** For the linear program's answer, whose double zeros have split by its tolerance. They are joined again. */
export function zerosOfTaps(problem: NyquistProblem, taps: Float64Array): AmplitudeZeros {
  // An optimum that has no use for its end taps would have zeros at infinity.
  const unused = taps.findIndex((tap) => Math.abs(tap) > ROUNDING);
  const b = taps.slice(unused, taps.length - unused);
  const amplitude = amplitudeOf(b, 'even');
  const count = (b.length + 1) / 2;
  const frequencies = Float64Array.from({ length: count }, (_, k) => (k + 0.5) / (2 * count));
  const values = frequencies.map((frequency) =>
    b.reduce((sum, tap, k) => sum + tap * Math.cos(2 * Math.PI * frequency * (k + 1 - count)), 0),
  );
  const left = new NodalPolynomial(frequencies.map(abscissaOf), values).zeros();
  const take = (re: number): number => takeNearest(left, { re, im: 0 }).re;
  const double: number[] = [];
  let atNyquist = 0;
  for (const frequency of forcedNulls(problem)) {
    const u = abscissaOf(frequency);
    take(u);
    if (frequency === 0.5) atNyquist++;
    else {
      take(u);
      double.push(u);
    }
  }

  const level = peakGain(amplitude, problem.stopband);
  const spacing = 1 / b.length;
  const touches = ({ re, im }: Complex): boolean => {
    const frequency = frequencyOf(Math.max(0, Math.min(1, re)));
    const lobe = abscissaOf(frequency) - abscissaOf(frequency - spacing);
    const isLow = amplitude.at(frequency) < TOUCHING * level + ROUNDING;
    return isLow && Math.hypot(im, Math.max(0, re - 1)) < NEAR * Math.abs(lobe);
  };
  const onCircle = left.filter(touches).sort((one, other) => one.re - other.re);
  for (let k = 0; k < onCircle.length; k += 2) {
    if (k + 1 < onCircle.length) double.push(Math.min(1, (onCircle[k].re + onCircle[k + 1].re) / 2));
    else atNyquist++;
  }
  return { double, atNyquist, offCircle: withoutConjugates(left.filter((zero) => !onCircle.includes(zero))) };
}
