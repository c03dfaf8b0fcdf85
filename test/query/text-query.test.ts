import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseText, writeText } from '../../server/query/text-query.js';

const word = (text) => ({ kind: 'word', text });
const phrase = (text) => ({ kind: 'phrase', text });
const prefix = (text) => ({ kind: 'prefix', text });

describe('parseText', () => {
  it.each([
    ['turner -sketch', [[word('turner')]], [word('sketch')]],
    ['“self  portrait” -"the artist" -stud*', [[phrase('self portrait')]], [phrase('the artist'), prefix('stud')]],
    ['a OR "b c" OR d* e', [[word('a'), phrase('b c'), prefix('d')], [word('e')]], []],
    ['a AND b AND -c', [[word('a')], [word('b')]], [word('c')]],
    ['  ', [], []],
  ])('reads the operators in %j', (typed, required, excluded) => {
    expect(parseText(typed)).toEqual({ required, excluded });
  });

  it.each([
    'a or b',
    'OR a',
    'a OR',
    'a OR OR b',
    'AND',
    '"a b',
    '12" x 8"',
    'a - b',
    '--a',
    'a-b',
    '*a',
    'a*b',
    'a **',
    'title:a',
  ])('takes %j for plain words', (typed) => {
    const { required, excluded } = parseText(typed);
    expect([required.map((terms) => terms.map(({ kind }) => kind)), excluded]).toEqual([
      typed.split(' ').map(() => ['word']),
      [],
    ]);
  });

  const piece = fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom(...'"“”«*-\' \t', ' ', ' -', ' OR ', ' AND ', 'OR', 'a', 'b', '1') },
    { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 2 }) },
  );
  const typings = fc.array(piece, { maxLength: 16, size: 'max' }).map((pieces) => pieces.join(''));

  it('reads anything, and reads what it writes as the same search', () => {
    const property = fc.property(typings, (typed) => {
      expect(parseText(writeText(parseText(typed)))).toEqual(parseText(typed));
    });
    fc.assert(property, { seed: 1, numRuns: 10_000 });
  });

  it('loses no letter or digit but those of its operators', () => {
    const letters = (text) => [...text.replace(/or|and|[^\p{L}\p{N}]/giu, '')].sort();
    const property = fc.property(typings, (typed) => {
      expect(letters(writeText(parseText(typed)))).toEqual(letters(typed));
    });
    fc.assert(property, { seed: 2, numRuns: 5000 });
  });
});
