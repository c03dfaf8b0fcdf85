import { SetupError, UnavailableError } from '../../base/errors.js';
import type { Schema, Searcher } from '../../query/backend.js';
import { answerQuery } from './answer.js';
import type { Engine } from './engine.js';
import { asSetupError, hasStatus } from './http/faults.js';
import type { Transport } from './http/transport.js';
import { type Inspected, inspect } from './inspect.js';
import { findNearWords } from './near-words.js';

// However many searches the engine refuses, the index is looked at again no more often than this.
const REINSPECT_MS = 5_000;

export function asOpeningError(error: unknown, { index }: Transport): unknown {
  if (hasStatus(error, 404)) return new SetupError(`There is no "${index}" to search. ${error.message}`);
  return asSetupError(error);
}

export async function openRemote(engine: Engine, transport: Transport, schema: Schema): Promise<Searcher> {
  const look = (): Promise<Inspected> => inspect(engine, schema, () => transport.begin());
  let current = await look().catch((error: unknown) => {
    transport.close();
    throw asOpeningError(error, transport);
  });

  let fresh = Promise.resolve(current);
  let lookedAt = -Infinity;
  const lookAgain = (): Promise<Inspected> => {
    if (performance.now() - lookedAt < REINSPECT_MS) return fresh;
    lookedAt = performance.now();
    fresh = look().catch((error: unknown) => {
      throw error instanceof SetupError ? new UnavailableError(error.message) : error;
    });
    return fresh;
  };

  return {
    async search(query, signal) {
      const call = transport.begin(signal);
      const used = current;
      try {
        return await answerQuery(query, used, call);
      } catch (error) {
        // A refusal may mean that the index has been replaced by one with other columns.
        if (!hasStatus(error, 400)) throw error;
        current = await lookAgain();
        if (current === used) throw error;
        return answerQuery(query, current, call);
      }
    },
    nearWords: ({ fields = schema.searchFields, ...request }, signal) =>
      findNearWords({ ...request, fields }, current, transport.begin(signal)),
    close: async () => transport.close(),
  };
}
