import fc from 'fast-check';
import { expect, it } from 'vitest';
import { yearOf } from '../../server/base/dates/calendar.js';
import { readRecordDate } from '../../server/base/dates/record-date.js';

function yearsIn(text) {
  const spans = readRecordDate(text, { timeZone: 'UTC' });
  return typeof spans === 'string' ? [] : spans.map((span) => span.map(yearOf));
}

const ordinal = (count) =>
  `${count}${['st', 'nd', 'rd'][count % 10 === count || count > 20 ? (count % 10) - 1 : 3] ?? 'th'}`;
const between = (min, max) => fc.integer({ min, max });
const part = fc.constantFrom('', 'mid-', 'early ', 'late ', 'first half of the ', '2nd quarter of ', 'probably mid-');
const about = fc.constantFrom('', 'ca. ', 'c.', 'dated ', 'possibly ');
const dash = fc.constantFrom('–', '-', ' - ');
const bc = fc.constantFrom(' BC', ' B.C.', ' BCE');
const form = (parts, write) => fc.tuple(...parts).map((values) => write(...values));

/** Each is a text as a cataloguer writes it, and the years that it was written from. */
const commonEra = fc.oneof(
  form([about, between(1000, 2020)], (c, year) => [`${c}${year}`, year, year]),
  form([about, between(1000, 1900), dash, between(1, 120)], (c, year, to, more) => [
    `${c}${year}${to}${year + more}`,
    year,
    year + more,
  ]),
  form([about, between(10, 19), between(0, 40), between(41, 99)], (c, hundreds, from, to) => [
    `${c}${hundreds * 100 + from}–${to}`,
    hundreds * 100 + from,
    hundreds * 100 + to,
  ]),
  form([between(180, 199), between(0, 4), between(5, 9)], (tens, from, to) => [
    `${tens}${from}–${to}`,
    tens * 10 + from,
    tens * 10 + to,
  ]),
  form([fc.constantFrom('', 'mid-', 'late '), between(150, 201)], (some, tens) => [
    `${some}${tens}0s`,
    tens * 10,
    tens * 10 + 9,
  ]),
  form([part, between(2, 21)], (some, count) => [
    `${some}${ordinal(count)} century`,
    count * 100 - 100,
    count * 100 - 1,
  ]),
  form([part, between(2, 17), dash, part, between(1, 3)], (some, count, to, other, more) => [
    `${some}${ordinal(count)}${to}${other}${ordinal(count + more)} century`,
    count * 100 - 100,
    (count + more) * 100 - 1,
  ]),
  form([between(1, 28), between(1700, 2020)], (day, year) => [`May ${day}, ${year}`, year, year]),
  form([between(1, 28), between(1700, 2020)], (day, year) => [`${day} June ${year}`, year, year]),
  form([between(1, 20), dash, between(1700, 2020)], (day, to, year) => [
    `May ${day}${to}${day + 2},${year}`,
    year,
    year,
  ]),
  form([between(100, 900), between(1, 99)], (year, more) => [`A.D. ${year}–${year + more}`, year, year + more]),
);
const beforeCommonEra = fc.oneof(
  form([about, between(1, 3000), bc], (c, year, era) => [`${c}${year}${era}`, -year, -year]),
  form([about, between(100, 2500), dash, between(1, 500), bc], (c, year, to, more, era) => [
    `${c}${year + more}${to}${year}${era}`,
    -year - more,
    -year,
  ]),
  form([part, between(1, 20), dash, part, bc], (some, count, to, other, era) => [
    `${some}${ordinal(count + 1)}${to}${other}${ordinal(count)} century${era}`,
    -count * 100 - 100,
    -count * 100 + 99,
  ]),
);
const twoCalendars = fc.oneof(
  form([between(700, 1300)], (hijri) => [`A.H. ${hijri}/${hijri + 590} CE`, hijri + 590, hijri + 590]),
  form([between(700, 1300)], (hijri) => [`${hijri} AH/${hijri + 590}–${hijri + 591} CE`, hijri + 590, hijri + 591]),
  form([between(700, 1300)], (hijri) => [`${hijri + 590} (A.H. ${hijri})`, hijri + 590, hijri + 590]),
);
const noDate = form(
  [fc.constantFrom('Dynasty #', 'no. #', 'vol. #', 'plate #', 'Meiji #', 'edition of #', '# copies'), between(1, 31)],
  (text, count) => [text.replace('#', count)],
);
const anyDate = fc.oneof(commonEra, commonEra, beforeCommonEra, twoCalendars);
const seeded = { seed: 18, numRuns: 2000 };

it('reads each form by itself', () => {
  fc.assert(
    fc.property(anyDate, ([text, ...years]) => void expect(yearsIn(text), text).toEqual([years])),
    seeded,
  );
});

it('gives no span that joined dates do not hold, and reads nearly all that they do', () => {
  const joints = ['#; #', '#, #', '# (#)', '#, printed #', '# or #', '# and probably #', '#, likely #', '# [#]'];
  const piece = fc.oneof(anyDate, anyDate, anyDate, noDate);
  let [held, read] = [0, 0];
  const holds = (joint, [first, ...firstYears], [second, ...secondYears]) => {
    // After "or", an era or the word "century" rightly covers the number before it too.
    const mayShare = firstYears.length === 0 || (firstYears[0] > 0 && secondYears[0] < 0);
    fc.pre(!(mayShare && / or | and /.test(joint)));
    const text = joint.replace('#', first).replace('#', second);
    const written = [firstYears, secondYears].filter((years) => years.length > 0);
    const spans = yearsIn(text);
    for (const span of spans) expect(written, text).toContainEqual(span);
    held += written.length;
    read += spans.length;
  };
  fc.assert(fc.property(fc.constantFrom(...joints), piece, piece, holds), seeded);
  expect(read / held).toBeGreaterThan(0.95);
});

it('makes one span of two dates that a dash joins', () => {
  const spans = ([first, ...firstYears], to, [second, ...secondYears]) => {
    fc.pre(firstYears[1] < secondYears[0] && secondYears[0] > 0);
    const text = `${first}${to}${second}`;
    for (const span of yearsIn(text)) expect(span, text).toEqual([firstYears[0], secondYears[1]]);
  };
  const first = fc.oneof(commonEra, beforeCommonEra);
  fc.assert(fc.property(first, fc.constantFrom('–', ' - ', ' to '), commonEra, spans), seeded);
});
