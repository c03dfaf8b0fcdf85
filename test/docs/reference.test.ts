import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CHECKS as POSTGRES_CHECKS } from '../../server/backends/postgres/options.js';
import { inputOptions } from '../../server/base/options/input.js';
import { runtimeOptions } from '../../server/catalog/catalog.js';
import { limitsOptions } from '../../server/catalog/options/limits.js';
import { BUILT_IN_KINDS } from '../../server/catalog/options/resolve.js';
import { catalogOptions } from '../../server/catalog/options/schema.js';
import { sortOptions } from '../../server/catalog/options/sort-options.js';
import { commonShape } from '../../server/facets/configure.js';
import { choiceOptions } from '../../server/facets/kinds/choices/options.js';
import { defaultRangeOptions } from '../../server/facets/kinds/range/options.js';
import * as api from '../../server/index.js';
import { whereOptions } from '../../server/query/where.js';
import { SLOT_NAMES } from '../../server/render/slots.js';
import { facetSetOptions } from '../../server/standalone/facet-set.js';
import { countsShape, facetOptions, partialOptions } from '../../server/standalone/options.js';
import { DEFAULT_PARAM_NAMES } from '../../server/url/format.js';
import { BROWSE_PARAMS } from '../../server/url/links.js';
import { urlOptions } from '../../server/url/options.js';
import { catalogOf } from '../support/catalog.js';
import { pages } from './examples.js';

const keys = (...schemas) => schemas.flatMap(({ shape }) => Object.keys(shape));
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, '')
    .replaceAll(' ', '-');

/** A page, or with `page#anchor` one of its main sections. */
function textAt(place) {
  const [page, anchor] = place.split('#');
  const text = pages.get(`docs/${page}`);
  return anchor ? text.split(/^## /m).find((section) => anchorOf(section.split('\n')[0]) === anchor) : text;
}

describe('the reference', () => {
  it.each([
    ['configuration.md#options', keys(catalogOptions, runtimeOptions, sortOptions)],
    ['configuration.md#routes', Object.values(BROWSE_PARAMS)],
    ['deployment.md#limits', keys(limitsOptions)],
    ['partials.md#options', keys(partialOptions)],
    ['partials.md', keys(facetOptions)],
    ['sidebar.md#options', [...keys(facetSetOptions), ...Object.keys(countsShape)]],
    ['facets.md#every-kind', Object.keys(commonShape)],
    ...Object.entries(BUILT_IN_KINDS).map(([kind, { options }]) => [
      kind === 'range' ? 'range.md#options' : `facets.md#${kind}`,
      options,
    ]),
    ['range.md#options', keys(defaultRangeOptions)],
    ['facets.md#choices', keys(choiceOptions, whereOptions.unwrap())],
    ['files.md', keys(inputOptions)],
    ['slots.md#the-slots', SLOT_NAMES],
    ['overrides.md#colours-and-shape', readFileSync('public/styles/theme.css', 'utf8').match(/--rl-[\w-]+/g)],
    ['postgres.md#options', Object.keys(POSTGRES_CHECKS)],
    ['urls.md#options', [...keys(urlOptions), ...Object.keys(DEFAULT_PARAM_NAMES)]],
  ])('at %s names everything', (place, names) => {
    expect(names.length).toBeGreaterThan(0);
    expect(names.filter((name) => !textAt(place).includes(`\`${name}\``))).toEqual([]);
  });

  it('names every export', () => {
    const text = [...pages.values()].join();
    expect(Object.keys(api).filter((name) => !text.includes(`\`${name}`))).toEqual([]);
  });

  it('names every member of the view model of each slot', async () => {
    const members = new Set();
    const overrides = Object.fromEntries(
      SLOT_NAMES.map((slot) => [
        slot,
        (view) => {
          for (const member of Object.keys(view)) members.add(member);
          return view.renderDefault();
        },
      ]),
    );
    const year = { kind: 'range', enableCustomRange: true, defaultRanges: [{ type: 'years', value: 5 }] };
    const records = [1900, 1905].map((one) => ({ year: one, type: 'map' }));
    const site = catalogOf(records, { facets: { year, type: { kind: 'terms' } }, overrides });
    await Promise.all([site.get('?f[year]=1900..1909'), site.get('records/r0')]);
    expect(members.size).toBeGreaterThan(60);
    expect([...members].filter((name) => !new RegExp(`\`${name}[\`(]`).test(textAt('slots.md')))).toEqual([]);
  });

  it('shows maintainers the layers that are enforced, and only paths that exist', () => {
    const rows = /const ROWS = \[(.*?)\];/s.exec(readFileSync('.scripts/layers.mjs', 'utf8'))[1];
    const shown = textAt('development.md#layers').split('| Layer |')[1].split('\n\n')[0];
    const layers = Array.from(shown.matchAll(/^\| (`.*?`) \|/gm), ([, cell]) => `[${cell.replaceAll('`', "'")}]`);
    expect(layers).toEqual(rows.match(/\[.*\]/g));

    const paths = textAt('development.md').match(/(?<=`)(server|test|docs|\.scripts)\/[\w./-]+(?=`)/g);
    expect(paths.filter((path) => !existsSync(path))).toEqual(['server/facets/kinds/switch/']);
  });

  it('has no broken link, and every page is linked from the README', () => {
    const isThere = (from, link) => {
      const [file, anchor] = link.split('#');
      const path = file ? join(dirname(from), file) : from;
      const headings = Array.from(pages.get(path)?.matchAll(/^#+ (.*)/gm) ?? [], ([, heading]) => anchorOf(heading));
      return existsSync(path) && (!anchor || headings.includes(anchor));
    };
    const broken = [...pages].flatMap(([path, text]) =>
      Array.from(text.matchAll(/\]\((?!https?:)([^)\s]+)\)/g), ([, link]) => link)
        .filter((link) => !isThere(path, link))
        .map((link) => `${path}: ${link}`),
    );
    expect(broken).toEqual([]);
    expect([...pages.keys()].filter((path) => !pages.get('README.md').includes(`(${path})`))).toEqual(['README.md']);
  });
});
