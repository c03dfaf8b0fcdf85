/**
 * Each call is answered by a run that starts after it. Runs never overlap, and all the calls that come during one share
 * the next.
 */
export function oneAtATime(work: () => Promise<void>): () => Promise<void> {
  let running: Promise<unknown> = Promise.resolve();
  let next: Promise<void> | undefined;
  return () => {
    next ??= running.then(() => {
      next = undefined;
      return work();
    });
    // Its callers hear of a failure. The next run only waits for it.
    running = next.catch(() => undefined);
    return next;
  };
}
