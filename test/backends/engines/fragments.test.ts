import { expect, it } from 'vitest';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { catalogOf, numbered } from '../../support/catalog.js';
import { backendAt, ENGINES, loaded } from './support.js';

it.skipIf(!ENGINES.includes('opensearch'))('every clause of a list in raw.opensearch must hold', async () => {
  const among = (...values) => ({ terms: { id_id: values } });
  const choices = {
    both: { raw: { opensearch: [among('r0', 'r1'), among('r1', 'r2')] } },
    all: { raw: { opensearch: [] } },
  };
  const config = { facets: { some: { kind: 'choices', choices } } };
  const index = await loaded('opensearch', resolveConfig(config).schema, numbered([{}, {}, {}]));
  const site = catalogOf([], { ...config, backend: backendAt('opensearch', index) });
  const { items } = (await site.json()).facets.some;
  expect([items.map(({ count }) => count), await site.ids(items[0].href)]).toEqual([[1, 3], ['r1']]);
});
