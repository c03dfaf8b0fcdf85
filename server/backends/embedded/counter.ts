import { availableParallelism } from 'node:os';
import type { CountRequest, Query } from '../../query/query.js';
import type { IndexColumns } from './columns.js';
import { type Answer, answer, type Job } from './search/answer.js';

/** Below this many records a search takes a millisecond or two, and a thread would cost more than it saves. */
export const LEAST_FOR_THREADS = 150_000;
/** About 25,000 values. Putting so many in alphabetical order takes a tenth of a second, the first time. */
const LEAST_TERM_BYTES_FOR_THREADS = 500_000;
const MOST_THREADS = 4;

/** Answers jobs from the columns, on this thread or on others. */
export interface JobRunner {
  answer(job: Job, signal?: AbortSignal): Promise<Answer>;
  close(): Promise<void>;
}

export interface Task {
  job: Job;
  /** Shared with the thread, and set to 1 when the answer is no longer wanted. */
  abandoned: Int32Array;
}

export async function openJobRunner(columns: IndexColumns, warn: (sentence: string) => void): Promise<JobRunner> {
  const hasManyValues = [...columns.fields.values()].some(({ terms }) => terms.length >= LEAST_TERM_BYTES_FOR_THREADS);
  const hasManyRecords = columns.count >= LEAST_FOR_THREADS;
  const here: JobRunner = { answer: async (job) => answer(columns, job), close: async () => {} };
  if (!hasManyRecords && !hasManyValues) return here;
  try {
    const threads = await startThreads(columns);
    const isLong = ({ query }: Job): boolean => (hasManyRecords ? readsColumns(query) : query.counts.some(readsNames));
    return { answer: (job, signal) => (isLong(job) ? threads : here).answer(job, signal), close: threads.close };
  } catch (error) {
    // A bundler may have left the worker's file behind, or the process may be forbidden threads.
    warn(`Worker threads could not start, so searches run on the main thread: ${(error as Error).message}`);
    return here;
  }
}

/** A rewrite only counts texts, whose rows this thread has found already. Sending them would take longer. */
function readsColumns({ filters, counts, limit }: Query): boolean {
  const isOfTexts = (request: CountRequest): boolean =>
    request.type === 'filters' && request.filters.every(({ op }) => op === 'text');
  return limit > 0 || Object.keys(filters).length > 0 || !counts.every(isOfTexts);
}

/** Whether a count goes through the text of every value, and not just their numbers. */
function readsNames(request: CountRequest): boolean {
  if (request.type !== 'terms') return false;
  const { sort, contains, initial, descendants, children } = request;
  return Boolean(sort === 'name' || contains || initial || descendants || (children && readsNames(children)));
}

async function startThreads(columns: IndexColumns): Promise<JobRunner> {
  const { Piscina } = await import('piscina');
  const threads = Math.min(availableParallelism(), MOST_THREADS);
  const pool = new Piscina<Task | null, Answer>({
    filename: new URL('./worker.js', import.meta.url).href,
    workerData: columns,
    minThreads: threads,
    maxThreads: threads,
    recordTiming: false,
    // A search leaves few objects but large arrays, which are freed only when this space fills.
    resourceLimits: { maxYoungGenerationSizeMb: 3 },
  });
  // A thread that fails is replaced, and the search that it was running is rejected with the cause.
  pool.on('error', () => {});
  try {
    await Promise.all(Array.from({ length: threads }, () => pool.run(null)));
  } catch (error) {
    await pool.destroy();
    throw error;
  }
  return {
    // Piscina's own cancelling ends the thread, and with it all its compiled code. A flag lets the thread stop itself.
    async answer(job, signal) {
      const abandoned = new Int32Array(new SharedArrayBuffer(4));
      const abandon = (): number => Atomics.store(abandoned, 0, 1);
      signal?.addEventListener('abort', abandon);
      try {
        return await pool.run({ job, abandoned });
      } finally {
        signal?.removeEventListener('abort', abandon);
      }
    },
    close: () => pool.destroy(),
  };
}
