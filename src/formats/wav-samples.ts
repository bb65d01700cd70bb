/** How one sample is stored. PCM of 8 bits is offset by 128, and wider PCM is two's complement. */
export type SampleFormat =
  { readonly kind: 'pcm'; readonly bits: 8 | 16 | 24 | 32 } | { readonly kind: 'float'; readonly bits: 32 | 64 };

/** The stored value that stands for 1. */
export function fullScaleOf({ kind, bits }: SampleFormat): number {
  return kind === 'pcm' ? 2 ** (bits - 1) : 1;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Fills each channel from interleaved frames, with the values as stored: integers, for PCM. */
export function decodeSamples(
  bytes: Uint8Array,
  { kind, bits }: SampleFormat,
  channels: readonly Float64Array[],
): void {
  const view = viewOf(bytes);
  const width = bits >> 3;
  const stride = width * channels.length;
  for (const [index, out] of channels.entries()) {
    const count = out.length;
    let at = index * width;
    // A loop for each format, since a choice at every sample costs more than the reading.
    if (bits === 8) for (let n = 0; n < count; n++, at += stride) out[n] = bytes[at] - 128;
    else if (bits === 16) for (let n = 0; n < count; n++, at += stride) out[n] = view.getInt16(at, true);
    else if (bits === 24)
      for (let n = 0; n < count; n++, at += stride) out[n] = view.getUint16(at, true) | (view.getInt8(at + 2) << 16);
    else if (kind === 'pcm') for (let n = 0; n < count; n++, at += stride) out[n] = view.getInt32(at, true);
    else if (bits === 32) for (let n = 0; n < count; n++, at += stride) out[n] = view.getFloat32(at, true);
    else for (let n = 0; n < count; n++, at += stride) out[n] = view.getFloat64(at, true);
  }
}

/** Interleaves channels of one length into `bytes`. Values for PCM must be integers that fit. */
export function encodeSamples(
  channels: readonly Float64Array[],
  { kind, bits }: SampleFormat,
  bytes: Uint8Array,
): void {
  const view = viewOf(bytes);
  const width = bits >> 3;
  const stride = width * channels.length;
  for (const [index, values] of channels.entries()) {
    const count = values.length;
    let at = index * width;
    if (bits === 8) for (let n = 0; n < count; n++, at += stride) bytes[at] = values[n] + 128;
    else if (bits === 16) for (let n = 0; n < count; n++, at += stride) view.setInt16(at, values[n], true);
    else if (bits === 24) {
      for (let n = 0; n < count; n++, at += stride) {
        view.setUint16(at, values[n], true);
        bytes[at + 2] = values[n] >> 16;
      }
    } else if (kind === 'pcm') for (let n = 0; n < count; n++, at += stride) view.setInt32(at, values[n], true);
    else if (bits === 32) for (let n = 0; n < count; n++, at += stride) view.setFloat32(at, values[n], true);
    else for (let n = 0; n < count; n++, at += stride) view.setFloat64(at, values[n], true);
  }
}
