import { SetupError } from '../surface.js';

/** What is used of a client of `pg`. */
export interface PooledClient {
  query(text: string, values?: unknown[]): Promise<{ rows: unknown[] }>;
  release(destroy?: boolean): void;
  on?(event: 'error', listener: () => void): unknown;
  off?(event: 'error', listener: () => void): unknown;
}

/** What is used of a `Pool` of `pg`. */
export interface Pool extends Pick<PooledClient, 'on' | 'off'> {
  connect(): Promise<PooledClient>;
}

export interface PostgresOptions {
  /** Your own `Pool` from `pg`. It is never ended for you. */
  client: Pool;
  /** The table or view to search, such as `"books"` or `"library.books"`. */
  table: string;
  /**
   * The text search configuration that your `tsvector` columns were made with, such as `"english"`.
   * @default the one that the column's definition or trigger names, else that of `search.language`, else the server's
   */
  textSearchConfig?: string;
  /**
   * Milliseconds that one search may take, the wait for a connection included.
   * @default 10000
   */
  deadline?: number;
  /**
   * Hears at start of the indexes that would help, and of values that cannot be read.
   * @default a process warning
   */
  onWarning?: (sentence: string) => void;
}

export type Settings = PostgresOptions & Required<Pick<PostgresOptions, 'deadline' | 'onWarning'>>;

const LONGEST_TIMER = 2 ** 31 - 1;

const isName = (value: unknown): boolean => typeof value === 'string' && /^[^\0]+$/.test(value);
// A lone Client has `connect` too, but cannot be borrowed.
const isPool = (value: unknown): boolean =>
  typeof Object(value).connect === 'function' && !('connectionParameters' in Object(value));

export const CHECKS: Record<keyof PostgresOptions, [test: (value: unknown) => boolean, expected: string]> = {
  client: [isPool, 'a Pool from pg, such as new pg.Pool({ connectionString })'],
  table: [isName, 'the name of a table or a view'],
  textSearchConfig: [(value) => value === undefined || isName(value), 'a name such as "english"'],
  deadline: [(value) => typeof value === 'number' && value > 0 && value <= LONGEST_TIMER, 'milliseconds above 0'],
  onWarning: [(value) => typeof value === 'function', 'a function'],
};

export function readOptions(options: PostgresOptions): Settings {
  const { deadline = 10_000, onWarning = warnProcess } = options ?? {};
  const settings = { ...options, deadline, onWarning };
  const faults = [
    ...Object.keys(settings)
      .filter((name) => !Object.hasOwn(CHECKS, name))
      .map((name) => `Unknown option "${name}". The options are ${Object.keys(CHECKS).join(', ')}.`),
    ...Object.entries(CHECKS)
      .filter(([name, [test]]) => !test(settings[name as keyof Settings]))
      .map(([name, [, expected]]) => `Option "${name}": expected ${expected}`),
  ];
  if (faults.length > 0) throw new SetupError(faults.join('\n'));
  return settings;
}

function warnProcess(sentence: string): void {
  process.emitWarning(sentence, 'RangelightWarning');
}
