// In a process of its own, so that the peak memory is that of these designs alone.
import { design } from '../dist/index.js';
import { lowpass, median, timeRuns } from './lowpass.js';

const { metrics } = await design(lowpass(100_001));
const megabytes = process.resourceUsage().maxRSS / 1024;
const [short, long] = [[], []];
for (let round = 0; round < 5; round++) {
  short.push(...(await timeRuns(() => design(lowpass(10_001)), 0.5)));
  long.push(...(await timeRuns(() => design(lowpass(100_001)), 0)));
}
console.log(JSON.stringify({ short: median(short), long: median(long), megabytes, error: metrics.weightedError }));
