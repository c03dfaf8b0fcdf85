// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction

import type { TermCount, TermsResult } from '../../../query/counts.js';
import type { TermsRequest } from '../../../query/query.js';
import { containedWords, containsAll } from '../../../query/select-terms.js';
import type { Column, Sets } from '../columns.js';
import { dictionaryOf } from './dictionary.js';
import { type Among, type Groups, groupBy } from './groups.js';
import { derived } from './lookup.js';
import { Lowest } from './lowest.js';
import { setsWithAny, termMask } from './masks.js';
import { recordsByValue } from './pairs.js';
import { type Tally, tallyOfAll, tallyOfRest } from './tally.js';

const MOST_SHARE_COUNTED = 2 / 3;

/** Gives what `selectTerms` would, but works on places in the dictionary and makes objects only for the page. */
export function countTerms(request: TermsRequest, among: Among): TermsResult {
  const { field, children } = request;
  const groups = groupBy(field, among);
  const dictionary = dictionaryOf(groups.column);
  const counts = countValues(groups);
  const { places, more } = selectPage(request, groups.column, counts);
  const page = places.map((place): TermCount => ({ value: dictionary.values[place]!, count: counts[place]! }));
  const onPage = new Set(request.include.length ? page.map(({ value }) => value) : []);
  const rest = request.include
    .filter((value) => !onPage.has(value))
    .map((value): TermCount => ({ value, count: counts[dictionary.placeOf(value)] ?? 0 }));
  const terms = [...page, ...rest];

  if (field.type === 'path') {
    for (const term of terms) term.branch = dictionary.childrenOf(term.value).some((place) => counts[place]! > 0);
  }
  if (children) {
    const values = terms.map(({ value }) => dictionary.placeOf(value));
    const recordsOf = recordsByValue(among.records, groups.coding, groups, values);
    for (const [place, term] of terms.entries()) {
      const objects = field.nested === undefined ? among.objects : narrow(among, field.nested, groups.column, term);
      term.children = countTerms(children, { ...among, records: recordsOf[place]!, objects });
    }
  }
  return { type: 'terms', terms, more };
}

/** How many records have each value. The result is not the caller's to change. */
function countValues(groups: Groups): Int32Array {
  const { column, tally } = groups;
  if (tally === tallyOfAll(column)) return totalsOfValues(column);
  // A tree's sets have many members each, so it pays to count the records that are left out when they are fewer.
  if (groups.coding !== column || tally.codes.length < MOST_SHARE_COUNTED * column.totals.length)
    return countMembers(column, groups, tally);
  const totals = totalsOfValues(column);
  const counts = countMembers(column, column, tallyOfRest(column, tally));
  for (let place = 0; place < counts.length; place++) counts[place] = totals[place]! - counts[place]!;
  return counts;
}

const totalsOfValues = derived((column: Column) => countMembers(column, column, tallyOfAll(column)));

function countMembers(column: Column, { starts, members }: Sets, { codes, sizes }: Tally): Int32Array {
  const counts = new Int32Array(dictionaryOf(column).values.length);
  for (let group = 0; group < codes.length; group++) {
    const code = codes[group]!;
    const size = sizes[group]!;
    for (let at = starts[code]!, end = starts[code + 1]!; at < end; at++) counts[members[at]!]! += size;
  }
  return counts;
}

function selectPage(request: TermsRequest, column: Column, counts: Int32Array): { places: number[]; more: boolean } {
  const { offset, limit, minCount, initial } = request;
  const dictionary = dictionaryOf(column);
  const words = containedWords(request.contains);
  const folded = words.length > 0 ? dictionary[request.descendants ? 'foldedLastSteps' : 'folded'] : undefined;
  const initials = initial ? dictionary.initials : undefined;
  const ranks = request.sort === 'name' ? dictionary.nameRanks(request.locale) : undefined;
  const candidates = request.field.type === 'path' ? nodesWanted(request, column) : undefined;
  const end = limit === null ? Infinity : offset + limit;
  const lowest = new Lowest(end);
  let eligible = 0;
  for (let at = 0, length = candidates?.length ?? counts.length; at < length; at++) {
    const place = candidates ? candidates[at]! : at;
    if (counts[place]! < minCount) continue;
    if ((initials && initials[place] !== initial) || (folded && !containsAll(folded[place]!, words))) continue;
    eligible++;
    lowest.offer(ranks ? ranks[place]! : 0 - counts[place]!, place);
  }
  return { places: lowest.items().slice(offset), more: end < eligible };
}

function nodesWanted({ parent, descendants }: TermsRequest, column: Column): number[] {
  const dictionary = dictionaryOf(column);
  return descendants ? dictionary.descendantsOf(parent) : dictionary.childrenOf(parent);
}

/** Under a nested field's value, only the objects that have the value count. */
function narrow({ objects }: Among, path: string, column: Column, { value }: TermCount): Among['objects'] {
  const hasValue = setsWithAny(column, termMask(column, [value]));
  const passing = objects.get(path);
  const mask = new Uint8Array(column.codes.length);
  for (let object = 0; object < mask.length; object++) {
    mask[object] = hasValue[column.codes[object]!]! & (passing ? passing[object]! : 1);
  }
  return new Map(objects).set(path, mask);
}
