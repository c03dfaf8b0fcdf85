import { textsAt } from '../../../server/base/record.js';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import type { Source } from '../dataset.js';

/** A record as a reader knows it, and as the peers get it. */
export interface Document {
  id: string;
  title: string;
  /** The first search field after the title. */
  maker: string;
  /** Every search field but the title. */
  text: string;
  /** What a result shows and no search covers. */
  unsearched: string;
}

export function documentsOf(source: Source): Document[] {
  const { schema, showFields } = resolveConfig(source.config);
  const others = schema.searchFields.filter((name) => name !== schema.titleField);
  const unsearched = showFields.filter((name) => !schema.searchFields.includes(name));
  return Array.from(source.records(source.count), (record) => {
    const textOf = (names: string[]) => names.flatMap((name) => textsAt(record, name)).join(' ');
    return {
      id: textOf([schema.idField]),
      title: textOf([schema.titleField]),
      maker: textOf(others.slice(0, 1)),
      text: textOf(others),
      unsearched: textOf(unsearched),
    };
  });
}

/** Words as a reader types them: in lower case, without accents or the marks round them. */
export function wordsOf(text: string): string[] {
  const plain = text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().replace(/’/g, "'");
  return plain.match(/[\p{L}\p{N}]+(?:'\p{L}+)*/gu) ?? [];
}
