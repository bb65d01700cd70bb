import { evenLegendre, evenProlates } from '../../numeric/prolate.js';
import { gaussLegendre } from '../../numeric/quadrature.js';
import { type Columns, columnsOf, multiply, multiplyTransposed } from '../../numeric/triangular.js';
import { addScaled, dot } from '../../numeric/vectors.js';

/** For the energy in one symbol of a pulse whose band is at most the symbol rate. */
export const HALF_SYMBOL = gaussLegendre(0, 0.5, 12);
const SPARE_NODES = 24;

/**
 * Orthonormal even pulses that are limited to a band, in order of their energy within one symbol. Time is in symbols.
 * A spectrum is held at quadrature nodes, times the roots of their weights, so that integrals are dot products.
 */
export class ProlateBasis {
  readonly frequencies: Float64Array;
  readonly spectra: Columns;
  /** Each pulse's share of energy within its symbol. The pulses are orthogonal there too (equation 10). */
  readonly concentrations: Float64Array;
  private readonly rootWeights: Float64Array;
  private readonly series: Columns;

  /** Two spectra times a wave of up to `longestLag` are integrated to rounding. */
  constructor(
    readonly band: number,
    size: number,
    longestLag: number,
  ) {
    this.series = evenProlates(Math.PI * band, size);
    const terms = this.series[0].length;
    const count = terms + Math.ceil((Math.PI * band * longestLag) / 2) + SPARE_NODES;
    // Every integrand is even, so half of a rule over the whole band will do.
    const { nodes, weights } = gaussLegendre(-band, band, 2 * count);
    this.frequencies = nodes.slice(count);
    this.rootWeights = weights.slice(count).map((weight) => Math.sqrt(2 * weight));
    const polynomials = columnsOf(
      Array.from(this.frequencies, (frequency, node) =>
        evenLegendre(frequency / band, terms).map((value) => (value * this.rootWeights[node]) / Math.sqrt(band)),
      ),
    );
    this.spectra = this.series.map((series) => multiply(polynomials, series));
    this.concentrations = new Float64Array(size);
    for (const [node, time] of HALF_SYMBOL.nodes.entries()) {
      const powers = this.project((frequency) => Math.cos(2 * Math.PI * frequency * time)).map((value) => value ** 2);
      addScaled(this.concentrations, 2 * HALF_SYMBOL.weights[node], powers);
    }
  }

  /** The coordinates of the nearest pulse to one with this spectrum. */
  project(spectrum: (frequency: number) => number): Float64Array {
    const values = this.frequencies.map((frequency, node) => this.rootWeights[node] * spectrum(frequency));
    return multiplyTransposed(this.spectra, values);
  }

  /** The inverse transform. In the tails, where a quadrature would need ever more nodes, it is in closed form. */
  pulseOf(coordinates: Float64Array): (time: number) => number {
    const series = multiply(this.series, coordinates);
    const { nodes, weights } = gaussLegendre(0, 1, 2 * series.length + SPARE_NODES);
    const spectrum = nodes.map((x, node) => weights[node] * dot(series, evenLegendre(x, series.length)));
    return (time) => {
      const angle = 2 * Math.PI * this.band * Math.abs(time);
      const integral =
        angle > 2 * series.length
          ? besselSum(series, angle)
          : spectrum.reduce((sum, value, node) => sum + value * Math.cos(angle * nodes[node]), 0);
      return 2 * Math.sqrt(this.band) * integral;
    };
  }
}

/** A Legendre polynomial transforms to a spherical Bessel function, whose recurrence is stable below the angle. */
function besselSum(series: Float64Array, angle: number): number {
  let [before, value, sum] = [Math.cos(angle) / angle, Math.sin(angle) / angle, 0];
  for (let degree = 0; degree < 2 * series.length; degree++) {
    if (degree % 2 === 0) sum += (degree % 4 ? -1 : 1) * series[degree / 2] * Math.sqrt(degree + 0.5) * value;
    const next = ((2 * degree + 1) / angle) * value - before;
    before = value;
    value = next;
  }
  return sum;
}
