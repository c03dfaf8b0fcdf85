import { z } from 'zod';
import { SetupError } from '../../base/errors.js';
import { optionHint } from '../../base/options/nearest-name.js';
import { shapeOf } from '../../base/options/shape.js';
import type { Backend } from '../../query/backend.js';

export type Records = Iterable<object> | AsyncIterable<object>;

interface FileSettings {
  /** The path of an index built by `rangelight index`. */
  file: string;
}

interface RecordsSettings {
  /** The records, or a function that gives them. They are read at start and at each reload, into a private index. */
  records: Records | (() => Records | Promise<Records>);
  /**
   * Is told what could not be read.
   * @default each sentence becomes a process warning
   */
  onWarning?: (sentence: string) => void;
}

export type EmbeddedOptions = FileSettings | RecordsSettings;

export const isIterable = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && (Symbol.iterator in value || Symbol.asyncIterator in value);

export const fileOptions = z.strictObject(
  shapeOf<FileSettings>()({ file: z.string('must be the path of an index').min(1, 'must not be empty') }),
);
export const recordsOptions = z.strictObject(
  shapeOf<RecordsSettings>()({
    records: z.custom<RecordsSettings['records']>(
      (records) => isIterable(records) || typeof records === 'function',
      'must be a list of records, or an iterable or async iterable of them, or a function that gives one',
    ),
    onWarning: z
      .custom<(sentence: string) => void>((value) => typeof value === 'function', 'must be a function')
      .optional(),
  }),
);

/** Searches in this process, with no server to run. */
export function embeddedBackend(options: EmbeddedOptions): Backend {
  if (typeof options !== 'object' || options === null || 'file' in options === 'records' in options) {
    throw new SetupError('embeddedBackend needs one of the options "file" and "records", and not both.');
  }
  const expected = 'file' in options ? fileOptions : recordsOptions;
  const issue = expected.safeParse(options).error?.issues[0];
  if (issue?.code === 'unrecognized_keys') {
    const source = 'file' in options ? 'file' : 'records';
    const [name = ''] = issue.keys;
    const hint = optionHint(name, Object.keys(expected.shape));
    throw new SetupError(`embeddedBackend with "${source}" has no option "${name}".${hint}`);
  }
  if (issue) throw new SetupError(`The embeddedBackend option "${issue.path.join('.')}" ${issue.message}.`);
  return { open: async (schema) => (await import('./open.js')).openEmbedded(options, schema) };
}
