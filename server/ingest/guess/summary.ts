import type { InputOptions } from '../../base/options/input.js';
import type { GuessedConfig } from './guess.js';

const plain = (name: string): string => name.replace(/\p{Cc}/gu, ' ');

/** A few lines on what was guessed. */
export function summarize(config: GuessedConfig, { columns = {} }: InputOptions): string[] {
  const facets = Object.values(config.facets);
  const list = (test: (facet: (typeof facets)[number]) => boolean): string =>
    facets
      .filter(test)
      .map(({ field, endField, kind }) => {
        const { dateOrder, separator, decimal } = Object.hasOwn(columns, field) ? (columns[field] ?? {}) : {};
        const details = [
          kind === 'tree' && 'a tree',
          dateOrder && (dateOrder === 'dmy' ? 'day first' : 'month first'),
          separator && `split at ${JSON.stringify(separator)}`,
          decimal === ',' && 'decimal comma',
        ].filter(Boolean);
        return `${field}${endField ? ` to ${endField}` : ''}${details.length > 0 ? ` (${details.join(', ')})` : ''}`;
      })
      .join(', ');
  const lines = {
    id: config.idField ?? 'none found, so records are numbered, and their links will move when rows do',
    title: config.titleField,
    shown: config.showFields.join(', '),
    picture: config.imageField,
    search: `${config.searchFields.join(', ')} (language ${config.search.language ?? 'not set'})`,
    codes: config.search.idFields?.join(', '),
    dates: list(({ kind, valueType }) => kind === 'range' && !valueType) || 'none found',
    terms: list(({ kind }) => kind !== 'range'),
    numbers: list(({ valueType }) => valueType === 'number'),
  };
  return Object.entries(lines).flatMap(([label, text]) => (text ? `  ${label.padEnd(8)}${plain(text)}` : []));
}
