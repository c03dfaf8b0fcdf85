// Solr as many libraries run it: one core, no ZooKeeper, and Solr's own basic authentication.
import { createHash, randomBytes } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { loadRecords } from '../../../server/backends/engine/load.js';
import { LOAD_TARGETS } from '../../../server/cli/load-engine.js';
import { catalogOf } from '../../support/catalog.js';
import { BOOKS, documentOf, SOLR_FILES } from './foreign-index.js';
import { freePorts } from './servers/cluster.js';
import { JavaProcess, programOf } from './servers/java.js';
import { backendAt, isLocal } from './support.js';
import { SCHEMA, works } from './works.js';

const auth = { username: 'reader', password: randomBytes(9).toString('hex') };
const headers = {
  authorization: `Basic ${btoa(`${auth.username}:${auth.password}`)}`,
  'content-type': 'application/json',
};
const CONFIG = {
  titleField: 'title_ssi',
  searchFields: ['title_tesim'],
  facets: {
    year: { kind: 'range', field: 'pub_date_isim' },
    added: { kind: 'range', field: 'added_dtsi', precision: 'day' },
    format: { kind: 'terms', field: 'format_ssim', combine: 'or' },
    city: { kind: 'terms', nested: 'runs', field: 'city_ssi' },
  },
};

function securityFile() {
  const salt = randomBytes(32);
  const sha256 = (bytes) => createHash('sha256').update(bytes).digest();
  const hash = sha256(sha256(Buffer.concat([salt, Buffer.from(auth.password)])));
  const credentials = { [auth.username]: `${hash.toString('base64')} ${salt.toString('base64')}` };
  return JSON.stringify({ authentication: { class: 'solr.BasicAuthPlugin', blockUnknown: true, credentials } });
}

async function startCore() {
  const home = mkdtempSync(join(tmpdir(), 'rangelight-core-'));
  const conf = join(home, 'books', 'conf');
  mkdirSync(conf, { recursive: true });
  for (const [file, text] of Object.entries(SOLR_FILES)) writeFileSync(join(conf, file), text);
  writeFileSync(join(home, 'books', 'core.properties'), '');
  writeFileSync(join(home, 'security.json'), securityFile());
  const [port] = await freePorts(1);
  const solr = new JavaProcess(
    await programOf('solr'),
    ['-Xmx256m', '-XX:TieredStopAtLevel=1'],
    ['solr', home, String(port)],
  );
  onTestFinished(async () => {
    await solr.kill();
    rmSync(home, { recursive: true });
  });
  solr.start();
  const url = `http://127.0.0.1:${port}/solr/books`;
  const body = JSON.stringify(BOOKS.map((book) => documentOf('solr', book)));
  const fill = async () => {
    const { status } = await fetch(`${url}/update?commit=true`, { method: 'POST', headers, body });
    expect(status, solr.output).toBe(200);
  };
  await vi.waitFor(fill, { timeout: 180_000, interval: 500 });
  return url;
}

it.runIf(isLocal('solr'))(
  'searches a lone core behind a password, and does not load one',
  { timeout: 300_000 },
  async () => {
    const url = await startCore();
    const [site, oracle] = [
      catalogOf([], { ...CONFIG, backend: backendAt('solr', url, { auth }) }),
      catalogOf(BOOKS, CONFIG),
    ];
    for (const query of [
      '',
      'q=river&f[year]=1900..1950',
      'f[added]=2001-01&sort=title',
      'f[format][]=%24{q}&f[city][]=Lyon',
    ]) {
      const [{ total, facets }, expected] = [await site.json(query), await oracle.json(query)];
      expect(total, String(site.errors)).toBeGreaterThan(0);
      expect({ total, facets }).toEqual({ total: expected.total, facets: expected.facets });
    }
    await expect(backendAt('solr', url, { auth: { ...auth, password: 'wrong' } }).open(SCHEMA)).rejects.toThrow(
      'wants other credentials',
    );
    await expect(
      loadRecords({ engine: LOAD_TARGETS.solr, url, auth, schema: SCHEMA, records: works(1) }),
    ).rejects.toThrow('cloud mode');
  },
);
