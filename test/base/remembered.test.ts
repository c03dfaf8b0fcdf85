import { afterEach, expect, it, vi } from 'vitest';
import { isTimeZone } from '../../server/base/dates/zone.js';
import { remembered } from '../../server/base/locale/remembered.js';
import { nameOrder } from '../../server/query/select-terms.js';

afterEach(() => vi.restoreAllMocks());

it('starts afresh when it is full, and not before', () => {
  const computed = [];
  const recall = remembered(2, (key) => computed.push(key));
  for (const key of 'abaccb') recall(key);
  expect(computed).toEqual(['a', 'b', 'c', 'b']);
});

const inMixedCase = (text, bits) =>
  [...text].map((letter, place) => ((bits >> place) & 1 ? letter.toUpperCase() : letter)).join('');

it.each([
  ['Collator', (number) => nameOrder(`en-x-${number}`)],
  ['DateTimeFormat', (number) => isTimeZone(inMixedCase('australia/perth', number))],
])('does not keep a %s for each of 300 names', (kind, use) => {
  for (let number = 0; number < 300; number++) use(number);
  const made = vi.spyOn(Intl, kind);
  use(299);
  expect(made).toHaveBeenCalledTimes(0);
  use(0);
  expect(made).toHaveBeenCalledTimes(1);
});
