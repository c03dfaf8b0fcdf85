import { textsAt, valueAt } from '../../base/record.js';
import type { ReaderSearch } from '../../facets/reader-search.js';
import type { Hit } from '../../query/counts.js';
import type { FieldModel, ResultModel } from '../../render/page-models.js';
import { encodeText } from '../../url/query-string.js';
import type { CatalogConfig } from '../options/resolve.js';
import { textOf } from '../search-text.js';
import { exposedRecord } from './exposed-record.js';
import { writtenTexts } from './field-values.js';
import { fieldModels, labelOf } from './fields.js';
import { engineMarker, Marker } from './marks.js';
import { picturesOf } from './pictures.js';

// Browsers resolve a path step of "." or "..", however it is encoded, so such an id gets a tilde in front.
export function recordPath(base: string, id: string): string {
  return `${base}/records/${encodeText(id.replace(/^~*\.\.?$/, '~$&'))}`;
}

export function recordIdIn(pathStep: string): string {
  return pathStep.replace(/^~(?=~*\.\.?$)/, '');
}

export async function resultModels(
  hits: readonly Hit[],
  fieldNames: readonly string[],
  search: ReaderSearch,
  config: CatalogConfig,
): Promise<ResultModel[]> {
  const { wording, state, links } = search;
  const { titleField, linkField, imageField, thumbnailField } = config.options;
  const usualMarker = new Marker(textOf(state, config), config.schema);
  const fieldsOfEach = await fieldModels(hits, fieldNames, search, config);
  return hits.map((hit, index) => {
    const { id, record } = hit;
    const marker = engineMarker(hit, config.schema) ?? usualMarker;
    // A snippet tells no more than the record's own page does.
    const unshown = config.recordFields.filter(
      (name) => marker.fields.includes(name) && name !== titleField && !fieldNames.includes(name),
    );
    const title = textsAt(record, titleField).join('; ');
    const { image, thumbnail } = picturesOf(record, config.options, links.base);
    const result: ResultModel = {
      id,
      title: title || wording.t('untitled'),
      titleMarks: marker.marksIn(title, titleField),
      href: links.to(state, recordPath(links.base, id)),
      link: linkField ? textsAt(record, linkField).find(isWebAddress) : undefined,
      hasPictureFrame: Boolean(imageField ?? thumbnailField),
      image,
      thumbnail,
      fields: (fieldsOfEach[index] ?? []).map((field) => marked(field, marker)),
      record: exposedRecord(record, config.schema.storedFields),
    };
    const others = unshown.map((name) => {
      const values = writtenTexts(valueAt(record, name), false).map((text) => ({ text }));
      return { name, label: labelOf(name, search, config), values };
    });
    result.snippet = snippetFor(result, others, marker);
    return result;
  });
}

/** Any other scheme, `javascript:` above all, is not ours to vouch for. */
function isWebAddress(text: string): boolean {
  return /^https?:\/\//i.test(text) && URL.canParse(text);
}

function marked(field: FieldModel, marker: Marker): FieldModel {
  if (!marker.fields.includes(field.name)) return field;
  const values = field.values.map(({ text, href }) => ({ text, href, marks: marker.marksIn(text, field.name) }));
  return { ...field, values };
}

/** Of the other fields' values, the one with most of the words that the result does not show yet. */
function snippetFor({ titleMarks, fields }: ResultModel, others: FieldModel[], marker: Marker): FieldModel | undefined {
  if (others.length === 0) return undefined;
  const shownMarks = [titleMarks, ...fields.flatMap(({ values }) => values.map(({ marks }) => marks))];
  const shown = new Set(shownMarks.flatMap((marks) => marker.wordsOf(marks)));
  let best: { snippet?: FieldModel; news: number } = { news: 0 };
  for (const field of others) {
    for (const { text } of field.values) {
      const marks = marker.marksIn(text, field.name);
      const news = marker.wordsOf(marks).filter((word) => !shown.has(word)).length;
      if (news <= best.news) continue;
      for (const mark of marks ?? []) mark.isRepeat = marker.wordsOf([mark]).every((word) => shown.has(word));
      best = { snippet: { ...field, values: [{ text, marks }] }, news };
    }
  }
  return best.snippet;
}
