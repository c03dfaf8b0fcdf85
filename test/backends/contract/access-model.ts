// Untidy records, any condition on them, and who should be visible. It shares no code with the product.
import fc from 'fast-check';

const UNREADABLE = Symbol('unreadable');

// Each entry is what a record holds, and what a person would read there. Dates are whole years.
const HELD = {
  group: [
    [undefined, []],
    ['  ', []],
    [[], []],
    ['public', ['public']],
    [' public ', ['public']],
    ['staff', ['staff']],
    [
      ['public', 'staff'],
      ['public', 'staff'],
    ],
    [{ name: 'staff' }, [UNREADABLE]],
    [
      ['public', { name: 'staff' }],
      ['public', UNREADABLE],
    ],
  ],
  level: [
    [null, []],
    [0, [0]],
    [1.5, [1.5]],
    ['3', [3]],
    [9, [9]],
    [
      [1, 9],
      [1, 9],
    ],
    ['top secret', [UNREADABLE]],
    [
      [1, 'ask'],
      [1, UNREADABLE],
    ],
    [true, [UNREADABLE]],
  ],
  closedUntil: [
    [undefined, []],
    ['', []],
    [1990, [1990]],
    ['2031', [2031]],
    [
      ['1990', '2050'],
      [1990, 2050],
    ],
    ['indefinitely', [UNREADABLE]],
    ['2030-02-31', [UNREADABLE]],
    [
      ['1990', 'until further notice'],
      [1990, UNREADABLE],
    ],
    [{ year: 2050 }, [UNREADABLE]],
  ],
  withdrawn: [
    [undefined, []],
    [2000, [2000]],
    ['never', [UNREADABLE]],
  ],
};

export const FILTER_FIELDS = { group: 'text', level: 'number', closedUntil: 'date', withdrawn: 'date' };

const picks = fc.sample(
  fc.record(Object.fromEntries(Object.entries(HELD).map(([name, entries]) => [name, fc.constantFrom(...entries)]))),
  { seed: 11, numRuns: 60 },
);
const partOf = (pick, place) => Object.fromEntries(Object.entries(pick).map(([name, entry]) => [name, entry[place]]));

/** A record's word, and its year, belong to it alone, so any trace of it on a page can be seen. */
export const RECORDS = picks.map((pick, at) => ({
  id: `r${at}`,
  title: `Title mark${at}x`,
  word: `mark${at}x`,
  year: 1800 + at,
  ...partOf(pick, 0),
}));

const TELLTALES = { word: { kind: 'terms', autocomplete: true, limit: -1 }, year: { kind: 'range', numSegments: 60 } };

export const FACET_SETS = {
  'no facets': {},
  'ranges on the tested fields': {
    ...TELLTALES,
    closedUntil: { kind: 'range' },
    level: { kind: 'range', valueType: 'number' },
    group: { kind: 'tree' },
  },
  'spans and terms on the tested fields': {
    ...TELLTALES,
    closed: { kind: 'range', field: 'closedUntil', endField: 'withdrawn', timeZone: 'Asia/Tokyo' },
    gone: { kind: 'range', field: 'withdrawn', endField: 'closedUntil' },
    level: { kind: 'terms' },
    group: { kind: 'choices', choices: { low: { where: { field: 'group', lt: 5 } } } },
  },
};

const testOf = (fields, tests) =>
  fc.tuple(fc.constantFrom(...fields), fc.constantFrom(...tests)).map(([field, test]) => ({ field, ...test }));

export const conditions = fc.letrec((tie) => ({
  condition: fc.oneof(
    { maxDepth: 3 },
    testOf(Object.keys(HELD), [{ exists: true }, { exists: false }, { in: [] }]),
    testOf(['group'], [{ eq: 'public' }, { eq: 'staff' }, { in: ['staff', 'donor'] }]),
    testOf(['level'], [{ lte: 1 }, { gt: 3 }, { gte: 1, lt: 9 }, { eq: 9 }, { in: [0, 3] }]),
    testOf(['closedUntil', 'withdrawn'], [{ gt: '2026' }, { lte: '2026' }, { gte: '2000', lt: '2040' }]),
    fc.record({ not: tie('condition') }),
    fc.record({ not: tie('condition') }),
    fc.record({ all: fc.array(tie('condition'), { minLength: 1, maxLength: 3 }) }),
    fc.record({ any: fc.array(tie('condition'), { maxLength: 3 }) }),
  ),
})).condition;

const [NO, MAYBE, YES] = [0, 0.5, 1];

function verdict(read, where) {
  if (where.not) return YES - verdict(read, where.not);
  if (where.all) return Math.min(...where.all.map((part) => verdict(read, part)));
  if (where.any) return Math.max(NO, ...where.any.map((part) => verdict(read, part)));
  const values = read[where.field];
  if ('exists' in where) return values.length > 0 === where.exists ? YES : NO;
  if (where.in?.length === 0) return NO;
  const { gt = -Infinity, gte = -Infinity, lt = Infinity, lte = Infinity } = where;
  const wanted = 'eq' in where ? [where.eq] : where.in;
  const passes = (value) => wanted?.includes(value) ?? (value > +gt && value >= +gte && value < +lt && value <= +lte);
  return Math.max(NO, ...values.map((value) => (value === UNREADABLE ? MAYBE : Number(passes(value)))));
}

/** The records that surely meet a condition. */
export function visibleUnder(where) {
  return RECORDS.filter((_, at) => verdict(partOf(picks[at], 1), where) === YES);
}
