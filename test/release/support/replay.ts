import { randomBytes } from 'node:crypto';
import { jsonLinesOf } from './data.js';

const RECORDED_NAME = 'rangelight_test_recorded';

/**
 * Sends again the requests by which cafdf9e loaded a catalogue, to the server in SOLR_URL or OPENSEARCH_URL.
 * `engine` is "solr" or "opensearch". `catalogue` is "works", "papers", "released-files" or "open-files".
 * Gives the new index's URL, and `remove`, which the caller must call.
 */
export async function replayLoad(engine, catalogue) {
  const [root] = process.env[`${engine.toUpperCase()}_URL`].split(',');
  const alias = `rangelight_test_${randomBytes(4).toString('hex')}`;
  const renamed = (text) => text?.replaceAll(RECORDED_NAME, alias);
  const requests = jsonLinesOf(`${catalogue}.${engine}.jsonl`);
  const [index] = new RegExp(`${alias}_rangelight_\\w+`).exec(renamed(requests[0].path));

  async function send({ method = 'POST', path, type, body }) {
    const headers = type ? { 'content-type': type } : {};
    const response = await fetch(root + renamed(path), { method, headers, body: renamed(body) });
    const text = await response.text();
    // A bulk request, or the making of a collection, can fail with status 200.
    if (!response.ok || /"(error|failure)":/.test(text)) throw new Error(`${method} ${path}: ${text.slice(0, 1000)}`);
  }

  const removals = {
    solr: [
      { path: `/admin/collections?action=DELETEALIAS&name=${alias}` },
      { path: `/admin/collections?action=DELETE&name=${index}` },
      { path: `/admin/configs?action=DELETE&name=${index}` },
    ],
    opensearch: [{ method: 'DELETE', path: `/${index}` }],
  }[engine];

  try {
    for (const request of requests) await send(request);
  } catch (error) {
    // Some of these were never made.
    for (const request of removals) await send(request).catch(() => {});
    throw error;
  }
  return {
    url: `${root}/${alias}`,
    async remove() {
      for (const request of removals) await send(request);
    },
  };
}
