import type { KeyPath } from '../../core/errors.js';
import { fromDecibels } from '../../filter/decibels.js';
import { readTaps } from '../../spec/lengths.js';
import { boundsOf, hasLimit, isFreeStopband, readMask } from '../../spec/mask.js';
import { readPeakIsi, readPulseLength } from '../../spec/pulse.js';
import type { Reader } from '../../spec/reader.js';
import { parseDecibels, parseFrequency } from '../../spec/units.js';
import { Analog, type AnalogFilter, IDEAL } from './analog.js';
import { mostTaps, type OrthogonalKeys, type PulseSpec, type RobustKeys } from './spec.js';

/** An analog filter's cutoff may lie from this share of the symbol rate up to so many times the sample rate. */
const CUTOFFS = [0.25, 16];
const SNR_DECIBELS = [-20, 100];
/** Interference below this is rounding, and can only be asked for as 0. */
const LEAST_ISI = 1e-8;
/** The least share of the energy that doubles resolve in a power spectrum. */
export const LEAST_SHARE = 1e-12;

function readAnalog(
  given: OrthogonalKeys,
  key: 'antiImaging' | 'antiAliasing',
  reader: Reader,
): AnalogFilter | undefined {
  const filter = given[key];
  if (!filter || reader.hasMistake(key)) return undefined;
  const { response, rolloff = 0, order = 1 } = filter;
  const needed = response === 'butterworth' ? ['order', 'cutoff'] : ['rolloff'];
  for (const name of ['rolloff', 'order', 'cutoff'] as const) {
    const isGiven = filter[name] !== undefined;
    if (isGiven !== needed.includes(name))
      reader.refuse(
        [key, name],
        `response: ${response} ${isGiven ? 'has no' : 'needs its'} ${name}`,
        isGiven ? 'remove it' : 'add it',
      );
  }
  if (response !== 'butterworth') return { rolloff };
  const cutoff = parseFrequency(filter.cutoff ?? Number.NaN, reader.sampleRate);
  const [least, most] = [CUTOFFS[0] / (given.samplesPerSymbol ?? Number.NaN), CUTOFFS[1]];
  if (cutoff < least || cutoff > most) {
    const fix = `keep it from ${reader.show(least)}, a quarter of the symbol rate, to ${reader.show(most)}`;
    reader.refuse([key, 'cutoff'], `${filter.cutoff} is far from the pulse's band`, fix);
  }
  return { order, cutoff };
}

function readLength(given: OrthogonalKeys | RobustKeys, reader: Reader): PulseSpec['taps'] {
  const { span, samplesPerSymbol } = given;
  const most = mostTaps(Boolean(given.complex));
  if (span !== undefined || typeof given.taps === 'number') {
    const taps = typeof given.taps === 'number' ? given.taps : given.taps && Number.NaN;
    return readPulseLength({ taps, span, samplesPerSymbol }, reader, most);
  }
  const lengths = readTaps(given.taps, reader);
  return typeof lengths === 'object' ? { ...lengths, max: Math.min(lengths.max, most) } : lengths;
}

/** As an amplitude. */
export function readIsi(
  given: number | string | undefined,
  key: string,
  analog: Analog,
  reader: Reader,
): number | undefined {
  if (given === 0 && !analog.isTransparent)
    return reader.refuse(
      [key],
      'the tail of these analog filters always interferes a little',
      'write for example -80 dB',
    );
  const decibels = readPeakIsi(given, reader, key);
  if (decibels === undefined || given === 0) return given === 0 ? 0 : undefined;
  if (!(fromDecibels(decibels) < LEAST_ISI)) return fromDecibels(decibels);
  return reader.refuse([key], `${given} is below the -160 dB that the solver resolves`, 'write 0 for none at all');
}

/** The noise's power over the signal's. */
export function readNoise(snr: number | string | undefined, path: KeyPath, reader: Reader): number | undefined {
  if (snr === undefined) return undefined;
  const [decibels, [least, most]] = [parseDecibels(snr), SNR_DECIBELS];
  if (!(decibels < least || decibels > most)) return fromDecibels(-decibels) ** 2;
  return reader.refuse(path, `${snr} is beyond any usable ratio`, `keep it from ${least} dB to ${most} dB`);
}

export function checkShare(share: number | undefined, path: KeyPath, reader: Reader): void {
  if (share !== undefined && share < 0.999 * LEAST_SHARE)
    reader.refuse(
      path,
      `it allows under ${LEAST_SHARE} of the energy, which double precision does not resolve`,
      'loosen it',
    );
}

/** What both methods read alike. */
export function readShared(
  given: OrthogonalKeys | RobustKeys,
  reader: Reader,
): Omit<PulseSpec, 'method' | 'objective' | 'hasCrossings'> {
  const isComplex = Boolean(given.complex);
  const bands = readMask(given.bands, reader, ['bands'], (value, path) =>
    reader[isComplex ? 'signedFrequency' : 'frequency'](value, path),
  ).map((band, index) => ({ ...band, maxEnergyFraction: given.bands?.[index]?.maxEnergyFraction }));
  for (const [index, band] of bands.entries())
    checkShare(band.maxEnergyFraction, ['bands', index, 'maxEnergyFraction'], reader);
  const reference = given.reference === undefined ? undefined : reader.level(given.reference, ['reference']).amplitude;
  if (reference !== undefined && reference <= 0)
    reader.refuse(
      ['reference'],
      `${given.reference} is not above 0`,
      'the natural gain is the root of samplesPerSymbol',
    );
  const [transmit = IDEAL, receive] = (['antiImaging', 'antiAliasing'] as const).map((key) =>
    readAnalog(given as OrthogonalKeys, key, reader),
  );
  const analog = new Analog(transmit, receive);
  return {
    samplesPerSymbol: given.samplesPerSymbol ?? Number.NaN,
    sampleRate: reader.sampleRate,
    taps: readLength(given, reader),
    isComplex,
    bands,
    reference,
    analog,
    peakIsi: readIsi(given.peakIsi, 'peakIsi', analog, reader),
  };
}

/** The last band is a stopband with a passband below it, so that its edge can move. */
export function hasMovableEdge({ bands }: PulseSpec): boolean {
  const last = bands.at(-1);
  return Boolean(last && boundsOf(last).upper && !boundsOf(last).lower && bands.some((band) => boundsOf(band).lower));
}

export function refuseObjective({ objective }: PulseSpec, lack: string, reader: Reader): void {
  reader.refuse(['objective'], `objective: ${objective} needs ${lack}`, 'add that, or choose another objective');
}

/** Refuses a mask that limits nothing, and an objective that does not suit the mask or the length. */
export function checkMask(spec: PulseSpec, reader: Reader): void {
  const { bands, objective, reference, taps } = spec;
  if (['bands', 'objective', 'reference', 'bandwidth', 'rolloff', 'sampleRate'].some((key) => reader.hasMistake(key)))
    return;
  const isRelative = reference === undefined && (bands.some(hasLimit) || objective === 'stopband');
  const isLimited = bands.some((band) => boundsOf(band).upper || band.maxEnergyFraction);
  if (objective === 'stopband' && !bands.some(isFreeStopband))
    refuseObjective(spec, 'a band of gain 0 with no limit', reader);
  else if (isRelative && !bands.some((band) => boundsOf(band).lower)) {
    const cause = "no passband has a lower limit, so any pulse fits once the mask's 0 dB is high enough";
    reader.refuse(['bands'], cause, 'give the passband lower or ripple, or fix that level with reference');
  } else if ((objective === 'stopband-edge' || objective === 'symbol-rate') && !hasMovableEdge(spec))
    refuseObjective(spec, 'a last band with only an upper limit, above a passband', reader);
  else if (!isLimited && spec.bandwidth === undefined && objective !== 'bandwidth' && objective !== 'stopband') {
    const fix = `give bands an upper limit${spec.method === 'orthogonal' ? ', or write bandwidth or rolloff' : ''}`;
    reader.refuse(['bands'], 'nothing limits the spectrum, so the best pulse is a single tap', fix);
  }
  if (reference !== undefined && !bands.some(hasLimit) && objective !== 'stopband')
    reader.refuse(['reference'], 'no band has a limit for it to place', 'remove it, or add a mask');
  if (objective !== 'margin' && typeof taps === 'object')
    reader.refuse(
      ['taps'],
      `taps: auto (the default) needs objective: margin, not ${objective}`,
      'give taps a number, or span',
    );
}
