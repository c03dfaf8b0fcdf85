import { expect, it } from 'vitest';
import { resolveConfig } from '../../server/catalog/options/resolve.js';
import { PictureHosts } from '../../server/cli/picture-hosts.js';
import { embeddedBackend } from '../../server/index.js';
import { save } from '../ingest/files.js';
import { catalogOf, numbered } from '../support/catalog.js';
import { run, serve } from './command.js';

const config = { facets: {}, imageField: 'photo', fixedFilter: { field: 'title', exists: true } };

it('the policy lets in the hosts of all the pictures that readers may see, and no others', async () => {
  const records = numbered([
    ...Array.from({ length: 2100 }, () => ({ photo: 'https://a.example/1.jpg', page: 'https://page.example/' })),
    { photo: 'http://b.example:8080/2.jpg' },
    { photo: '/3.jpg' },
    { photo: 'https://c.example;script-src/4.jpg' },
    { photo: 'https://*.example/5.jpg' },
    { photo: 'https://hidden.example/6.jpg', title: null },
  ]);
  const files = [save('works.json', JSON.stringify(records)), '--config', save('config.json', JSON.stringify(config))];
  const { url } = await serve([...files, '--image-hosts', 'https://*.cdn.example']);
  expect((await fetch(url)).headers.get('content-security-policy').split(';').at(-1)).toBe(
    "img-src 'self' https://*.cdn.example https://a.example http://b.example:8080",
  );
  const { status, stderr } = await run(['serve', ...files, '--image-hosts', 'a.example; script-src *']);
  expect([status, stderr]).toEqual([1, expect.stringContaining('--image-hosts')]);
});

it('a host past those read at start joins when a search finds it, while the header has room', async () => {
  const records = numbered(Array.from({ length: 200 }, (_, n) => ({ photo: `https://pictures-${n}.example.org/a` })));
  let warnings = 0;
  const hosts = new PictureHosts(resolveConfig(config), [], () => warnings++);
  const site = catalogOf([], { ...config, backend: hosts.watch(embeddedBackend({ records }), 0) });
  await site.get('records/r150?q=150');
  expect([hosts.sources, warnings]).toEqual([['https://pictures-150.example.org'], 0]);
  await site.get('?per_page=100');
  expect([hosts.sources.join(' ').length < 2600, warnings]).toEqual([true, 1]);
});
