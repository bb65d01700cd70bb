import * as z from 'zod';
import { maskKeys } from '../../spec/mask.js';
import { rolloff, samplesPerSymbol, span } from '../../spec/multirate.js';
import { peakIsi } from '../../spec/pulse.js';
import { choice, decibels, frequency, level, positive, taps, wholeNumber } from '../../spec/vocabulary.js';

const MOST_BANDS = 64;
const MOST_CHANNEL_TAPS = 128;

function between(least: number, most: number, example: number): z.ZodNumber {
  return z
    .number()
    .min(least)
    .max(most)
    .meta({ title: `a number from ${least} to ${most}`, examples: [example] });
}

function inside(least: number, most: number, example: number): z.ZodNumber {
  return z
    .number()
    .gt(least)
    .lt(most)
    .meta({ title: `a number above ${least} and below ${most}`, examples: [example] });
}

function listOf<Entry extends z.ZodType>(entry: Entry, noun: string, most: number): z.ZodArray<Entry> {
  return z
    .array(entry)
    .min(1)
    .max(most)
    .meta({ title: `a list of 1 to ${most} ${noun}` });
}

const { weight, ...limitKeys } = maskKeys;
const bandKeys = {
  ...limitKeys,
  maxEnergyFraction: inside(0, 1, 0.001)
    .optional()
    .describe('requirement: at most this share of the energy lies in the band'),
};
const BAND = { title: 'a band', examples: ['{ from: 0, to: 0.12, lower: -1.5 dB, upper: 1.5 dB }'] };
const MASK = 'the spectral mask, in rising order of frequency; its 0 dB floats unless reference fixes it';

export const analog = z
  .strictObject({
    response: choice('root-raised-cosine', 'butterworth').describe('root-raised-cosine or butterworth'),
    rolloff: between(0.01, 1, 0.5).optional().describe('of a root-raised cosine, which has half power at Nyquist'),
    order: wholeNumber(1, 12, 4).optional().describe('of a Butterworth filter'),
    cutoff: frequency.optional().describe('where a Butterworth filter has half power; it may be above Nyquist'),
  })
  .meta({ title: 'an analog filter', examples: ['{ response: butterworth, order: 4, cutoff: 0.25 }'] });

const sharedKeys = {
  samplesPerSymbol,
  taps: taps.optional(),
  span: span.optional(),
  reference: level.optional().describe("fixes the mask's 0 dB at this amplitude of the unit-energy pulse"),
  peakIsi: peakIsi.optional(),
  antiImaging: analog.optional().describe('the analog filter after the converter; by default ideal up to Nyquist'),
  complex: z
    .boolean()
    .meta({ title: 'true or false', examples: [true] })
    .optional()
    .describe('complex taps; bands then lie from minus to plus Nyquist'),
};

export const orthogonalKeys = {
  ...sharedKeys,
  bands: listOf(z.strictObject(bandKeys).meta(BAND), 'bands', MOST_BANDS).optional().describe(MASK),
  bandwidth: frequency.optional().describe('the frequency below which the energy should lie'),
  rolloff: rolloff.optional().describe('in place of bandwidth, which is then (1 + rolloff) / 2 of the symbol rate'),
  energyFraction: inside(0, 1, 0.99)
    .optional()
    .describe('requirement: this share of the energy lies below the bandwidth; 0.99 by default'),
  objective: choice('margin', 'energy', 'bandwidth', 'stopband', 'stopband-edge', 'symbol-rate', 'timing')
    .optional()
    .describe(
      'margin, energy, bandwidth, stopband, stopband-edge, symbol-rate or timing; by default energy for a length and a bandwidth with no energyFraction, and else margin',
    ),
  timingError: z
    .strictObject({
      peak: between(1e-4, 0.5, 0.125).describe('the largest offset, in symbols'),
      distribution: choice('triangular', 'uniform').optional().describe('triangular (the default) or uniform'),
      snr: decibels.optional().describe("the symbols' power over the noise's, in dB; by default there is no noise"),
    })
    .meta({ title: 'a timing error', examples: ['{ peak: 0.125 }'] })
    .optional()
    .describe("the receiver's timing offset, for objective: timing"),
  antiAliasing: analog.optional().describe('the analog filter that the receiver is matched to; by default antiImaging'),
};

const size = between(0, 1000, 0.1);

export const robustKeys = {
  ...sharedKeys,
  bands: listOf(
    z.strictObject({ ...bandKeys, weight: weight.describe('weights the sensitivity here; 1 by default') }).meta(BAND),
    'bands',
    MOST_BANDS,
  ).describe(MASK),
  rmsIsi: peakIsi.optional().describe('requirement: like peakIsi, for the root of the sum of their squares'),
  sensitivity: positive
    .optional()
    .describe('requirement: the most for the root of the sum of the squared autocorrelation, lag 0 left out'),
  lagWeights: listOf(size, 'weights', 512)
    .optional()
    .describe('multiply lags 1, 2 and so on in the sensitivity; later ones have weight 1'),
  objective: choice(
    'sensitivity',
    'peak-isi',
    'rms-isi',
    'average-isi',
    'average-mse',
    'worst-mse',
    'margin',
    'stopband',
    'stopband-edge',
  )
    .optional()
    .describe(
      'sensitivity (the default with a length), peak-isi, rms-isi, average-isi, average-mse, worst-mse, margin (the default without), stopband or stopband-edge',
    ),
  channel: z
    .strictObject({
      taps: wholeNumber(1, MOST_CHANNEL_TAPS, 33).optional().describe('its length; by default that of mean'),
      precursors: wholeNumber(0, MOST_CHANNEL_TAPS - 1, 16)
        .optional()
        .describe('how many taps come before the main one; 0 by default'),
      spread: size.optional().describe('the standard deviation of each tap but the main one; with mean, 0 by default'),
      correlation: inside(-1, 1, 0.9).optional().describe('between neighbouring taps; 0 by default'),
      mean: listOf(between(-1000, 1000, 0.2), 'taps', MOST_CHANNEL_TAPS)
        .optional()
        .describe('the nominal taps, precursors first; by default the main one is 1 and the others 0'),
    })
    .meta({ title: 'a channel', examples: ['{ taps: 33, precursors: 16, spread: 0.05 }'] })
    .optional()
    .describe('a statistical model of the channel, at the sample rate'),
  modelUncertainty: z
    .strictObject({
      size: size.describe("how far the channel's second moments may be from the model's"),
      degradation: between(1e-4, 1000, 0.01).describe('the share by which the average may exceed its optimum'),
    })
    .meta({ title: 'a hedge', examples: ['{ size: 0.2, degradation: 0.01 }'] })
    .optional()
    .describe('hedges average-isi or average-mse against a wrong model'),
  errorSize: z
    .strictObject({
      isi: size.optional().describe("the norms of the channel's error about the other symbols, summed; 0 by default"),
      gain: size.optional().describe("its norm about the symbol's own instant; 0 by default"),
      noise: size.optional().describe("the norm of the error in the noise's autocorrelation; 0 by default"),
    })
    .meta({ title: 'sizes of errors', examples: ['{ isi: 0.1, gain: 0.05, noise: 0.1 }'] })
    .optional()
    .describe('bounds on how far the channel and the noise are from nominal, for worst-mse'),
  snr: decibels.optional().describe("a symbol's energy over the noise's density, in dB"),
  noiseCorrelation: listOf(between(-1, 1, 0.3), 'lags', MOST_CHANNEL_TAPS)
    .optional()
    .describe("the noise's autocorrelation from lag 0, where it is 1; white by default"),
};
