import { describe, expect, it } from 'vitest';
import { toDay } from '../../server/base/dates/calendar.js';
import { readNumber } from '../../server/base/read-number.js';
import { RecordTyper } from '../../server/ingest/typed-record.js';
import { IdSet } from '../../server/ingest/values/id-set.js';

const schemaOf = (fields, input) => ({
  idField: 'id',
  titleField: 'title',
  searchFields: ['title'],
  storedFields: [],
  fields,
  rawFilters: [],
  input,
});

function typeOne(field, record, input = undefined) {
  const typer = new RecordTyper(schemaOf([{ name: 'a', ...field }], input));
  return { values: typer.type({ id: 'r1', ...record }).values[0], warnings: typer.warnings() };
}

const date = { type: 'date', endName: 'b', timeZone: 'UTC', precision: 'year' };
const years = (from, to = from) => [toDay(from), toDay(to + 1) - 1];

describe('date fields', () => {
  it.each([
    [{ a: 0, b: 500 }, [years(0, 500)]],
    [{ a: '-500' }, [years(-500)]],
    [{ a: 1920, b: '2000' }, [years(1920, 2000)]],
    [{ a: 2000, b: 1920 }, [years(1920, 2000)]],
    [{ a: 1920, b: null }, [years(1920)]],
    [{ a: ' ', b: 1920 }, [years(1920)]],
    [{ a: [1901, '1901', 1905] }, [years(1901), years(1905)]],
    [{ a: [1900, null, 1950], b: [1910, 1930] }, [years(1900, 1910), years(1930), years(1950)]],
    [{ a: '1975, printed 2004' }, [years(1975), years(2004)]],
    [{ a: 'c.1997-9', b: 2003 }, [years(1997, 2003)]],
    [{ a: new Date('2020-01-01T00:00Z') }, [[toDay(2020), toDay(2020)]]],
    [{}, []],
  ])('reads %j', (record, values) => expect(typeOne(date, record)).toEqual({ values, warnings: [] }));

  it.each([
    [{ a: 0 }, years(0), '"a": took 1 value for the year 0'],
    [{ a: '1950', b: '0' }, years(0, 1950), '"b": took 1 value for the year 0'],
    [{ a: 1950, b: '9999-12-31' }, years(1950, 9999), '"b": took 1 value for the year 9999'],
  ])('keeps the placeholder in %j as a year, and names the options', (record, span, start) => {
    const { values, warnings } = typeOne(date, record);
    expect([values, warnings.map((warning) => warning.split(',')[0])]).toEqual([[span], [start]]);
    expect(warnings[0]).toMatch(/input\.columns\.[ab]\.blanks.*openEnd/);
    expect(typeOne(date, record, { columns: { a: { blanks: [] }, b: { blanks: [] } } }).warnings).toEqual([]);
  });

  it.each([
    ['marked', { a: 1950, b: 'Present' }, [years(1950, 9999)]],
    ['marked', { a: 1950, b: '9999-01-01' }, [years(1950, 9999)]],
    ['marked', { a: 1950 }, [years(1950)]],
    ['marked', { b: 9999 }, []],
    ['marked', { a: '195-' }, [years(1950, 1959)]],
    ['marked', { a: '1900-1910, 1950-' }, [years(1900, 1910), years(1950, 9999)]],
    ...['1950-', '[1950?]–', '1950 - present', '1950 to date', '1950/..', 'since 1950', '1950-9999'].map((a) => [
      'marked',
      { a },
      [years(1950, 9999)],
    ]),
    ['missing', { a: [1900, 1950], b: [1910] }, [years(1900, 1910), years(1950, 9999)]],
    ['missing', { a: 1950, b: 'unknown' }, [years(1950)]],
  ])('with openEnd %s, reads %j', (openEnd, record, values) => {
    expect(typeOne({ ...date, openEnd }, record).values).toEqual(values);
  });

  it('pairs the parts of cells by position', () => {
    const input = { columns: { a: { separator: ';' }, b: { separator: ';' } } };
    expect(typeOne(date, { a: '1900; 1950', b: '; 1960' }, input).values).toEqual([years(1900), years(1950, 1960)]);
  });

  it("prefers a column's own day-month order to the file's", () => {
    const input = { dateOrder: 'mdy', columns: { a: { dateOrder: 'dmy' } } };
    const { values } = typeOne(date, { a: '02/01/2020', b: '02/01/2020' }, input);
    expect(values).toEqual([[toDay(2020, 1, 2), toDay(2020, 2, 1)]]);
  });

  it('reports unreadable values with a count and distinct examples', () => {
    const typer = new RecordTyper(schemaOf([{ ...date, name: 'a' }]));
    const values = ['n.d.', 'n.d.', 1900, true, 'x', 'y'].map((a, id) => typer.type({ id, a }).values[0]);
    expect(values).toEqual([[], [], [years(1900)], [], [], []]);
    expect(typer.warnings()).toEqual([
      '"a": left out 5 values with no readable date, such as "n.d." (id 0), "true" (id 3), "x" (id 4).',
    ]);
  });

  it.each([
    [2_500_000, 'valueType: "number"'],
    [1e21, 'valueType: "number"'],
    ['24/05/17', 'input.shortYearsFrom'],
    ['2021-02-31', 'calendar does not have'],
    [{ year: 1900 }, 'Name a key'],
    [new Date(Number.NaN), 'no readable date'],
  ])('leaves %j undated and says why', (a, advice) => {
    expect(typeOne(date, { a })).toEqual({ values: [], warnings: [expect.stringContaining(advice)] });
  });
});

describe('numbers', () => {
  it.each([
    ['394', '.', 394],
    ['-0', '.', 0],
    ['.5', '.', 0.5],
    ['1,234.5', '.', 1234.5],
    ['12,34,567', '.', 1234567],
    ['1.2345E+03', '.', 1234.5],
    ['-$1,200', '.', -1200],
    ["1'234", '.', 1234],
    ['１２．５', '.', 12.5],
    ['1.234,5', ',', 1234.5],
    ['1\u00a0234,5 €', ',', 1234.5],
    ['−12,5', ',', -12.5],
  ])('reads %s with decimal mark %s', (text, mark, number) => expect(readNumber(text, mark)).toBe(number));

  it.each(['(left):', 'ea.316', '0x10', 'Infinity', 'NaN', '1e999', '12,5', '1 2', '12 x 14', '.', '$', '10²', '1½'])(
    'finds no number in %s',
    (a) => expect(typeOne({ type: 'number' }, { a })).toEqual({ values: [], warnings: [expect.stringContaining(a)] }),
  );

  it('rounds whole numbers down and refuses those past the limit', () => {
    expect(typeOne({ type: 'integer' }, { a: [-1.5, '2.9', 1e15] })).toEqual({
      values: [
        [-2, -2],
        [2, 2],
      ],
      warnings: [expect.stringContaining('beyond 999,999,999,999,999')],
    });
  });
});

describe('text fields', () => {
  it('splits cells, trims, and drops blanks and repeats', () => {
    const input = { columns: { a: { separator: '|' } } };
    expect(typeOne({ type: 'keyword' }, { a: ['x | y||x', 7, false] }, input).values).toEqual(['x', 'y', '7', 'false']);
  });

  it('reads paths from lists of steps and from strings', () => {
    const { values } = typeOne({ type: 'path' }, { a: [['p', 'q>r'], 'p > s'] });
    expect(values).toEqual(['p', 'p>q\\>r', 'p>s']);
  });

  it('keeps the values of each nested object apart', () => {
    const fields = [
      { type: 'keyword', name: 'role' },
      { type: 'keyword', name: 'role', nested: 'people' },
    ];
    const typed = new RecordTyper(schemaOf(fields)).type({ role: 'top', people: [{ role: 'x' }, null, { role: 'y' }] });
    expect(typed.values).toEqual([['top'], []]);
    expect(typed.objects.people.map(([, roles]) => roles)).toEqual([['x'], ['y']]);
  });
});

describe('ids', () => {
  it('keeps every record under an id of its own, and says so', () => {
    const typer = new RecordTyper(schemaOf([]));
    const ids = ['a', 'a~3', 'a', 'row-5', '', 0].map((id) => typer.type({ id }).id);
    expect(ids).toEqual(['a', 'a~3', 'a~3~3', 'row-5', 'row-5~5', '0']);
    expect(typer.warnings()).toEqual([
      expect.stringContaining('1 record with no id'),
      expect.stringMatching(/1 record with a duplicate id.*"a" \(record 3\)/),
    ]);
  });

  it('tells new ids from known ones as the set grows', () => {
    const set = new IdSet();
    const ids = Array.from({ length: 200_000 }, (_, index) => `N${index}`);
    expect(ids.filter((id) => set.add(id))).toHaveLength(ids.length);
    expect(ids.filter((id) => set.add(id))).toEqual([]);
  });
});
