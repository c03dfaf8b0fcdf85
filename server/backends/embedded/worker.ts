import { workerData } from 'piscina';
import type { Task } from './counter.js';
import { type Answer, answer } from './search/answer.js';

/** A null task only shows that the thread has started. */
export default function runTask(task: Task | null): Answer | null {
  if (!task) return null;
  return answer(workerData, task.job, () => {
    if (Atomics.load(task.abandoned, 0)) throw new Error('The search was abandoned.');
  });
}
