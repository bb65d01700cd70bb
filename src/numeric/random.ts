/** A seeded generator, so that a search gives the same answer on every run. */
export class Random {
  constructor(private state: number) {}

  /** A Weyl sequence through MurmurHash3's mixer: 32 bits. */
  integer(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return (mixed ^ (mixed >>> 16)) >>> 0;
  }

  /** Bell-shaped with mean 0 and variance 1: the sum of four even bytes. */
  bell(): number {
    const bytes = this.integer();
    return ((bytes & 255) + ((bytes >>> 8) & 255) + ((bytes >>> 16) & 255) + (bytes >>> 24) - 510) / 147.8;
  }
}
