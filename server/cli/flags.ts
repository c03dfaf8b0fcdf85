import { type InputOptions, inputOptions } from '../config/input.js';
import { SetupError } from '../errors.js';
import { flagOf } from '../ingest/read/source.js';

export type Engine = 'solr' | 'opensearch';

export interface FileFlags extends Omit<InputOptions, 'columns'> {
  config?: string;
}

export interface IndexFlags extends FileFlags {
  out?: string;
  to?: string;
  engine?: Engine;
}

export interface ServeFlags extends FileFlags {
  engine?: Engine;
  port: number;
  host: string;
  trustProxy?: string;
  logLevel?: 'info' | 'warn' | 'error' | 'silent';
}

export function inputFrom(flags: FileFlags): InputOptions {
  return Object.fromEntries(Object.entries(flags).filter(([name]) => name in inputOptions.shape));
}

/** A flag that can have no effect is a mistake. */
export function refuseFileFlags(flags: FileFlags, what: string): void {
  const [name] = Object.keys(inputFrom(flags));
  if (name) throw new SetupError(`${flagOf(name)} is for a file of records, not for ${what}.`);
}

export function isUrl(source: string): boolean {
  return /^[a-z][a-z\d+]+:\/\//i.test(source);
}
