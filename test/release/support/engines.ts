import { randomBytes } from 'node:crypto';

/** `engine` is "solr" or "opensearch", whose server is in SOLR_URL or OPENSEARCH_URL. */
export const rootOf = (engine) => process.env[`${engine.toUpperCase()}_URL`].split(',')[0];

export const newName = () => `rangelight_test_${randomBytes(4).toString('hex')}`;

export async function call(engine, { method = 'POST', path, type = 'application/json', body = undefined }) {
  const response = await fetch(rootOf(engine) + path, { method, headers: body ? { 'content-type': type } : {}, body });
  const text = await response.text();
  // A bulk request, or the making of a collection, can fail with status 200.
  if (!response.ok || /"(error|failure)":/.test(text)) throw new Error(`${method} ${path}: ${text.slice(0, 1000)}`);
  return JSON.parse(text);
}

/** Removes all whose name starts with one that `newName` gave: the alias, the indexes and Solr's config sets. */
export async function removeIndexes(engine, name) {
  const get = (path) => call(engine, { method: 'GET', path });
  const isOurs = (one) => one.startsWith(name);
  if (engine === 'opensearch') {
    for (const index of Object.keys(await get(`/${name}*/_alias`)))
      await call(engine, { method: 'DELETE', path: `/${index}` });
    return;
  }
  await get(`/admin/collections?action=DELETEALIAS&name=${name}`);
  const { collections } = await get('/admin/collections?action=LIST');
  for (const one of collections.filter(isOurs)) await get(`/admin/collections?action=DELETE&name=${one}`);
  const { configSets } = await get('/admin/configs?action=LIST');
  for (const one of configSets.filter(isOurs)) await get(`/admin/configs?action=DELETE&name=${one}`);
}
