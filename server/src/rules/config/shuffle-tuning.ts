import { plainDefault } from '../../model/settings/effective';
import { formatQuantity, MINUTE, SECOND } from '../../spark/config/quantities';
import { defineSettingsRule } from '../rule';
import { checkCombinations, type Combination } from './combinations';

const WRITE_BUFFER = 'spark.shuffle.file.buffer';
const FETCH_BUFFER = 'spark.reducer.maxSizeInFlight';
const RETRIES = 'spark.shuffle.io.maxRetries';
const RETRY_WAIT = 'spark.shuffle.io.retryWait';
const BYPASS = 'spark.shuffle.sort.bypassMergeThreshold';

const LARGEST_FETCH_SHARE = 0.25;
const LONGEST_RETRYING = 10 * MINUTE;
const HIGH_BYPASS = 1000;
const LONGEST_LOCALITY_WAIT = 30 * SECOND;

function belowDefault(key: string, describe: (value: number, byDefault: number) => string): Combination {
  return {
    keys: [key],
    message(inForce, { sparkVersion }) {
      const [value, byDefault] = [inForce.number(key), plainDefault(key, sparkVersion)];
      return value !== undefined && typeof byDefault === 'number' && value < byDefault
        ? describe(value, byDefault)
        : undefined;
    },
  };
}

function localityWait(key: string): Combination {
  return {
    keys: [key],
    message(inForce) {
      const wait = inForce.number(key) ?? 0;
      if (wait <= LONGEST_LOCALITY_WAIT) return undefined;
      return `A task may wait ${formatQuantity('time', wait)} for a core near its data while other cores stand idle. A few seconds is usually enough.`;
    },
  };
}

const TUNING: readonly Combination[] = [
  belowDefault(
    WRITE_BUFFER,
    (value, byDefault) =>
      `A shuffle write buffer of ${formatQuantity('size', value)} means more, smaller disk writes. Use at least the default, ${formatQuantity('size', byDefault)}.`,
  ),
  belowDefault(
    RETRIES,
    (value, byDefault) =>
      `With \`${RETRIES}\` at ${value}, one long garbage collection can fail a fetch and rerun a stage. Use at least the default, ${byDefault}.`,
  ),
  {
    keys: [FETCH_BUFFER, 'spark.executor.memory', 'spark.executor.cores'],
    message(inForce) {
      const [buffer, heap] = [inForce.number(FETCH_BUFFER), inForce.number('spark.executor.memory')];
      const inFlight = (buffer ?? 0) * (inForce.number('spark.executor.cores') ?? 1);
      if (!heap || inFlight <= heap * LARGEST_FETCH_SHARE) return undefined;
      return `An executor's tasks may fetch ${formatQuantity('size', inFlight)} at once, beside a heap of ${formatQuantity('size', heap)}. Lower \`${FETCH_BUFFER}\`.`;
    },
  },
  {
    keys: [RETRIES, RETRY_WAIT],
    message(inForce) {
      const waiting = (inForce.numberOrDefault(RETRIES) ?? 0) * (inForce.numberOrDefault(RETRY_WAIT) ?? 0);
      if (waiting <= LONGEST_RETRYING) return undefined;
      return `A fetch from a lost executor is retried for ${formatQuantity('time', waiting)} before Spark recomputes the data. Keep retries times wait within 10 minutes.`;
    },
  },
  {
    keys: [BYPASS],
    message(inForce) {
      const threshold = inForce.number(BYPASS) ?? 0;
      if (threshold < HIGH_BYPASS) return undefined;
      return `Each map task may hold ${threshold} files open, each with a buffer of its own. Keep \`${BYPASS}\` in the hundreds.`;
    },
  },
  ...['', '.process', '.node', '.rack'].map((level) => localityWait(`spark.locality.wait${level}`)),
];

export const shuffleTuning = defineSettingsRule({
  id: 'shuffle-tuning',
  group: 'advice',
  summary: 'Shuffle buffers, retries or waits that are likely to hurt.',
  check: (context) => checkCombinations(TUNING, context),
});
