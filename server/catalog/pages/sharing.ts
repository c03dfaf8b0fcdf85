import type { Wording } from '../../base/locale/wording.js';
import type { ReaderSearch } from '../../facets/reader-search.js';
import type { ResultModel, SharingModel } from '../../render/page-models.js';
import { withSpans } from '../../render/record-decisions.js';
import type { CatalogConfig } from '../options/resolve.js';
import { siteTitle } from './layout.js';

/** About what a search engine or a link's preview shows. */
const LONGEST_DESCRIPTION = 200;
const FEWEST_WORDS_OF_PROSE = 15;

/** What a link to the record's page shows where it is shared. */
export function sharingOf(
  result: ResultModel,
  url: URL,
  { wording }: ReaderSearch,
  config: CatalogConfig,
): SharingModel {
  return {
    title: result.title,
    siteName: siteTitle(config, wording),
    url: url.href,
    image: result.image && new URL(result.image, url).href,
  };
}

/** The record's own prose, if it has any; or else its fields in a line. */
export function describeRecord({ fields }: ResultModel, { t }: Wording): string | undefined {
  const values = fields.flatMap((field) => field.values);
  const prose = values.find(({ text, href }) => !href && text.split(/\s+/).length >= FEWEST_WORDS_OF_PROSE);
  const facts = withSpans(fields).flatMap(({ label, values }) => {
    const texts = values.map(({ text }) => text).filter((text) => !/^https?:\/\//i.test(text));
    return texts.length > 0 ? t('chip', { title: label, label: texts.join('; ') }) : [];
  });
  return shortened((prose?.text ?? facts.join(' · ')).replace(/\s+/g, ' ')) || undefined;
}

function shortened(text: string): string {
  if (text.length <= LONGEST_DESCRIPTION) return text;
  const start = text.slice(0, LONGEST_DESCRIPTION - 1);
  // Some scripts have no spaces to stop at.
  return `${start.replace(/\s\S{0,30}$|\p{Cs}$/u, '')}…`;
}
