import { openSearchBackend, solrBackend } from 'rangelight';
import { afterAll, beforeAll, describe, it } from 'vitest';
import { expectFixedFilter, fixedFilter, WHOLE } from './support/answers.js';
import { serve } from './support/command.js';
import { configOf, dataPath } from './support/data.js';
import { catalogWith, forThisTest } from './support/fixtures.js';
import { replayLoad } from './support/replay.js';

const BACKENDS = { solr: solrBackend, opensearch: openSearchBackend };
// Test machines are busy, and a cold JVM is slow.
const DEADLINE = 60_000;

describe.each(Object.keys(BACKENDS))('an index that cafdf9e loaded into %s', (engine) => {
  describe.each(Object.keys(WHOLE))('%s', (name) => {
    let index;
    beforeAll(async () => {
      index = await replayLoad(engine, name);
    });
    afterAll(() => index?.remove());

    const backend = () => BACKENDS[engine]({ url: [index.url], deadline: DEADLINE });

    it('opens whole through its backend', async () => {
      await WHOLE[name](await catalogWith({ ...configOf(name), backend: backend() }));
    });

    it('opens whole through the command', async () => {
      const flags = ['--engine', engine, '--config', dataPath(`${name}.config.json`), '--deadline', `${DEADLINE}`];
      await WHOLE[name](await forThisTest(serve([index.url, ...flags])));
    });

    if (name === 'works') {
      it('serves a fixedFilter function over its filterFields', async () => {
        await expectFixedFilter(await catalogWith({ ...configOf(name), backend: backend(), fixedFilter }));
      });
    }
  });
});
