import { constants } from 'node:os';
import { isatty } from 'node:tty';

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

/** SIGHUP asks for a reload, unless it means what it first did: that the terminal has closed. */
export function onReloadSignal(reload: () => unknown): void {
  const hadTerminal = isatty(process.stderr.fd);
  process.on('SIGHUP', () => {
    // Windows sends it for nothing else.
    const isHangUp = process.platform === 'win32' || (hadTerminal && !isatty(process.stderr.fd));
    if (isHangUp) process.kill(process.pid, 'SIGTERM');
    else reload();
  });
}

/** The next signal waits for this to finish. One more does not. */
export function beforeExit(stop: Stop): void {
  stopGently = stop;
}
