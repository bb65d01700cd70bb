import { describe, expect, test } from 'vitest';
import { silent } from '../../../src/core/progress.js';
import { prospectOf, readJob } from '../../../src/design/job.js';
import { runJob } from '../../../src/design/pipeline.js';
import { misfitOf } from '../../../src/formats/fit.js';
import { formats } from '../../../src/formats/list.js';
import { read } from './support.js';

const round = { strategy: 'round' };
const quantize = ['float32', 'q15', 'q31', { name: 'fpga', bits: 18, ...round }, { name: 'tiny', bits: 5, ...round }];
const band = { from: '4 kHz', to: '20 kHz', gain: 1 };
const lowpass = [
  { from: 0, to: '4 kHz', gain: 1 },
  { from: '12 kHz', to: 'nyquist', gain: 0 },
];

// Odd symmetry shows a wrong order, and lengths that need padding show a wrong layout.
const SPECS = {
  'a Hilbert transformer': { taps: 11, symmetry: 'odd', bands: [band] },
  'a decimator': { taps: 14, symmetry: 'odd', decimate: 4, bands: [band] },
  'an interpolator': { taps: 17, interpolate: 3, bands: lowpass },
  'two taps': { taps: 2, bands: lowpass, outputGain: 0.7 },
  'one tap': { taps: 1, bands: lowpass, outputGain: 0.7 },
  'a name and a description like an IIR filter': {
    name: 'iir_den_sos_a',
    description: 'Denominator: none\na1 = [1, 2]\nCONTENT BEGIN\nradix = 2;',
    taps: 6,
    bands: lowpass,
  },
};

describe.each(Object.entries(SPECS))('%s', async (_, spec) => {
  const job = await readJob({ sampleRate: '48 kHz', quantize, ...spec });
  const design = runJob(job, silent);

  test.each(formats.map((format) => [format.name, format]))('reads back from %s', async (_, format) => {
    const write = await format.load();
    const ending =
      format.extensions[0] ?? { cmsis: '.h', 'coe-memory': '.coe', gnuradio: '.csv' }[format.name] ?? '.txt';
    let count = 0;
    for (const { name: variant, filters } of [{ ...design.result, name: 'real' }, ...design.result.variants]) {
      for (const layout of [undefined, 'polyphase']) {
        const output = { path: `taps${ending}`, variant, layout };
        if (misfitOf(format, output, prospectOf(job))) continue;
        let content: string | Uint8Array;
        try {
          content = write(design, output);
        } catch (error) {
          // Some scales are found to be beyond CMSIS-DSP only once the taps are known.
          if (format.name === 'cmsis' && /fraction bits/.test(error.message)) continue;
          throw error;
        }
        for (const path of [output.path, '-']) {
          const { filter, warnings } = read(path, content, format.name === 'json' ? { variant } : {});
          expect(Array.from(filter.b), `${path} ${variant} ${layout}`).toEqual(filters.main.b);
          expect(warnings).toEqual([]);
        }
        count++;
      }
    }
    expect(count).toBeGreaterThan(2);
  });
});
