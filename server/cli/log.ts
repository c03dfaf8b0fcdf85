import { setTimeout as sleep } from 'node:timers/promises';
import { destination, type Logger, pino } from 'pino';
import type { ServeFlags } from './flags.js';
import { withoutCredentials } from './report.js';

const MOST_UNWRITTEN_BYTES = 8_000_000;
const FLUSH_WAIT_MS = 2000;

export interface Log {
  logger: Logger;
  /** False if whatever collects the log has stopped reading. */
  flush(): Promise<boolean>;
}

/** An error's own properties and causes can hold a request's headers, so only these are logged. */
function errorForLog(error: unknown): object {
  const { name, message, stack = '' } = error instanceof Error ? error : new Error(String(error));
  return { type: name, message: withoutCredentials(message), stack: withoutCredentials(stack) };
}

/** JSON lines on stderr. A log that is not being read drops lines, and never holds up the readers of the catalogue. */
export function createLog(level: ServeFlags['logLevel'] = process.stderr.isTTY ? 'warn' : 'info'): Log {
  const stream = destination({ fd: process.stderr.fd, sync: false, maxLength: MOST_UNWRITTEN_BYTES });
  return {
    logger: pino({ level, serializers: { err: errorForLog } }, stream),
    flush() {
      const written = new Promise<boolean>((resolve) => stream.once('drain', () => resolve(true)).write(''));
      return Promise.race([written, sleep(FLUSH_WAIT_MS, false)]);
    },
  };
}
