import { NO_TEXT } from '../../query/text-query.js';
import { noticesOf } from '../pages/notices.js';
import { linkedFields, recordIdIn, recordPath, resultModels } from '../pages/records.js';
import type { Visit } from './visit.js';

/** The query string is only the way back to the results. */
export async function showRecord(visit: Visit): Promise<void> {
  const id = recordIdIn(String(visit.request.params.id));
  const search = visit.readSearch(visit.home);
  const answer = await visit.askFor(search)({
    text: NO_TEXT,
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
      noticesOf(answer, search, visit.config).map(({ text }) => text),
    );
  const [result] = await resultModels(answer.hits, visit.config.recordFields, search, visit.config);
  if (!result) return visit.sendFault(404, 'notFound');

  const record = { ...result, backUrl: search.links.to(search.state) };
  const head = { subject: result.title, canonical: recordPath(visit.base, id), noindex: false };
  visit.response.status(200);
  visit.sendPage(head, visit.render('RecordPage', { site: visit.site, record }));
}
