import { SetupError } from '../base/errors.js';
import { type InputOptions, inputOptions } from '../base/options/input.js';
import { flagOf } from '../ingest/read/source.js';

export type EngineName = 'solr' | 'opensearch';

export interface FileFlags extends Omit<InputOptions, 'columns'> {
  config?: string;
}

export interface EngineFlags {
  engine?: EngineName;
  deadline?: number;
  tlsCa?: string;
  tlsCert?: string;
  tlsKey?: string;
}

export interface IndexFlags extends FileFlags, EngineFlags {
  out?: string;
  to?: string;
  shards?: number;
  replicas?: number;
}

export interface ServeFlags extends FileFlags, EngineFlags {
  port: number;
  host: string;
  trustProxy?: string;
  imageHosts?: string[];
  watch?: boolean;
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

const ENGINE_FLAGS = ['engine', 'deadline', 'tlsCa', 'tlsCert', 'tlsKey', 'shards', 'replicas'];

export function refuseEngineFlags(flags: EngineFlags): void {
  const name = ENGINE_FLAGS.find((flag) => flag in flags);
  if (name) throw new SetupError(`${flagOf(name)} is for the URL of an engine, not for a file.`);
}

export function isUrl(source: string): boolean {
  return /^[a-z][a-z\d+]+:\/\//i.test(source);
}
