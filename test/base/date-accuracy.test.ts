import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { yearOf } from '../../server/base/dates/calendar.js';
import { readRecordDate } from '../../server/base/dates/record-date.js';
import { hasOutsideData, outsideFile } from '../support/outside-data.js';

/** Each museum's file, and its columns of date text, first year and last year. */
const MUSEUMS = [
  ['met-lions.csv.gz', 'objectDate', 'objectBeginDate', 'objectEndDate'],
  ['williams-objects.jsonl.gz', 'creation_date', 'creation_date_earliest', 'creation_date_latest'],
  ['tate-artworks.jsonl.gz', 'dateText', 'startYear', 'endYear'],
];

function recordsOf(name) {
  const text = gunzipSync(readFileSync(outsideFile(`data/${name}`))).toString();
  return name.includes('.csv') ? parse(text, { columns: true }) : JSON.parse(`[${text.trim().replaceAll('\n', ',')}]`);
}

/** Every year that the text spells out, found without the reader: as digits, as a short end, or as a century's first or last. */
function yearsSpeltIn(text) {
  const all = (pattern, yearsOf) => [...text.matchAll(pattern)].flatMap(([, ...groups]) => yearsOf(...groups));
  const [before, after] = [/B\.?C/.test(text), !/^[^;]*B\.?C[^;]*$/.test(text) || /A\.D|CE\b(?<!BCE)/.test(text)];
  const signed = (years) => years.flatMap((year) => [...(before ? [-year] : []), ...(after ? [year] : [])]);
  return [
    ...signed(all(/(?<!\d)(\d+)(?![\dstnr])/g, (digits) => [Number(digits)])),
    ...all(/(\d{4})–(\d\d?)\b/g, (year, end) => [Number(year.slice(0, -end.length) + end)]),
    ...all(/(\d+)(?:st|nd|rd|th)/g, (count) => [
      ...(before ? [-count * 100, -count * 100 + 99] : []),
      ...(after ? [count * 100 - 100, count * 100 - 1] : []),
    ]),
  ];
}

describe.skipIf(!hasOutsideData)("the reader beside museums' own years", () => {
  it.each(MUSEUMS)('is more than a century from those of %s only where the text is', (name, ...columns) => {
    const far = new Map();
    const tally = { withDigits: 0, undated: 0, far: 0 };
    for (const record of recordsOf(name)) {
      const [text, ...own] = columns.map((column) => record[column] ?? '');
      if (
        !/\d/.test(text) ||
        !own.every((year) => /^-?\d+(\.0)?$/.test(year)) ||
        own.every((year) => Number(year) === 0)
      )
        continue;
      tally.withDigits++;
      const spans = readRecordDate(text, { timeZone: 'UTC' });
      if (typeof spans === 'string') {
        tally.undated++;
        continue;
      }
      const years = spans.flat().map(yearOf);
      if (Math.abs(Math.min(...years) - own[0]) <= 100 && Math.abs(Math.max(...years) - own[1]) <= 100) continue;
      tally.far++;
      far.set(text, `${text}: read as ${[...new Set(years)].join(', ')}; the museum has ${own.map(Number).join(', ')}`);
      expect(yearsSpeltIn(text), text).toEqual(expect.arrayContaining(years));
    }
    console.log([`${name}: ${JSON.stringify(tally)}`, ...far.values()].join('\n'));
    expect(tally.undated / tally.withDigits).toBeLessThan(0.01);
  });
});
