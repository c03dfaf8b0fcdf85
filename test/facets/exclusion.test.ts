import { describe, expect, it } from 'vitest';
import { catalogOf, hrefs, texts } from '../support/catalog.js';

const records = [
  { type: 'map', tags: ['red', 'blue'], place: 'EU>Paris', runs: [{ mode: 'online' }, { mode: 'on site' }] },
  { type: 'map', tags: ['red'], place: 'EU>Rome', runs: [{ mode: 'on site' }] },
  { type: 'print', tags: ['blue'], place: 'US>Boston' },
  { type: '[* TO *]' },
  {},
];
const facets = {
  type: { kind: 'terms', single: true, minCount: 0, labels: { map: 'Maps' } },
  tags: { kind: 'terms', combine: 'or' },
  place: { kind: 'tree', combine: 'or' },
  mode: { kind: 'terms', nested: 'runs' },
};
const site = catalogOf(records, { facets, limits: { filters: 4 } });
const itemOf = async (query, key, value) =>
  (await site.json(query)).facets[key].items.find((one) => one.value === value);

describe('leaving a value out', () => {
  it.each([
    ['f[-type][]=map', ['r2', 'r3', 'r4']],
    ['f[-type]=map&f[-type]=print', ['r3', 'r4']],
    ['f[tags][]=red&f[-tags][]=blue', ['r1']],
    ['f[-place][]=EU', ['r2', 'r3', 'r4']],
    ['f[place][]=EU&f[-place][]=EU>Rome', ['r0']],
    ['f[-mode][]=online', ['r1', 'r2', 'r3', 'r4']],
    ['f[-type][]=[* TO *]', ['r4']],
  ])('%s finds %j', async (query, ids) => {
    expect(await site.ids(query)).toEqual(ids);
  });

  it('is said in a chip, in the title and in the list, by its label', async () => {
    const { $ } = await site.get('?f[-type][]=map&f[tags][]=blue');
    expect(texts($, '.rl-chip')[0]).toBe('Type Not Maps');
    expect($('title').text()).toContain('Type: Not Maps');
    expect(texts($, '#rl-f-type .rl-label')).toEqual(['Not Maps', 'print']);
    expect(hrefs($, '#rl-f-type .rl-excluded a, #rl-f-type .rl-clear')).toEqual(['?f[tags][]=blue', '?f[tags][]=blue']);
  });

  it('holds when a single value is switched', async () => {
    expect((await itemOf('f[-type][]=map', 'type', 'print')).href).toBe('?f[type][]=print&f[-type][]=map');
  });

  it('is not offered for a selected value, or for the one that means "no value"', async () => {
    expect((await itemOf('', 'type', 'map')).excludeUrl).toBe('?f[-type][]=map');
    expect(await itemOf('f[type][]=map', 'type', 'map')).not.toHaveProperty('excludeUrl');
    expect(await itemOf('', 'type', '[* TO *]')).not.toHaveProperty('excludeUrl');
  });

  it('drops what was chosen below a node', async () => {
    const query = 'f[place][]=EU>Paris&f[place][]=US&f[-place][]=EU>Rome&open[place][]=EU';
    expect((await itemOf(query, 'place', 'EU')).excludeUrl).toBe('?f[place][]=US&f[-place][]=EU');
  });

  it('is offered to be lifted when it empties a search', async () => {
    const { $ } = await site.get('?f[tags][]=red&f[-type][]=map');
    expect(texts($, 'a').filter((text) => text.startsWith('Remove Type'))).toEqual([
      expect.stringMatching(/^Remove Type: Not Maps 2/),
    ]);
  });

  it('counts against the limit of filters', async () => {
    expect((await site.get(`?${[...'abcde'].map((tag) => `f[-tags][]=${tag}`).join('&')}`)).status).toBe(400);
  });

  it('survives a tick that was made on the page before it', async () => {
    const params = new URLSearchParams({ onto: '?f[-type][]=map', from: '', to: '?f[type][]=print' });
    expect((await site.get(`merge?${params}`)).headers.location).toBe('/?f[type][]=print&f[-type][]=map');
  });
});
