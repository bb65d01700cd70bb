import { quadratureForLags } from '../../numeric/quadrature.js';
import { IMPULSE, type Kernel } from './probe.js';

/** A lowpass filter of gain 1 at DC. A roll-off of 0 is the ideal one, which ends at Nyquist. */
export type AnalogFilter = { readonly rolloff: number } | Butterworth;

interface Butterworth {
  readonly order: number;
  readonly cutoff: number;
}

export const IDEAL: AnalogFilter = { rolloff: 0 };

interface Polar {
  readonly size: number;
  readonly angle: number;
}

/** In radians per sample. */
function polesOf({ order, cutoff }: Butterworth): [real: number, imaginary: number][] {
  return Array.from({ length: order }, (_, k) => {
    const angle = (Math.PI * (2 * k + order + 1)) / (2 * order);
    return [2 * Math.PI * cutoff * Math.cos(angle), 2 * Math.PI * cutoff * Math.sin(angle)];
  });
}

/** The transfer function at a point of the s-plane, or with `skipped`, its residue at that pole. */
function transfer(filter: Butterworth, real: number, imaginary: number, skipped = -1): Polar {
  let [size, angle] = [(2 * Math.PI * filter.cutoff) ** filter.order, 0];
  for (const [k, pole] of polesOf(filter).entries()) {
    if (k === skipped) continue;
    size /= Math.hypot(real - pole[0], imaginary - pole[1]);
    angle -= Math.atan2(imaginary - pole[1], real - pole[0]);
  }
  return { size, angle };
}

/** At DC, in samples. */
function delayOf(filter: AnalogFilter): number {
  return 'order' in filter ? 1 / (2 * Math.PI * filter.cutoff * Math.sin(Math.PI / (2 * filter.order))) : 0;
}

function powerOf(filter: AnalogFilter, frequency: number): number {
  if ('order' in filter) return 1 / (1 + (frequency / filter.cutoff) ** (2 * filter.order));
  const beyond = Math.abs(frequency) - 0.5;
  if (!filter.rolloff) return beyond > 0 ? 0 : 1;
  return (1 - Math.sin(Math.PI * Math.max(-0.5, Math.min(0.5, beyond / filter.rolloff)))) / 2;
}

function angleOf(filter: AnalogFilter, frequency: number): number {
  return 'order' in filter ? transfer(filter, 0, 2 * Math.PI * frequency).angle : 0;
}

function sinc(time: number): number {
  return time ? Math.sin(Math.PI * time) / (Math.PI * time) : 1;
}

/** The correlation of two Butterworth filters at times from 0 up, as a sum over the poles of the first. */
function byResidues(one: Butterworth, other: Butterworth): (time: number) => number {
  const terms = polesOf(one).map(([decay, turn], k) => {
    const [residue, factor] = [transfer(one, decay, turn, k), transfer(other, -decay, -turn)];
    return { decay, turn, size: residue.size * factor.size, angle: residue.angle + factor.angle };
  });
  return (time) =>
    terms.reduce(
      (sum, { decay, turn, size, angle }) => sum + size * Math.exp(decay * time) * Math.cos(turn * time + angle),
      0,
    );
}

/** The same where a filter has a last frequency, for times up to `reach`. */
function byQuadrature(one: AnalogFilter, other: AnalogFilter, reach: number): (time: number) => number {
  const rolloffs = [one, other].flatMap((filter) => ('rolloff' in filter ? [filter.rolloff] : []));
  const cuts = [
    0,
    ...rolloffs.map((rolloff) => (1 - rolloff) / 2).sort((a, b) => a - b),
    (1 + Math.min(...rolloffs)) / 2,
  ];
  const terms = cuts.slice(1).flatMap((to, piece) => {
    const { nodes, weights } = quadratureForLags(cuts[piece], to, reach + 16 * (delayOf(one) + delayOf(other)));
    return Array.from(nodes, (frequency, k) => ({
      turn: 2 * Math.PI * frequency,
      size: 2 * weights[k] * Math.sqrt(powerOf(one, frequency) * powerOf(other, frequency)),
      angle: angleOf(one, frequency) - angleOf(other, frequency),
    }));
  });
  return (time) => terms.reduce((sum, { turn, size, angle }) => sum + size * Math.cos(turn * time + angle), 0);
}

/** The analog part of a link: the transmitter's filter, correlated with the receiver's (Davidson, Luo and Wong, 13). */
export class Analog {
  readonly isMatched: boolean;
  /** It is even in time. */
  readonly isEven: boolean;
  /** On time, it passes samples unchanged. */
  readonly isTransparent: boolean;
  /** It leaves the spectrum as it is, up to Nyquist. */
  readonly isFlat: boolean;
  private readonly known = new Map<number, Kernel>();
  private receiver?: Analog;

  constructor(
    private readonly transmit: AnalogFilter,
    private readonly receive = transmit,
  ) {
    this.isMatched = JSON.stringify(transmit) === JSON.stringify(receive);
    this.isEven = this.isMatched || ('rolloff' in transmit && 'rolloff' in receive);
    this.isTransparent = this.isMatched && 'rolloff' in transmit;
    this.isFlat = transmit === IDEAL;
  }

  /** Of the transmitter's filter. */
  readonly power = (frequency: number): number => powerOf(this.transmit, frequency);

  /** The frequencies at which that turns sharply. */
  get breaks(): number[] {
    const corner = 'order' in this.transmit ? this.transmit.cutoff : (1 - this.transmit.rolloff) / 2;
    return [-corner, corner];
  }

  /** Its samples up to `reach` either way, taken `offset` samples late. The filters' delays at DC are left out. */
  kernel(reach: number, offset = 0): Kernel {
    if (this.isTransparent && !offset) return IMPULSE;
    const known = this.known.get(offset);
    if (known && -known.first >= reach) return known;
    const start = offset - reach + delayOf(this.transmit) - delayOf(this.receive);
    const at = this.response(reach + Math.abs(start + reach));
    const kernel = { first: -reach, taps: Float64Array.from({ length: 2 * reach + 1 }, (_, k) => at(start + k)) };
    this.known.set(offset, kernel);
    return kernel;
  }

  /** The autocorrelation of white noise after the receiver's filter. */
  noiseKernel(reach: number): Kernel {
    this.receiver ??= new Analog(this.receive);
    return this.receiver.kernel(reach);
  }

  private response(reach: number): (time: number) => number {
    const { transmit, receive } = this;
    if ('order' in transmit && 'order' in receive) {
      const [after, before] = [byResidues(transmit, receive), byResidues(receive, transmit)];
      return (time) => (time < 0 ? before(-time) : after(time));
    }
    if (!this.isMatched || 'order' in transmit) return byQuadrature(transmit, receive, reach);
    const { rolloff } = transmit;
    return (time) => (sinc(time) * Math.PI * (sinc(rolloff * time + 0.5) + sinc(rolloff * time - 0.5))) / 4;
  }
}
