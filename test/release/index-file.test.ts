import { copyFileSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { embeddedBackend } from 'rangelight';
import { describe, expect, it } from 'vitest';
import { expectFixedFilter, fixedFilter, WHOLE } from './support/answers.js';
import { run, serve } from './support/command.js';
import { configOf, dataPath } from './support/data.js';
import { catalogWith, forThisTest, temporaryFolder } from './support/fixtures.js';

const folder = temporaryFolder();

/** A copy, so that a release that migrates an index cannot change the frozen one. */
function indexOf(name) {
  const file = join(mkdtempSync(join(folder, name)), `${name}.rangelight`);
  copyFileSync(dataPath(`${name}.rangelight`), file);
  return file;
}

describe('an index of format 1', () => {
  it.each(Object.keys(WHOLE))('opens whole through embeddedBackend: %s', async (name) => {
    await WHOLE[name](await catalogWith({ ...configOf(name), backend: embeddedBackend({ file: indexOf(name) }) }));
  });

  it.each(Object.keys(WHOLE))('opens whole through the command, with the configuration in it: %s', async (name) => {
    await WHOLE[name](await forThisTest(serve([indexOf(name)])));
  });

  it('serves a fixedFilter function over its filterFields', async () => {
    const backend = embeddedBackend({ file: indexOf('works') });
    await expectFixedFilter(await catalogWith({ ...configOf('works'), backend, fixedFilter }));
  });

  it('serves a configuration that asks for less', async () => {
    const { searchFields, facets } = configOf('works');
    const site = await catalogWith({
      backend: embeddedBackend({ file: indexOf('works') }),
      searchFields,
      sorts: { best: {} },
      facets: { type: { ...facets.type, title: 'Kind' } },
    });
    expect(await site.json()).toMatchObject({ total: 60, facets: { type: { title: 'Kind' } } });
  });

  it('gives its configuration to inspect', async () => {
    const { stdout } = await run(['inspect', indexOf('works')]);
    expect(JSON.parse(stdout)).toMatchObject(configOf('works'));
  });
});

it('the same records, indexed today, give the same answers', async () => {
  await WHOLE.works(await catalogWith(configOf('works')));
});
