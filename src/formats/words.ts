/** A two's complement word in hexadecimal, masked to its width: -1 in 18 bits is 3FFFF. */
export function hexWord(integer: number | bigint, bits: number): string {
  return BigInt.asUintN(bits, BigInt(integer))
    .toString(16)
    .toUpperCase()
    .padStart(Math.ceil(bits / 4), '0');
}
