import { expect, test } from 'vitest';
import { hasProgram, workspace } from '../support/command.js';

const BLOCK = 6;
const BANDS = [
  { from: 0, to: 0.05, gain: 1 },
  { from: 0.3, to: 0.5, gain: 0 },
];
const ONE_TAP = { taps: 1, bands: [{ from: 0, to: 0.5, gain: 0.5 }] };

/** Keys of a spec, and what Arm's rules then ask for: bytes in a word, numTaps, array length, state, post-shift. */
const CASES = [
  [{ taps: 9, quantize: 'q15' }, [2, 10, 16, 10 + BLOCK, 0]],
  [{ ...ONE_TAP, quantize: 'q15' }, [2, 4, 8, 4 + BLOCK, 0]],
  [{ taps: 9, quantize: 'q7' }, [1, 9, 16, 9 + BLOCK - 1, 0]],
  [{ taps: 9, quantize: 'q31' }, [4, 9, 12, 9 + BLOCK - 1 + 16, 0]],
  [{ taps: 9 }, [4, 9, 12, 9 + 2 * BLOCK - 1, 0]],
  [{ taps: 9, quantize: 'q15', decimate: 3 }, [2, 9, 9, 9 + BLOCK - 1, 0]],
  [{ taps: 11, quantize: 'q15', interpolate: 3, normalize: 'peak', outputGain: 0.4 }, [2, 12, 12, 4 + BLOCK - 1, 1]],
  [{ taps: 10, quantize: 'float32', interpolate: 4, decimate: 3 }, [4, 12, 12, 3 + BLOCK - 1, 0]],
  [{ taps: 8, quantize: { name: 'short', bits: 12 } }, [2, 8, 8, 8 + BLOCK, 0]],
  [
    { taps: 7, symmetry: 'odd', bands: [{ from: 0.1, to: 0.4, gain: 1 }], quantize: { name: 'fpga', bits: 18 } },
    [4, 7, 8, 7 + BLOCK - 1 + 16, 0],
  ],
];

/** The library's sum: the first coefficient meets the oldest of the last numTaps samples. */
function impulseResponse(coefficients, numTaps) {
  const history = new Array(numTaps).fill(0);
  return history
    .map((_, time) => time)
    .map((time) => {
      history.shift();
      history.push(time === 0 ? 1 : 0);
      return history.reduce((sum, sample, index) => sum + sample * coefficients[index], 0);
    });
}

test.runIf(hasProgram('c++'))('read as CMSIS-DSP reads them, the headers give the filter with no added delay', () => {
  const { write, tapsmith, succeed } = workspace();
  const names = CASES.map(([keys], index) => {
    const outputs = [{ path: `f${index}.h`, format: 'cmsis' }];
    write(`f${index}.json`, JSON.stringify({ bands: BANDS, ...keys, outputs }));
    return `f${index}`;
  });
  const { status, stdout, stderr } = tapsmith(['design', ...names.map((name) => `${name}.json`), '--json']);
  expect(status, stderr).toBe(0);
  const filters = JSON.parse(stdout).map(({ variants }) => variants[0].filters.main);
  const print = (name, index) => {
    const macro = name.toUpperCase();
    const postShift = filters[index].integers ? `${macro}_POST_SHIFT` : 0;
    return `show(${name}_coeffs, ${macro}_NUM_TAPS, ${macro}_STATE_SIZE(${BLOCK - 1} + 1), ${postShift});`;
  };
  write(
    'main.cc',
    `${names.map((name) => `#include "${name}.h"`).join('\n')}
    #include <stdio.h>
    template <class Word, int length> void show(const Word (&words)[length], int taps, int state, int shift) {
      printf("%d %d %d %d %d", (int)sizeof(Word), taps, length, state, shift);
      for (Word word : words) printf(" %.17g", (double)word);
      puts("");
    }
    int main() { ${names.map(print).join('\n')} }`,
  );
  succeed('c++', '-std=c++11 -Wall -Wextra -pedantic -Werror main.cc -o main'.split(' '));
  const lines = succeed('./main', []).trim().split('\n');
  for (const [index, { b, integers }] of filters.entries()) {
    const numbers = lines[index].split(' ').map(Number);
    const [bytes, numTaps, length, , postShift] = numbers;
    expect(numbers.slice(0, 5), names[index]).toEqual(CASES[index][1]);
    const taps = numbers.slice(5).map((word) => (integers ? word * 2 ** (postShift + 1 - 8 * bytes) : word));
    expect(impulseResponse(taps, numTaps)).toEqual([...b, ...new Array(numTaps - b.length).fill(0)]);
    expect(taps.slice(numTaps)).toEqual(new Array(length - numTaps).fill(0));
  }
});
