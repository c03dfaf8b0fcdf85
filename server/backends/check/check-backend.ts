import { z } from 'zod';
import { parseOptions } from '../../base/options/parse.js';
import { shapeOf } from '../../base/options/shape.js';
import type { LoadBackend } from './compare.js';
import { OPTIONAL_KEYS, type OptionalKey } from './records.js';

interface CheckOptions {
  /**
   * Keys of the check's records whose kind of value the backend does not serve.
   * @default []
   */
  without?: readonly OptionalKey[];
}

const checkOptions = z.strictObject(shapeOf<CheckOptions>()({ without: z.array(z.enum(OPTIONAL_KEYS)).default([]) }));

/**
 * Checks a backend against the contract. `load` stores the records that it is given, and returns a backend over them.
 * Rejects with an error that shows the queries which were answered wrongly.
 */
export async function checkBackend(load: LoadBackend, options: CheckOptions = {}): Promise<void> {
  const { without } = parseOptions(checkOptions, options);
  await (await import('./compare.js')).compareWithEmbedded(load, without);
}
