import { describe, expect, test } from 'vitest';
import { identifier } from '../../src/formats/source-text.js';
import { hasProgram, LOWPASS, workspace } from '../support/command.js';

const PROGRAM = `#include <stdio.h>
#include "lp.h"
#include "lp.h"
#include "unused.h"
int main(void) {
    int k;
    printf("%d %g\\n", LP_SAMPLE_RATE, LP_DELAY);
    for (k = 0; k < LP_TAP_COUNT; k++) printf("%.17g\\n", lp_taps[k]);
    return 0;
}
`;
const AWKWARD = 'ends */ opens /* /*/ trigraph ??/\n???= splice *\\\n/ #error \u202e \u0000 \r é \\';

describe.each([
  ['cc', '-std=c99'],
  ['c++', '-std=c++11 -x c++'],
])('%s', (compiler, flags) => {
  test.runIf(hasProgram(compiler))(
    'compiles it without a warning, whatever the text, and reads the same doubles',
    () => {
      const { tapsmith, succeed } = workspace({
        'lp.yaml': `${LOWPASS}description: ${JSON.stringify(AWKWARD)}`,
        'main.c': PROGRAM,
      });
      tapsmith(['design', 'lp.yaml', '-o', 'unused.h', '--set', 'name=2 */ way']);
      const { b } = JSON.parse(tapsmith('design lp.yaml -o lp.h --json').stdout).filters.main;
      succeed(compiler, [...flags.split(' '), '-Wall', '-Wextra', '-pedantic', '-Werror', 'main.c', '-o', 'main']);
      expect(succeed('./main', []).trim().split(/\s/).map(Number)).toEqual([48000, 41.5, ...b]);
    },
  );
});

test.runIf(hasProgram('cc'))('a second header with other taps under the same names stops the compiler', () => {
  const outputs = `[a.h, same.h, { path: real.h, variant: real }, { path: split.h, layout: polyphase },
    { path: arm.h, format: cmsis, variant: float32 }]`;
  const { tapsmith, run } = workspace({
    'lp.yaml': `${LOWPASS.replace('80 dB', '40 dB')}decimate: 2\nquantize: q15\noutputs: ${outputs}`,
  });
  expect(tapsmith('design lp.yaml').status).toBe(0);
  const besideFirst = (header) =>
    run('cc', ['-fsyntax-only', '-Werror', '-x', 'c', '-'], { input: `#include "a.h"\n#include "${header}"\n` });
  for (const header of ['same.h', 'arm.h']) expect(besideFirst(header).status).toBe(0);
  for (const header of ['real.h', 'split.h']) expect(besideFirst(header).stderr).toContain('--set name=');
});

test.each([
  ['anti-alias', 'anti_alias'],
  ['48k lowpass', 'filter_48k_lowpass'],
  ['__Größe__', 'Gro_e'],
  ['滤波器', 'filter'],
])('the name %s becomes %s', (name, stem) => {
  expect(identifier(name)).toBe(stem);
});
