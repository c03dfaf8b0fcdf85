// Undoes what scripts and repositories do to records when they export them. This is the option `input.tidy`.
import type { InputOptions } from '../../base/options/input.js';
import { type SourceRecord, textsOf } from '../../base/record.js';
import { readLiteral } from '../values/literal.js';
import { cleanRecord } from './json-records.js';
import type { RecordFile, Source } from './source.js';

/** Only what programs write. "Unknown" and "None" may be real values. */
const NULL_MARK = /^(?:NULL|null|\\N|NaN|nan|NaT|<NA>|#N\/A|#(?:REF|VALUE|NUM|NULL|DIV\/0)!|#NAME\?)$/;
const LONGEST_NULL_MARK = 7;
/** As DSpace writes a column for each language: dc.title[en_US], dc.title[]. */
const LANGUAGE_TAG = /(?<=\w\.\w+)\[(?:[a-z]{2,3}(?:[_-]\w{2,4})?|\*|)\]$/;
const WHOLE_FLOAT = /^-?\d+\.0$/;

type Mend = 'nulls' | 'floats' | 'literals' | 'languages';

const MENDS: Record<Mend, string> = {
  nulls: 'took marks such as NULL and NaN for no value',
  floats: 'wrote whole numbers without ".0"',
  literals: 'read the lists that a script wrote into cells',
  languages: 'joined the columns that differ only in a language tag',
};

/** Some mends depend on a whole column, so they are exact from the second pass over the records. */
export class Tidier {
  readonly #isTable: boolean;
  readonly #mended = new Set<Mend>();
  readonly #withWholeFloats = new Set<string>();
  readonly #withOtherValues = new Set<string>();
  readonly #withNA = new Set<string>();

  constructor(isTable: boolean) {
    this.#isTable = isTable;
  }

  /** What has been mended so far. */
  get mends(): Mend[] {
    const hasFloats = [...this.#withWholeFloats].some((column) => !this.#withOtherValues.has(column));
    return [...this.#mended, ...(hasFloats ? (['floats'] as const) : [])];
  }

  tidy(record: SourceRecord): SourceRecord {
    let hasTags = false;
    for (const key in record) {
      const value = record[key];
      if (typeof value === 'string' && value !== '') record[key] = this.#tidyText(value, key);
      hasTags ||= key.endsWith(']') && LANGUAGE_TAG.test(key);
    }
    return hasTags ? this.#joinLanguages(record) : record;
  }

  #tidyText(text: string, column: string): unknown {
    // R writes NA in every column. In just one, it may be Namibia.
    const isNA = text === 'NA' && this.#withNA.add(column).size > 1;
    if (isNA || (text.length <= LONGEST_NULL_MARK && NULL_MARK.test(text))) {
      this.#mended.add('nulls');
      return '';
    }
    if (!this.#isTable || text === 'NA') return text;
    if (!this.#withOtherValues.has(column)) {
      // pandas turns a column of whole numbers into decimals as soon as it has a blank.
      const isWholeFloat = WHOLE_FLOAT.test(text);
      (isWholeFloat ? this.#withWholeFloats : this.#withOtherValues).add(column);
      if (isWholeFloat) return text.slice(0, -2);
    }
    const literal = text[0] === '[' || text[0] === '{' ? readLiteral(text) : undefined;
    if (!literal || cleanRecord(literal)) return text;
    this.#mended.add('literals');
    return literal;
  }

  #joinLanguages(record: SourceRecord): SourceRecord {
    this.#mended.add('languages');
    const joined = new Map<string, unknown>();
    for (const [key, value] of Object.entries(record)) {
      const name = key.replace(LANGUAGE_TAG, '');
      const values = joined.has(name) ? [...new Set(textsOf([joined.get(name), value]))] : [value];
      joined.set(name, values.length > 1 ? values : (values[0] ?? ''));
    }
    return Object.fromEntries(joined);
  }
}

export function tidied(file: RecordFile, tidier: Tidier): RecordFile {
  return {
    ...file,
    jsonOf: undefined,
    async *batches() {
      for await (const batch of file.batches()) yield batch.map((record) => tidier.tidy(record));
    },
  };
}

/** For a guessed configuration: the option, if it does anything, so that the configuration gives the same records again. */
export function keepTidying({ mends }: Tidier, { columns = {} }: InputOptions, { notes }: Source): InputOptions {
  if (mends.length > 0) {
    const done = mends.map((mend) => MENDS[mend]).join('; ');
    notes.add(`Tidied the records: ${done}. To keep them as written, set input.tidy to false (--no-tidy).`);
  }
  return mends.length > 0 || Object.values(columns).some(({ blanks }) => blanks?.length) ? { tidy: true } : {};
}

/** Takes a column's `blanks` out of the record itself, so that no page says "Died: 0". */
export function blankRemover({ columns = {} }: InputOptions): (record: SourceRecord) => SourceRecord {
  const listed = Object.entries(columns).filter(([, { blanks }]) => blanks?.length);
  return (record) => {
    for (const [name, { blanks }] of listed) if (blanks?.includes(String(record[name]))) record[name] = '';
    return record;
  };
}
