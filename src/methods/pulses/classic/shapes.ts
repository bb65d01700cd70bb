import { LinearPhase } from '../../../filter/linear-phase.js';
import { gaussLegendre, type Quadrature } from '../../../numeric/quadrature.js';
import { norm } from '../../../numeric/vectors.js';

export const SHAPES = ['cosine', 'flipped-exponential', 'flipped-sech', 'flipped-arcsech'] as const;
export type Shape = (typeof SHAPES)[number];

export interface RolledPulse {
  readonly taps: number;
  readonly samplesPerSymbol: number;
  readonly rolloff: number;
  readonly shape?: Shape;
}

const ARCSECH_OF_HALF = Math.acosh(2);

/** How far the Nyquist spectrum has fallen from 1, from the passband's end (0) to half the symbol rate (1). */
const FALLS: Readonly<Record<Exclude<Shape, 'cosine'>, (depth: number) => number>> = {
  'flipped-exponential': (depth) => -Math.expm1(-Math.LN2 * depth),
  'flipped-sech': (depth) => Math.tanh(ARCSECH_OF_HALF * depth) * Math.tanh((ARCSECH_OF_HALF * depth) / 2),
  'flipped-arcsech': (depth) => Math.atanh(Math.sqrt(depth * (1 - depth / 4))) / (2 * ARCSECH_OF_HALF),
};

/** sin(pi x), exactly 0 at whole numbers. */
function sinPi(x: number): number {
  const whole = Math.round(x);
  return (whole % 2 ? -1 : 1) * Math.sin(Math.PI * (x - whole));
}

function sinc(x: number): number {
  return x === 0 ? 1 : sinPi(x) / (Math.PI * x);
}

/** Exactly symmetric samples of an even pulse, whose time is in symbols. */
function sampled(taps: number, samplesPerSymbol: number, pulse: (time: number) => number): Float64Array {
  const phase = new LinearPhase(taps, 'even');
  return phase.unfold(
    Array.from({ length: phase.freeCount }, (_, k) => pulse(((taps - 1) / 2 - k) / samplesPerSymbol)),
  );
}

/** For integrals over the depth. A fall's root may start as a fourth root, which the first panel's substitution smooths. */
function depthRule({ taps, samplesPerSymbol, rolloff }: RolledPulse): Quadrature {
  const cycles = (rolloff * taps) / samplesPerSymbol / 4;
  const panels = 1 + Math.ceil(cycles / 6);
  const first = gaussLegendre(0, 1, 32, 4);
  const rest = gaussLegendre(1 / panels, 1, 32, panels - 1);
  return {
    nodes: Float64Array.from([...first.nodes.map((root) => root ** 4 / panels), ...rest.nodes]),
    weights: Float64Array.from([
      ...first.weights.map((weight, k) => (4 * weight * first.nodes[k] ** 3) / panels),
      ...rest.weights,
    ]),
  };
}

/** The integral over the depth of a function of the fall, times a wave whose phase runs from `turn` to `offset`. */
function integralOf(
  pulse: RolledPulse,
  shape: keyof typeof FALLS,
  level: (fall: number) => number,
): (offset: number, turn: number) => number {
  const { nodes, weights } = depthRule(pulse);
  const levels = weights.map((weight, k) => weight * level(FALLS[shape](nodes[k])));
  return (offset, turn) => {
    let sum = 0;
    for (let k = 0; k < nodes.length; k++) sum += levels[k] * Math.cos(Math.PI * (offset + turn * (1 - nodes[k])));
    return sum;
  };
}

/** A Nyquist pulse that is 1 at its middle. As a sum of sincs, the closed form has no singularity. */
export function raisedCosineTaps(pulse: RolledPulse): Float64Array {
  const { taps, samplesPerSymbol, rolloff, shape = 'cosine' } = pulse;
  if (shape === 'cosine') {
    const taper = (time: number): number => sinc(rolloff * time + 0.5) + sinc(rolloff * time - 0.5);
    return sampled(taps, samplesPerSymbol, (time) => (sinc(time) * taper(time)) / taper(0));
  }
  const fallen = integralOf(pulse, shape, (fall) => fall);
  return sampled(
    taps,
    samplesPerSymbol,
    (time) => sinc(time) - 2 * rolloff * sinPi(time) * fallen(-0.5, rolloff * time),
  );
}

function rootRolloff(pulse: RolledPulse): (time: number) => number {
  const { rolloff, shape = 'cosine' } = pulse;
  if (shape === 'cosine') {
    return (time) =>
      sinPi(time + 0.25) * sinc(rolloff * time - 0.25) + sinPi(time + 0.75) * sinc(rolloff * time + 0.25);
  }
  const inner = integralOf(pulse, shape, (fall) => Math.sqrt(1 - fall));
  const outer = integralOf(pulse, shape, Math.sqrt);
  return (time) => inner(time, -rolloff * time) + outer(time, rolloff * time);
}

/** The pulse whose spectrum is the root of that one's, at unit energy. */
export function rootRaisedCosineTaps(pulse: RolledPulse): Float64Array {
  const { taps, samplesPerSymbol, rolloff } = pulse;
  const rolled = rootRolloff(pulse);
  const flat = 1 - rolloff;
  const b = sampled(taps, samplesPerSymbol, (time) => flat * sinc(flat * time) + rolloff * rolled(time));
  const size = norm(b);
  return b.map((tap) => tap / size);
}

/** With a gain of 1 at DC. */
export function gaussianTaps(taps: number, samplesPerSymbol: number, bt: number): Float64Array {
  const b = sampled(taps, samplesPerSymbol, (time) => Math.exp((-2 * (Math.PI * bt * time) ** 2) / Math.LN2));
  const sum = b.reduce((total, tap) => total + tap);
  return b.map((tap) => tap / sum);
}
