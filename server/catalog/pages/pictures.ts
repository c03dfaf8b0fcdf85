import { type InputOptions, optionsForColumn } from '../../base/options/input.js';
import { type SourceRecord, textsAt } from '../../base/record.js';
import { splitCell } from '../../ingest/values/cell.js';

// No real address has this origin, so one that keeps it has stayed on the site.
const THIS_SITE = 'https://site.invalid';

/** The addresses of a record's picture and of its thumbnail. Where it has only one, that stands for both. */
export function picturesOf(
  record: SourceRecord,
  { imageField, thumbnailField, input }: { imageField?: string; thumbnailField?: string; input?: InputOptions },
  base: string,
): { image?: string; thumbnail?: string } {
  const [image, thumbnail] = [imageField, thumbnailField].map((name) => {
    if (name === undefined) return undefined;
    const { separator, blanks } = optionsForColumn(input, name);
    return textsAt(record, name)
      .flatMap((text) => (separator ? splitCell(text, separator) : text))
      .map((text) => text.trim())
      .filter((text) => text !== '' && !blanks?.includes(text))
      .map((text) => pictureAddress(text, base))
      .find(Boolean);
  });
  return { image: image ?? thumbnail, thumbnail: thumbnail ?? image };
}

/** Http, https or a path on this site, read as a browser would. A relative path starts where the catalogue is mounted. */
function pictureAddress(text: string, base: string): string | undefined {
  const home = `${THIS_SITE}${base}/`;
  if (!URL.canParse(text, home)) return undefined;
  const { origin, username, password, href, pathname, search } = new URL(text, home);
  if (origin === THIS_SITE) return pathname.startsWith('//') ? undefined : pathname + search;
  return /^https?:\/\//i.test(text) && !username && !password ? href : undefined;
}
