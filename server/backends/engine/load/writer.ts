import { SetupError } from '../../../base/errors.js';
import type { EngineColumn } from '../clause.js';
import type { Engine } from '../engine.js';
import type { Transport } from '../http/transport.js';
import type { Document } from '../layout/own-document.js';

export interface Sizing {
  shards: number;
  /** Copies besides the first. By default one, if there is a second node to hold it. */
  replicas: number | undefined;
}

/** A document that the engine did not take. */
export interface Failure {
  /** In the batch. */
  place: number;
  reason: string;
  /** The engine was too busy, and may take it later. */
  passing: boolean;
}

/** Writes a new generation of an index, under a name of its own, and then points the public name at it. */
export interface IndexWriter {
  /** Throws unless the public name is free, or is one that we made. */
  checkTarget(): Promise<void>;
  create(columns: EngineColumn[], sizing: Sizing): Promise<void>;
  /** The key makes sending a document twice harmless. */
  encode(document: Document, key: string): string;
  write(encoded: string[]): Promise<Failure[]>;
  /** Makes all that was written searchable, and gives the number of records. */
  commit(): Promise<number>;
  publish(): Promise<void>;
  /** Every generation under this public name that bears our mark. */
  generations(): Promise<string[]>;
  remove(generation: string): Promise<void>;
}

/** An engine that records can be loaded into. */
export interface LoadTarget extends Pick<Engine, 'key' | 'name'> {
  writer(transport: Transport, generation: string): IndexWriter;
}

/** Names sort by age. */
export function newGeneration(name: string): string {
  return `${name}_rangelight_${Date.now().toString(36).padStart(9, '0')}`;
}

export function isGeneration(candidate: string, name: string): boolean {
  return candidate.startsWith(name) && /^_rangelight_[0-9a-z]{9}$/.test(candidate.slice(name.length));
}

export function notOursError(name: string): SetupError {
  return new SetupError(`"${name}" exists, and Rangelight did not make it, so it is left alone. Choose another name.`);
}
