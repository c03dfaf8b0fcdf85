import { linkedFields, recordIdIn, recordPath, resultModels } from '../pages/records.js';
import { homePath, urlAt } from '../pages/scene.js';
import { noticesOf } from '../pages/search-page.js';
import type { Visit } from './visit.js';

/** The query string is only the way back to the results. */
export async function showRecord(visit: Visit): Promise<void> {
  const id = recordIdIn(String(visit.request.params.id));
  const scene = visit.scene(homePath(visit));
  const answer = await visit.searchFor(scene)({
    text: '',
    filters: { id: { op: 'id', id } },
    sort: null,
    offset: 0,
    limit: 1,
    counts: [],
    hitValues: linkedFields(visit.config.recordFields, visit.config),
  });
  if (!answer)
    return visit.sendMessage(
      visit.response.statusCode,
      noticesOf({ answer }, scene).map(({ text }) => text),
    );
  const [result] = await resultModels(answer.hits, visit.config.recordFields, scene);
  if (!result) return visit.sendFault(404, 'notFound');

  const record = { ...result, backUrl: urlAt(homePath(visit), scene.state, scene) };
  const head = { subject: result.title, canonical: recordPath(visit.base, id), noindex: false };
  visit.response.status(200);
  visit.sendPage(head, visit.render('RecordPage', { site: visit.site, record }));
}
