// Public data sets that are not in the repository. They lie in the folder that RANGELIGHT_DATA names.
import { resolve } from 'node:path';

const folder = process.env.RANGELIGHT_DATA;

export const hasOutsideData = Boolean(folder);
export const NO_OUTSIDE_DATA = 'Skipped: RANGELIGHT_DATA names no folder of outside data.';

export const outsideFile = (path: string): string => resolve(folder ?? '', path);

/** The Tate collection's metadata (Tate, CC0): https://github.com/tategallery/collection */
export const TATE = {
  /** An artwork a line, with such fields as `title`, `artist`, `dateText`, `startYear`, `endYear` and `subjects`. */
  artworks: outsideFile('data/tate-artworks.jsonl.gz'),
  artists: outsideFile('data/tate-artists.csv'),
  /** A configuration with every kind of facet. */
  config: outsideFile('data/tate.config.json'),
  /** Lists of `{ query, total }`, by the name of the configuration in `data` that they hold for. */
  totals: outsideFile('cases/tate-totals.json'),
};

/** The earthquakes of one month of 2020 (U.S. Geological Survey, public domain), as its CSV feed gives them. */
export const QUAKES = outsideFile('data/usgs-quakes.csv.gz');

/** Museums' own exports, all CC0: the Metropolitan Museum's lions as pandas saved them, MoMA's artists, and Williams College's works. */
export const MUSEUMS = {
  met: outsideFile('data/met-lions.csv.gz'),
  moma: outsideFile('data/moma-artists.csv.gz'),
  williams: outsideFile('data/williams-objects.jsonl.gz'),
};
