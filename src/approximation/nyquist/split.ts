import { SolverError } from '../../core/errors.js';
import { convolve } from '../../numeric/convolution.js';
import { PivotedQr } from '../../numeric/least-squares.js';
import { addScaled, largestMagnitude } from '../../numeric/vectors.js';
import { type Complex, divide } from './polynomial.js';
import { forcedNulls, type NyquistShape, nyquistTaps } from './problem.js';
import type { AmplitudeZeros } from './zeros.js';

export type Split = 'minimum-phase' | 'linear-phase';

export interface Pair {
  readonly tx: Float64Array;
  readonly rx: Float64Array;
  /** Their cascade, with its centre and its crossings made exact. */
  readonly main: Float64Array;
  /** In the plane of z. */
  readonly txZeros: readonly Complex[];
}

const MOST_STEPS = 8;
/** How far the cascade may be from its crossings: once nothing more is to be gained, and at worst. */
const SETTLED = 1e-15;
const ACCEPTED = 1e-11;

function withConjugate(zero: Complex): Complex[] {
  return zero.im === 0 ? [zero] : [zero, { re: zero.re, im: -zero.im }];
}

/** Of the two z with (z + 1 / z) / 2 = 1 - 2 u, the one that is not outside the unit circle. */
function innerZero({ re, im }: Complex): Complex {
  const [x, y] = [re * (re - 1) - im * im, im * (2 * re - 1)];
  const larger = Math.sqrt((Math.hypot(x, y) + Math.abs(x)) / 2);
  const smaller = larger && y / (2 * larger);
  const root = x >= 0 ? { re: larger, im: smaller } : { re: smaller, im: larger };
  const sign = (1 - 2 * re) * root.re - 2 * im * root.im < 0 ? -2 : 2;
  return divide({ re: 1, im: 0 }, { re: 1 - 2 * re + sign * root.re, im: sign * root.im - 2 * im });
}

/** Taps with a gain of 1 at DC, by way of the unit circle: multiplying the factors out would cancel every digit. */
function tapsFromZeros(zeros: readonly Complex[]): Float64Array {
  const length = zeros.length + 1;
  const turns = Array.from({ length }, (_, k) => ({
    re: Math.cos((2 * Math.PI * k) / length),
    im: Math.sin((2 * Math.PI * k) / length),
  }));
  const samples = turns.map((turn) =>
    zeros.reduce(
      (product, { re, im }) => {
        const [x, y] = [1 - re * turn.re - im * turn.im, re * turn.im - im * turn.re];
        return divide(
          { re: product.re * x - product.im * y, im: product.re * y + product.im * x },
          { re: 1 - re, im: -im },
        );
      },
      { re: 1, im: 0 },
    ),
  );
  return Float64Array.from(turns, (_, tap) =>
    samples.reduce((sum, { re, im }, k) => {
      const turn = turns[(k * tap) % length];
      return sum + (re * turn.re - im * turn.im) / length;
    }, 0),
  );
}

/** The zeros of tx and of rx. With linear phase, the mirror-image groups are dealt out in turn by rising angle. */
function deal({ double, atNyquist, offCircle }: AmplitudeZeros, split: Split): Complex[][] {
  const circle = [
    ...double.flatMap((u) => [1, -1].map((sign) => ({ re: 1 - 2 * u, im: 2 * sign * Math.sqrt(u * (1 - u)) }))),
    ...Array.from({ length: atNyquist }, () => ({ re: -1, im: 0 })),
  ];
  const angleOf = ({ re, im }: Complex): number => Math.abs(Math.atan2(im, re));
  const inner = offCircle.map(innerZero).sort((one, other) => angleOf(one) - angleOf(other));
  if (split === 'minimum-phase') return [[...circle, ...inner.flatMap(withConjugate)]];
  return [0, 1].map((end) => [
    ...circle,
    ...inner
      .filter((_, k) => k % 2 === end)
      .flatMap((zero) => [zero, divide({ re: 1, im: 0 }, zero)])
      .flatMap(withConjugate),
  ]);
}

/** The two ends of a factorable filter. The zeros' errors are taken out of the crossings by least Newton steps. */
export function splitPair(zeros: AmplitudeZeros, problem: NyquistShape, split: Split): Pair {
  const { samplesPerSymbol } = problem;
  const dealt = deal(zeros, split);
  const [first, second = first.toReversed()] = dealt.map(tapsFromZeros);
  const reach = (first.length + second.length) / 2 - 1;
  const size = Math.sqrt(samplesPerSymbol * convolve(first, second)[reach]);
  // Both ends are one vector, which is its own mirror image, whole or end by end.
  const ends = (both: Float64Array): Float64Array[] => [both.slice(0, first.length), both.slice(first.length)];
  const mirrored = (both: Float64Array): Float64Array => {
    const mirror = split === 'linear-phase' ? ends(both).flatMap((end) => [...end.reverse()]) : both.toReversed();
    return both.map((tap, k) => (tap + mirror[k]) / 2);
  };
  const both = Float64Array.of(...first, ...second).map((tap) => tap / size);
  const instants = Array.from(
    { length: Math.floor(reach / samplesPerSymbol) + 1 },
    (_, k) => reach + k * samplesPerSymbol,
  );
  // No step may move an end's real or imaginary part at a forced null.
  const nullRows = forcedNulls(problem).flatMap((at) =>
    [Math.cos, Math.sin].flatMap((wave) =>
      dealt.map((_, end) =>
        mirrored(
          both.map((_, k) => (Number(k >= first.length) === end ? wave(2 * Math.PI * at * k) / (reach + 1) : 0)),
        ),
      ),
    ),
  );
  let best = { tx: first, rx: second, error: Infinity };
  for (let step = 0; step < MOST_STEPS; step++) {
    const [tx, rx] = ends(mirrored(both));
    const cascade = convolve(tx, rx);
    const lacking = instants.map((at) => (at === reach ? 1 / samplesPerSymbol : 0) - cascade[at]);
    const error = samplesPerSymbol * largestMagnitude(lacking);
    if (!(error < best.error)) break;
    best = { tx, rx, error };
    if (error < SETTLED * instants.length) break;
    const rows = instants.map((at) =>
      mirrored(Float64Array.of(...tx.map((_, k) => rx[at - k] ?? 0), ...rx.map((_, k) => tx[at - k] ?? 0))),
    );
    addScaled(
      both,
      1,
      new PivotedQr([...rows, ...nullRows], 1e-9).solveTransposed([...lacking, ...nullRows.map(() => 0)], both.length),
    );
  }
  if (!(best.error < ACCEPTED))
    throw new SolverError('the two ends lose the zero crossings in double precision; use fewer taps');
  const cascade = convolve(best.tx, best.rx);
  const main = nyquistTaps(reach, samplesPerSymbol, (lag) => cascade[reach + lag]);
  return { tx: best.tx, rx: best.rx, main, txZeros: dealt[0] };
}
