import { solve } from 'ml-matrix';
import type { Interval } from '../../filter/bands.js';

/** A stretch of touching bands, with what its two edges ask for. */
export interface Run extends Interval {
  readonly gains: readonly [number, number];
  readonly weights: readonly [number, number];
}

/** A frequency as u = sin^2(pi f) and 1 - u, so that differences keep their digits at both ends of the axis. */
interface Point {
  readonly u: number;
  readonly rest: number;
}

interface Gap {
  readonly left: Point;
  readonly right: Point;
  readonly centre: Point;
  /** Coefficients of 1 / (u - centre) and of its square. */
  shift: number;
  jump: number;
}

function pointAt(frequency: number): Point {
  const sine = Math.sin(Math.PI * Math.min(frequency, 0.5 - frequency));
  return frequency < 0.25 ? { u: sine * sine, rest: 1 - sine * sine } : { u: 1 - sine * sine, rest: sine * sine };
}

function between(a: Point, b: Point, share: number): Point {
  return { u: a.u + (b.u - a.u) * share, rest: a.rest + (b.rest - a.rest) * share };
}

function minus(a: Point, b: Point): number {
  return a.u * b.rest - b.u * a.rest;
}

/** Rises from 0 to 1 and is level at both ends, which cancels an inverse square root there. */
export function smoothStep(t: number): number {
  return t * t * (3 - 2 * t);
}

/** Nodes across a gap, crowded at its edges. An even count gives the principal value at the centre. */
const GAP_NODES = 32;
const GAP_RULE = Array.from({ length: GAP_NODES }, (_, k) => {
  const t = (k + 0.5) / GAP_NODES;
  return { share: Math.sin((Math.PI / 2) * smoothStep(t)) ** 2, weight: (6 * Math.PI * t * (1 - t)) / GAP_NODES };
});

/**
 * How many extrema the optimum has for each unit of frequency, from potential theory. Off the bands, the slope of
 * log |error| in u is
 *
 *     prod(u - centre) / sqrt|prod(u - edge)| * (degree + sum(shift / (u - centre) + jump / (u - centre)^2)),
 *
 * and on them the same expression over pi is the density. Across each gap it must integrate to the log of the ratio
 * of the weights, which fixes the shifts. Where the gain changes, `jump` gives it a pole of residue -1.
 * With `plain`, weights and gains are ignored, which leaves the bands' equilibrium measure.
 */
export class ExtremalDensity {
  private readonly first: Point;
  private readonly last: Point;
  private readonly gaps: Gap[] = [];

  constructor(
    runs: readonly Run[],
    private readonly degree: number,
    plain: boolean,
  ) {
    this.first = pointAt(runs[0].from);
    this.last = pointAt(runs[runs.length - 1].to);
    for (let k = 1; k < runs.length; k++) {
      const left = pointAt(runs[k - 1].to);
      const right = pointAt(runs[k].from);
      this.gaps.push({ left, right, centre: between(left, right, 0.5), shift: 0, jump: 0 });
    }
    this.gaps.forEach((gap, k) => {
      if (plain || runs[k].gains[1] === runs[k + 1].gains[0]) return;
      gap.jump = minus(gap.right, gap.centre) / this.envelope(gap.centre, gap);
    });
    this.fitShifts(this.gaps.map((_, k) => (plain ? 0 : Math.log(runs[k].weights[1] / runs[k + 1].weights[0]))));
  }

  at(frequency: number): number {
    const point = pointAt(frequency);
    return 2 * Math.sqrt(point.u * point.rest) * this.envelope(point) * this.partialFractions(point);
  }

  private envelope(point: Point, without?: Gap): number {
    let square = 1 / (minus(point, this.first) * minus(this.last, point));
    for (const gap of this.gaps) {
      if (gap === without) continue;
      const distance = minus(point, gap.centre);
      square *= (distance * distance) / (minus(point, gap.left) * minus(point, gap.right));
    }
    return Math.sqrt(Math.abs(square));
  }

  private partialFractions(point: Point): number {
    let sum = this.degree;
    for (const gap of this.gaps) {
      const inverse = 1 / minus(point, gap.centre);
      sum += (gap.shift + gap.jump * inverse) * inverse;
    }
    return sum;
  }

  private fitShifts(logRatios: number[]): void {
    const { gaps } = this;
    if (gaps.length === 0) return;
    const wanted = logRatios.map((logRatio) => [logRatio]);
    const rows = gaps.map((gap, g) => {
      const row = gaps.map(() => 0);
      for (const { share, weight } of GAP_RULE) {
        const point = between(gap.left, gap.right, share);
        const scale = weight * minus(gap.centre, point) * this.envelope(point, gap);
        for (let k = 0; k < gaps.length; k++) row[k] += scale / minus(point, gaps[k].centre);
        wanted[g][0] -= scale * this.partialFractions(point);
      }
      return row;
    });
    // A gap of a few roundings has no usable quadrature, and the density does well enough unshifted.
    if (!rows.every((row) => row.every(Number.isFinite))) return;
    const shifts = solve(rows, wanted);
    gaps.forEach((gap, k) => {
      gap.shift = shifts.get(k, 0);
    });
  }
}
