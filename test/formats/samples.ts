import { expect } from 'vitest';
import { workspace } from '../support/command.js';

/** Each line ends a comment somewhere, or is an order to some tool. */
export const AWKWARD = [
  'ends */ opens /* /*/ trigraph ??/',
  '???= splice *\\',
  'synthesis translate_off',
  'verilator nonsense `include "none" 50% @10 ; radix = 2;',
  '{',
  '!test assert(false)',
  '/ <reference path="none" />',
  '@ts-expect-error',
  'coding: none',
  '=1+1,=2+2;@SUM(1)\t+3,"open',
  'How tapsmith stored the coefficients:',
  'Taps: 3',
  '/ #error \u202e \u0000 \r é \u2028 — 滤波器 \u0085 \\',
].join('\n');

const LOWPASS = [
  { from: 0, to: '4 kHz', gain: 1 },
  { from: '12 kHz', to: 'nyquist', gain: 0 },
];
const word = (bits, keys = {}) => ({ name: 'end */ \n%', bits, strategy: 'round', ...keys });

/** By the stem of their names in a file. */
const SPECS = {
  module: { name: 'module', taps: 14, quantize: 'q15' },
  encoding: { name: 'encoding', taps: 1, bands: [{ from: 0, to: 'nyquist', gain: -0.7 }], quantize: word(2) },
  filter_2_way: { name: '2 */\nway', taps: 13, quantize: word(18, { inputBits: 12 }), interpolate: 3, isSplit: true },
  signed: {
    name: 'signed',
    taps: 15,
    symmetry: 'odd',
    bands: [{ from: '4 kHz', to: '20 kHz', gain: 1 }],
    quantize: word(32),
  },
  end: { name: 'end', taps: 9, outputGain: 5000, quantize: word(7), decimate: 2, isSplit: true },
  fn: { name: 'fn', taps: 12, outputGain: 1e-9, quantize: 'float32', sampleRate: 48000.5 },
  class: { name: 'class', taps: 11, outputGain: 1e22, decimate: 4, isSplit: true },
};

function inBranches(values, branches) {
  const length = Math.ceil(values.length / branches);
  return Array.from({ length: branches }, (_, p) =>
    Array.from({ length }, (_, k) => values[p + branches * k] ?? 0),
  ).flat();
}

/**
 * Writes a file for every sample that the format can hold. A sample's `values` come from the result document,
 * in the order that the file should have.
 */
export function writeSamples(extension, { format, isFixed = false, isDirect = false } = {}) {
  const specs = Object.entries(SPECS).filter(([, { quantize = 'float32' }]) => !isFixed || quantize !== 'float32');
  const space = workspace();
  for (const [stem, { isSplit, ...keys }] of specs) {
    const outputs = [{ path: `${stem}_f.${extension}`, format, layout: isSplit && !isDirect ? 'polyphase' : 'direct' }];
    const spec = { description: AWKWARD, sampleRate: '48 kHz', bands: LOWPASS, outputs, ...keys };
    space.write(`${stem}.json`, JSON.stringify(spec));
  }
  const { status, stdout, stderr } = space.tapsmith(['design', ...specs.map(([stem]) => `${stem}.json`), '--json']);
  expect(status, stderr).toBe(0);
  const samples = JSON.parse(stdout).map((result, index) => {
    const [stem, { isSplit, interpolate, decimate }] = specs[index];
    const [variant] = result.variants;
    const { b, integers, fractionBits } = (variant ?? result).filters.main;
    const values = inBranches(integers ?? b, isSplit && !isDirect ? (interpolate ?? decimate) : 1);
    const file = `${stem}_f.${extension}`;
    return { stem, upper: stem.toUpperCase(), file, b, integers, values, fractionBits, bits: variant?.bits };
  });
  return { ...space, samples, each: (line) => samples.map(line).join('\n') };
}

export function numbersIn(text) {
  return text.trim().split(/\s+/).map(Number);
}

/** What a program should print: each sample's fraction bits, if it has any, and then its values. */
export function expectedOf(samples) {
  return samples.flatMap(({ fractionBits, values }) => [
    ...(fractionBits === undefined ? [] : [fractionBits]),
    ...values,
  ]);
}
