import type { Progress } from '../../core/progress.js';
import { crowdedMesh } from '../../filter/mask.js';
import { amplitudeOf } from '../../filter/response.js';
import { peakError } from '../../filter/weighted-error.js';
import { fitClosing } from './closing.js';
import { fitEarly, MOST_DROOP, MOST_PROGRAMMED } from './early.js';
import { halfBandStage } from './half-band.js';
import { bandsOf, limitsOn, worstImage } from './limits.js';
import { type ChainSpec, divisorsOf } from './read.js';
import { cicStage, fewestCoefficients, inputRates, MOST_STAGE_TAPS, type Stage, storedCount } from './stage.js';
import { estimateStage, expectedGain, guardedEdge, type Target } from './target.js';
import { Upstream } from './upstream.js';

const MOST_CIC_STAGES = 6;
/** No stage makes an edge with fewer taps than this share of Kaiser's estimate. */
const KAISER_BOUND = 0.8;
/** Work, in about microseconds, after which the best chain so far is taken; ten times that if there is none. */
const WORK_BUDGET = 2e6;

/** A depth-first search over the ordered factorisations, which drops a branch once it cannot beat the best chain. */
export class Planner {
  private best?: readonly Stage[];
  private bestCost = Number.POSITIVE_INFINITY;
  private work = 0;
  /** The least cost at which each rate has been reached. A dearer way there is not followed. */
  private readonly cheapestTo = new Map<number, number>();
  private readonly halfBands = new Map<number, Stage | undefined>();

  constructor(
    private readonly target: Target,
    private readonly objective: ChainSpec['objective'],
    private readonly progress: Progress,
  ) {}

  /** The stages from the high rate down, or nothing if no chain was found. */
  plan(cic: ChainSpec['cic']): readonly Stage[] | undefined {
    const input = Upstream.of(this.target);
    if (typeof cic === 'object') this.extend(input.followedBy(cicStage(cic)));
    else {
      const cicRates = cic === 'allow' ? divisorsOf(input.rate).reverse() : [];
      for (const rate of cicRates) {
        const upstream = this.withFewestCicStages(input, rate);
        if (upstream) this.extend(upstream);
      }
      this.extend(input);
      // Failing that, a CIC filter need only stop the passband's images, as a given one must.
      for (const rate of cicRates) {
        for (let stages = MOST_CIC_STAGES; stages > 0 && !this.best; stages--) {
          this.extend(input.followedBy(cicStage({ rate, stages, delay: 1 })));
        }
      }
    }
    return this.best;
  }

  private get isSpent(): boolean {
    return this.work > (this.best ? 1 : 10) * WORK_BUDGET;
  }

  private withFewestCicStages(input: Upstream, rate: number): Upstream | undefined {
    const { target } = this;
    const mesh = crowdedMesh({ from: 0, to: Math.min(guardedEdge(target), input.rate / rate / 2) }, 0, 64);
    for (let stages = 1; stages <= MOST_CIC_STAGES; stages++) {
      const upstream = input.followedBy(cicStage({ rate, stages, delay: 1 }));
      if (upstream.gain(target.passEdge) < MOST_DROOP) break;
      const isEnough = (home: number): boolean =>
        upstream.exactAlias(home) * expectedGain(target, home) <= target.leak * upstream.gain(home);
      if (mesh.every(isEnough)) return upstream;
    }
    return undefined;
  }

  /** The cost of one coefficient in a stage with this output rate. */
  private price(outputRate: number): number {
    return this.objective === 'coefficients' ? 1 : outputRate;
  }

  private costOf(stages: readonly Stage[], inputRate = this.target.factor): number {
    const rates = inputRates(stages, inputRate);
    return stages.reduce((cost, stage, k) => cost + storedCount(stage) * this.price(rates[k] / stage.rate), 0);
  }

  /** The most coefficients that a stage may have if it is to cost less than `budget`. */
  private affordable(budget: number, outputRate: number): number {
    return Math.min(Math.ceil(budget / this.price(outputRate)) - 1, MOST_STAGE_TAPS / 2);
  }

  private fewestForEdge(inputRate: number): number {
    return inputRate === 1 ? 1 : Math.floor((KAISER_BOUND * estimateStage(this.target, inputRate).taps) / 2);
  }

  /** A lower bound on the cost of the stages from this rate down. */
  private leastToFinish(inputRate: number): number {
    const [last] = divisorsOf(inputRate);
    const canBeHalfBand = last === 2 && this.target.stopEdge > 0.5;
    const fewest = this.fewestForEdge(last);
    if (fewest > MOST_STAGE_TAPS / 2) return Number.POSITIVE_INFINITY;
    // Every output of a stage needs all the inputs since the one before, and a pair of them shares a multiply.
    const between = this.objective === 'multiplies' && inputRate > last ? inputRate / 2 : 0;
    return fewest / (canBeHalfBand ? 2 : 1) + between;
  }

  private halfBand(inputRate: number): Stage | undefined {
    if (!this.halfBands.has(inputRate))
      this.halfBands.set(inputRate, halfBandStage(this.target, inputRate, this.progress));
    return this.halfBands.get(inputRate);
  }

  private offer(stages: readonly Stage[]): void {
    const cost = this.costOf(stages);
    if (cost < this.bestCost) [this.best, this.bestCost] = [stages, cost];
  }

  private extend(upstream: Upstream): void {
    if (this.isSpent || worstImage(this.target, upstream) > this.target.imageLeak) return;
    const rates = divisorsOf(upstream.rate);
    // The optimum's first rate is near the square root of twice the factor (Crochiere and Rabiner).
    const ideal = Math.min(Math.sqrt(2 * upstream.rate), 16);
    const distance = (rate: number): number => Math.abs(Math.log(rate / ideal));
    for (const rate of rates.slice(0, -1).sort((one, other) => distance(one) - distance(other))) {
      this.addEarly(upstream, rate);
    }
    const keepsRate = upstream.stages.at(-1)?.cic ? [1] : [];
    for (const rate of [...rates.reverse(), ...keepsRate]) this.close(upstream, rate);
    const last = upstream.rate === 2 && this.halfBand(2);
    if (last && peakError(amplitudeOf(last.b, 'even'), bandsOf(limitsOn(this.target, upstream, 2, []))) <= 1) {
      this.offer([...upstream.stages, last]);
    }
  }

  private addEarly(upstream: Upstream, rate: number): void {
    const { target, progress } = this;
    const outputRate = upstream.rate / rate;
    const spent = this.costOf(upstream.stages);
    const toFinish = this.leastToFinish(outputRate);
    if (this.isSpent || !Number.isFinite(toFinish)) return;
    const most = (): number => {
      const limit = Math.min(this.bestCost - toFinish, this.cheapestTo.get(outputRate) ?? Number.POSITIVE_INFINITY);
      return this.affordable(limit - spent, outputRate);
    };
    const follow = (stage: Stage): void => {
      const before = this.bestCost;
      const next = upstream.followedBy(stage);
      this.extend(next);
      // A way that led nowhere, before any chain was known, must not shut out the others.
      if (Number.isFinite(Math.min(before, this.bestCost))) this.cheapestTo.set(outputRate, this.costOf(next.stages));
    };
    const half = rate === 2 && most() >= 2 && this.halfBand(upstream.rate);
    if (half && storedCount(half) <= most()) follow(half);

    // Each zero in an image's band buys about the ratio of the band's width to the spacing of the images.
    const perZero = Math.log((2 * outputRate) / guardedEdge(target) - 2);
    const b = fewestCoefficients({
      fewest: Math.ceil(rate / 2),
      most: most(),
      estimate: ((rate - 1) * Math.ceil(Math.log(1 / target.leak) / perZero) + 1) / 2,
      decay: (2 * perZero) / (rate - 1),
      fitAt: (count) => {
        progress(`a stage of ${2 * count} taps and rate ${rate}`);
        this.work += count > MOST_PROGRAMMED ? 200 * count : 2000 + 300 * count + 2 * count ** 3;
        return fitEarly(target, upstream, rate, count, progress);
      },
    });
    if (b) follow({ kind: 'fir', b, rate });
  }

  /** Ends the chain with a closing stage of this rate, and half-band stages for whatever it leaves. */
  private close(upstream: Upstream, rate: number): void {
    const { target, progress } = this;
    const outputRate = upstream.rate / rate;
    if (this.isSpent || outputRate & (outputRate - 1) || (outputRate > 1 && target.stopEdge <= 0.5)) return;
    const tailRates = Array.from({ length: Math.log2(outputRate) }, (_, k) => outputRate >> k);
    const stopEdge = tailRates.length ? outputRate - target.stopEdge : target.stopEdge;
    const { taps, decay } = estimateStage(target, upstream.rate, stopEdge);
    const fewest = tailRates.length ? Math.ceil(rate / 2) : Math.max(1, this.fewestForEdge(upstream.rate));
    const budget = this.bestCost - this.costOf(upstream.stages);
    if (this.affordable(budget, outputRate) < fewest) return;
    const tail = tailRates.flatMap((inputRate) => this.halfBand(inputRate) ?? []);
    const most = this.affordable(budget - this.costOf(tail, outputRate), outputRate);
    if (tail.length < tailRates.length || most < fewest || (rate > 1 && most < taps / 4)) return;

    const search = (wanted: Target): Float64Array | undefined => {
      const limits = limitsOn(wanted, upstream, rate, tail);
      return fewestCoefficients({
        fewest: 1,
        most,
        estimate: rate === 1 ? 2 : taps / 2,
        decay: 2 * decay,
        fitAt: (count) => {
          this.work += 3000 + 500 * count;
          return fitClosing(limits, count, progress);
        },
      });
    };
    // The waiver's many narrow stopbands can defeat the exchange, and a stage that does without it is as good.
    const b =
      search(target) ??
      (target.transitionAliasing && !this.best ? search({ ...target, transitionAliasing: false }) : undefined);
    if (b) this.offer([...upstream.stages, { kind: 'fir', b, rate }, ...tail]);
  }
}
