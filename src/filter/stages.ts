import type { Filter, RateChange } from './types.js';

/** Where one filter of a design runs. */
export interface Timing extends RateChange {
  readonly sampleRate: number;
}

/** A stage of a chain runs at the higher of its own two rates. `stages` are in the signal's order. */
export function timingOf(whole: Timing, stages: readonly Filter[], filter: Filter): Timing {
  const place = stages.indexOf(filter);
  const { rate } = filter;
  if (place < 0 || rate === undefined) return whole;
  const isRising = whole.interpolate > 1;
  const higher = isRising ? stages.slice(place + 1) : stages.slice(0, place);
  const sampleRate = whole.sampleRate / higher.reduce((factor, stage) => factor * (stage.rate ?? 1), 1);
  return { sampleRate, interpolate: isRising ? rate : 1, decimate: isRising ? 1 : rate };
}
