import { expect, test } from 'vitest';
import { CeilingExchange } from '../../src/approximation/ceiling-exchange.js';
import { minimaxFit } from '../../src/approximation/convex/minimax-fit.js';
import { LinearPhase } from '../../src/filter/linear-phase.js';
import { design } from '../../src/index.js';
import { attenuation, decibels, figure, interference, seeded } from '../support/pulse.js';

const LIMITS = { method: 'quantized-pulse', samplesPerSymbol: 2, rolloff: 0.35, attenuation: 50, peakIsi: '-25 dB' };
const STAGES = { algorithm: 'half-band', halfBandTaps: 15, correctorTaps: 21 };

test.each([
  [{ algorithm: 'root-raised-cosine', taps: 34 }, [50.6, -26.9, 5.5], [8, 16, 31]],
  [{ taps: 20, fractionBits: 8, search: { stopbandWeight: 4.6, scale: 0.817 } }, [50.4, -26.9, 4.2], [8, 9, 17]],
  [{ ...STAGES, fractionBits: 9 }, [50, -25.6, 5.5], [9, 11, 18]],
])('Mingazin, table 4: %j', async (keys, levels, counts) => {
  const result = await design({ ...LIMITS, ...keys });
  for (const [k, name] of ['attenuation', 'peakIsi', 'peak-to-average power'].entries()) {
    expect(Math.abs(figure(result, name) - levels[k])).toBeLessThan(0.07);
  }
  const { fractionBits, multipliers, adders } = result.metrics;
  expect([result.ok, fractionBits, multipliers, adders]).toEqual([true, ...counts]);
  for (const filter of Object.values(result.filters)) {
    expect(filter.b).toEqual(filter.integers.map((integer) => integer / 2 ** filter.fractionBits));
  }
});

test('20 taps need 8 bits where plain rounding needs more, and the winner can be pinned', async () => {
  const { metrics, filters } = await design({ ...LIMITS, taps: 20 });
  const real = (await design({ ...LIMITS, taps: 20, fractionBits: 'none' })).filters.main.b;
  const plainFractionBits = [8, 9, 10, 11].find((bits) => {
    const b = real.map((tap) => Math.round(tap * 2 ** bits));
    return attenuation(b, 0.3375, 0.1625) >= 50 && decibels(interference(b, 2)) <= -25;
  });
  expect(plainFractionBits).toBeGreaterThan(8);
  expect(metrics).toMatchObject({ fractionBits: 8, plainFractionBits });
  const { stopbandWeight, scale } = metrics;
  expect((await design({ ...LIMITS, taps: 20, search: { stopbandWeight, scale } })).filters).toEqual(filters);
});

test('on random specs, the bounds dismiss nothing that a plain scan of the scales would pick', async () => {
  const { pick, random } = seeded(3);
  for (let run = 0; run < 10; run++) {
    const [samplesPerSymbol, bits, level, limit] = [pick(2, 3), pick(4, 6, 7), pick(20, 40), pick(0.01, 0.1)];
    const keys = pick({ stopbandWeight: 1 + 9 * random() }, { rolloff: 0.2 + 0.1 * random() });
    const algorithm = keys.rolloff ? 'root-raised-cosine' : 'minimax';
    const spec = {
      ...LIMITS,
      samplesPerSymbol,
      algorithm,
      taps: pick(11, 16),
      attenuation: level,
      peakIsi: limit,
      search: keys,
    };
    const real = (await design({ ...spec, fractionBits: 'none' })).filters.main.b;
    const roundings = Array.from({ length: 1001 }, (_, k) =>
      real.map((tap) => Math.round(tap * (0.5 + k / 2000) * 2 ** bits)),
    );
    const errors = [...new Map(roundings.map((b) => [b.join(), b])).values()].map((b) =>
      Math.max(
        interference(b, samplesPerSymbol) / limit,
        10 ** ((level - attenuation(b, 0.675 / samplesPerSymbol, 0.325 / samplesPerSymbol)) / 20),
      ),
    );
    const { metrics } = await design({ ...spec, fractionBits: bits });
    expect(metrics.weightedError / Math.min(...errors), JSON.stringify(spec)).toBeCloseTo(1, 6);
  }
});

test.each([
  [20, 2, 0.35],
  [41, 4, 0.3],
  [30, 3, 0.8],
])('the exchange reaches the optimum of the linear program: %d taps, %d a symbol', (taps, symbol, rolloff) => {
  const [passband, centre, stopband] = [1 - rolloff, 1, 1 + rolloff].map((share) => share / 2 / symbol);
  const phase = new LinearPhase(taps, 'even');
  const exchange = new CeilingExchange(taps);
  const fits = [];
  for (const weight of [0.5, 20]) {
    const bands = [
      { from: 0, to: passband, gain: 1, weight: 1 },
      { from: passband, to: centre, gain: 1, weight: 1, isCeiling: true, below: -Infinity },
      { from: centre, to: centre, gain: Math.SQRT1_2, weight: 1 },
      { from: stopband, to: 0.5, gain: 0, weight },
    ];
    const rowsOf = (band) => (frequency, row) => {
      phase.basisAt(frequency, row, band.weight);
      return band.gain * band.weight;
    };
    const program = { size: phase.freeCount, taps, bands: bands.map((band) => ({ ...band, rowAt: rowsOf(band) })) };
    fits.push(exchange.fit(bands, fits.at(-1)));
    expect(fits.at(-1).error / minimaxFit({ ...program, progress() {} }).lowerBound).toBeCloseTo(1, 3);
  }
});

test('taps: auto gives a length below which the search fails', async () => {
  const spec = { ...LIMITS, fractionBits: 'none' };
  const { ok, filters } = await design({ ...spec, taps: 'auto' });
  const { length } = filters.main.b;
  expect(ok).toBe(true);
  for (const taps of [length - 1, length - 2]) expect((await design({ ...spec, taps })).ok).toBe(false);
  expect((await design({ ...spec, taps: { parity: 'odd' } })).filters.main.b.length % 2).toBe(1);
  expect((await design({ ...spec, taps: { max: 12 } })).ok).toBe(false);
});

test("taps: auto finds the paper's two stages", async () => {
  const { filters } = await design({ ...LIMITS, algorithm: 'half-band', taps: 'auto', fractionBits: 9 });
  expect([filters.halfBand.b.length, filters.corrector.b.length]).toEqual([15, 21]);
});

test('a miss gives the nearest pulse, and the bits that pass', async () => {
  const { ok, advice } = await design({ ...LIMITS, taps: 20, fractionBits: 5 });
  expect([ok, advice]).toEqual([false, expect.stringMatching(/attenuation and peakIsi.*fractionBits: 8/)]);
});

test.each([{ taps: 20 }, STAGES])('an unrounded pulse takes variants: %j', async (keys) => {
  const { ok, variants } = await design({
    ...LIMITS,
    ...keys,
    fractionBits: 'none',
    quantize: [{ name: 'a', bits: 'auto' }],
  });
  expect(ok).toBe(true);
  expect(decibels(interference(variants[0].filters.main.b, 2))).toBeLessThanOrEqual(-25);
  expect(attenuation(variants[0].filters.main.b, 0.3375, 0.1625)).toBeGreaterThanOrEqual(50);
});

test.each([
  [{ ...STAGES, samplesPerSymbol: 4 }, 'samplesPerSymbol: half-band'],
  [{ ...STAGES, halfBandTaps: 17 }, 'write 15 or 19'],
  [{ ...STAGES, correctorTaps: undefined }, 'correctorTaps: the key'],
  [{ ...STAGES, taps: 35 }, 'taps: half-band has a length for each stage'],
  [{ taps: 20, attenuation: undefined }, 'attenuation: the key'],
  [{ taps: 20, peakIsi: -25 }, 'write -25 dB'],
  [{ taps: 20, search: { scale: [0.5, 1.5] } }, 'search.scale[1]'],
  [{ taps: 20, search: { rolloff: 0.2 } }, 'search.rolloff: algorithm: minimax has no use'],
  [{ taps: 20, quantize: ['q15'] }, 'chooses its own integers'],
  [{ taps: 20, attenuation: 9000 }, 'beyond double precision'],
  [{ taps: 5000 }, 'limit of 384'],
])('refuses %j', async (keys, message) => {
  await expect(design({ ...LIMITS, ...keys })).rejects.toThrow(message);
});
