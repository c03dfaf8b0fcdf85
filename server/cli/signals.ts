import { constants } from 'node:os';

type Stop = () => Promise<void>;

let stopGently: Stop | undefined;

/** Exits by way of `process.exit`, which lets a half-written index be cleared away. */
export function exitOnSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.on(signal, () => {
      const stop = stopGently;
      stopGently = undefined;
      if (!stop) process.exit(128 + constants.signals[signal]);
      stop().then(
        () => process.exit(0),
        () => process.exit(1),
      );
    });
  }
}

/** The next signal waits for this to finish. One more does not. */
export function beforeExit(stop: Stop): void {
  stopGently = stop;
}
