import { expect, it } from 'vitest';
import { catalogOf } from '../support/catalog.js';

const records = [{ year: 1900, type: 'map', size: 'big', tag: 'a' }];
const facets = {
  year: { kind: 'range' },
  type: { kind: 'terms', combine: 'or' },
  size: { kind: 'terms', single: true },
  tag: { kind: 'terms' },
};
const merge = (onto, from, to) =>
  catalogOf(records, { facets }).get(
    `merge?${new URLSearchParams({ onto: `?${onto}`, from: `?${from}`, to: `?${to}` })}`,
  );

it.each([
  ['a value joins a list', 'f[type][]=a', '', 'f[type][]=b', 'f[type][]=a&f[type][]=b'],
  ['a value leaves it', 'f[type][]=a&f[type][]=b', 'f[type][]=a', '', 'f[type][]=b'],
  ['a single value switches', 'f[size][]=a', '', 'f[size][]=b', 'f[size][]=b'],
  ['a range replaces a range', 'f[year]=1900&f[tag][]=a', '', 'f[year]=1950', 'f[year]=1950&f[tag][]=a'],
  ['"no value" stays where it is one tick more', 'missing=type', '', 'f[type][]=a', 'f[type][]=a&missing=type'],
  ['"no value" goes where all values are needed', 'missing=tag', '', 'f[tag][]=a', 'f[tag][]=a'],
  ['words go, a sort stays, and the page is the first', 'q=x&sort=title&page=2', 'q=x', '', 'sort=title'],
  ['a bookmark is read like any URL', 'f[year]=1900&f[tag][]=a', 'f=year:1900', '', 'f[tag][]=a'],
])('%s', async (_, onto, from, to, merged) => {
  const { status, headers } = await merge(onto, from, to);
  expect([status, decodeURIComponent(headers.location.split('?')[1])]).toEqual([303, merged]);
});

it('refuses a change that cannot be read, rather than drop it', async () => {
  expect((await merge('', '', 'f[year]=soon')).status).toBe(400);
});
