import { expect, it } from 'vitest';
import { FIELDS, query } from '../contract/backend-schema.js';
import { open } from './helpers.js';

it.each([
  ['asc', ['pear', 'plum', 'both', 'none']],
  ['desc', ['both', 'plum', 'pear', 'none']],
])('sorts a record with two titles by its first, and one with none last, in %s order', async (order, expected) => {
  const records = [
    { id: 'none' },
    { id: 'plum', title: 'Plum' },
    { id: 'both', title: ['Quince', 'Apple'] },
    { id: 'pear', title: 'Pear' },
  ];
  const { hits } = await (await open({ records })).search(query({ sort: { field: FIELDS.title, order } }));
  expect(hits.map(({ id }) => id)).toEqual(expected);
});
