import { jsonLinesOf } from './data.js';
import { call, newName, removeIndexes, rootOf } from './engines.js';

const RECORDED_NAME = 'rangelight_test_recorded';

/**
 * Sends again the requests by which cafdf9e loaded a catalogue, to the server in SOLR_URL or OPENSEARCH_URL.
 * `engine` is "solr" or "opensearch". `catalogue` is "works", "papers", "released-files" or "open-files".
 * Gives the new index's URL, and `remove`, which the caller must call.
 */
export async function replayLoad(engine, catalogue) {
  const name = newName();
  const renamed = (text) => text?.replaceAll(RECORDED_NAME, name);
  const remove = () => removeIndexes(engine, name);
  try {
    for (const { method, path, type, body } of jsonLinesOf(`${catalogue}.${engine}.jsonl`)) {
      await call(engine, { method, path: renamed(path), type, body: renamed(body) });
    }
  } catch (error) {
    await remove();
    throw error;
  }
  return { url: `${rootOf(engine)}/${name}`, remove };
}
