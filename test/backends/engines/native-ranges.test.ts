// Ranges in an engine's own types, as InvenioRDM holds its dates, with the spans that break a plain histogram.
import { beforeAll, describe, expect, it } from 'vitest';
import { between, query } from '../contract/backend-schema.js';
import { addDocuments, date, foreignIndex, keyword, schemaOf } from './foreign-index.js';
import { proxyTo } from './proxy.js';
import { backendAt, ENGINES } from './support.js';

// By format: each record's first and last year. Null is no end.
const SPANS = {
  usual: Array.from({ length: 400 }, (_, at) => [1763 + ((at * 7) % 263), at % 9 ? 0 : 4]).map(([year, more]) => [
    year,
    Math.min(2025, year + more),
  ]),
  ongoing: [[2019, null]],
  always: [[null, null]],
  ancient: [
    [null, -450],
    [-9000, -7000],
  ],
  junk: [[1990, 9999]],
};
const RECORDS = Object.entries(SPANS).flatMap(([format, spans]) =>
  spans.map(([first, last], place) => ({ id: `${format}${place}`, format, first, last })),
);

function documentOf(engine, { id, format, first, last }) {
  const instant = (year, rest) => `${year < 0 ? '-' : ''}${String(Math.abs(year)).padStart(4, '0')}-${rest}Z`;
  const from = first === null ? undefined : instant(first, '03-01T00:00:00');
  const to = last === null ? undefined : instant(last, '10-01T00:00:00');
  const pair = { opened_dtsi: from, closed_dtsi: to };
  const plain = { id, title_tesim: 'Record', author_tesim: 'Ann', format_ssim: format, ...pair };
  if (engine === 'solr') return { ...plain, covers_drsi: `[${from ?? '*'} TO ${to ?? '*'}]`, added_dtsi: from };
  const years = { gte: first ?? undefined, lte: last ?? undefined };
  return { ...plain, covers_drsi: { gte: from, lte: to }, years_range: years };
}

const BY_YEAR = { precision: 'year' };
const FORMAT = keyword('format_ssim');
const histogram = (field) => ({ type: 'histogram', field, match: 'overlap', segments: 40, selection: [], exclude: [] });
const isOf = (formats) => ({ format: { op: 'in', field: FORMAT, values: formats } });

describe.each(ENGINES)('native ranges, on %s', (engine) => {
  const numbers = { type: 'decimal', name: 'years_range' };
  const fields = [
    date('covers_drsi', BY_YEAR),
    date('covers_drsi', { ...BY_YEAR, timeZone: 'Europe/Amsterdam' }),
    ...(engine === 'opensearch' ? [date('years_range', BY_YEAR), numbers] : []),
  ];
  let index;
  beforeAll(async () => {
    index = await foreignIndex(engine, []);
    await addDocuments(
      engine,
      index.name,
      RECORDS.map((record) => documentOf(engine, record)),
    );
  });

  it.each(fields)('draws %j from the ends that there are, and counts each bar exactly', async (field) => {
    const searcher = await backendAt(engine, index.url).open(schemaOf([field, FORMAT]));
    const edges = (first, last) => (field.type === 'date' ? between(first, last) : { from: first, to: last });
    for (const [formats, extent, lastClosedBar] of [
      [Object.keys(SPANS), [-9000, 9999], 2025],
      [['usual', 'ongoing', 'always'], [1763, 2025], 2025],
      [['ongoing'], [2019, 2019], 2019],
      [['always'], null],
    ]) {
      const [chart] = (await searcher.search(query({ filters: isOf(formats), counts: [histogram(field)] }))).counts;
      const spans = RECORDS.filter(({ format }) => formats.includes(format)).map(({ first, last }) =>
        edges(first, last),
      );
      const touching = (bar) =>
        spans.filter(
          ({ from, to }) => (from ?? -Infinity) <= (bar.to ?? Infinity) && (to ?? Infinity) >= (bar.from ?? -Infinity),
        ).length;
      expect([formats, chart.extent]).toEqual([formats, extent]);
      expect(chart.overview.map(({ count }) => count)).toEqual(chart.overview.map(touching));
      if (!extent) continue;
      const { from, to } = chart.overview.findLast((bar) => bar.to !== null);
      const day = edges(lastClosedBar, lastClosedBar).from;
      expect([formats, from <= day && day <= to]).toEqual([formats, true]);
    }
    await searcher.close();
  });

  it('draws a start and an end date up to today, where a missing end means that', async () => {
    const field = date('opened_dtsi', { ...BY_YEAR, endName: 'closed_dtsi', openEnd: 'missing' });
    const searcher = await backendAt(engine, index.url).open(schemaOf([field, FORMAT]));
    const asked = query({ filters: isOf(['ongoing']), counts: [histogram(field)], now: Date.UTC(2031, 5) });
    const [{ extent, overview }] = (await searcher.search(asked)).counts;
    expect([extent, overview.map(({ count }) => count)]).toEqual([[2019, 2031], Array(13).fill(1)]);
    await searcher.close();
  });

  it.runIf(engine === 'opensearch')('draws ranges of numbers that are too wide to list', async () => {
    const { name, url } = await foreignIndex(engine, []);
    const ranges = Array.from({ length: 300 }, (_, at) => ({ gte: 13 + at * 7919, lte: 13 + at * 9973 }));
    await addDocuments(
      engine,
      name,
      ranges.map((years_range, at) => ({ id: `r${at}`, years_range })),
    );
    const proxy = await proxyTo(url);
    const searcher = await backendAt(engine, proxy.url).open(schemaOf([numbers]));
    const search = () => searcher.search(query({ counts: [histogram(numbers)] }));
    const [{ extent, overview }] = (await search()).counts;
    expect(extent).toEqual([13, ranges.at(-1).lte]);
    expect(overview.map(({ count }) => count)).toEqual(
      overview.map(({ from, to }) => ranges.filter(({ gte, lte }) => gte <= to && lte >= from).length),
    );
    expect(await proxy.searchesDuring(search)).toBeLessThan(10);
    await searcher.close();
  });

  it('asks for about one count a bar, and not for one a year', async () => {
    const proxy = await proxyTo(index.url);
    const [field] = fields;
    const searcher = await backendAt(engine, proxy.url).open(schemaOf([field, FORMAT]));
    proxy.requests.length = 0;
    const { counts } = await searcher.search(query({ filters: isOf(['usual']), counts: [histogram(field)] }));
    const filters = proxy.requests.flatMap(({ body }) => body.match(/intersects/gi) ?? []);
    expect(filters.length).toBeGreaterThanOrEqual(counts[0].overview.length);
    expect(filters.length).toBeLessThan(counts[0].overview.length + 20);
    await searcher.close();
  });

  it.runIf(engine === 'opensearch')('counts the same for an account that may not use _msearch', async () => {
    const isMulti = ({ url }) => url.includes('_msearch');
    const proxy = await proxyTo(index.url, (request, pass) => (isMulti(request) ? { status: 403, body: {} } : pass()));
    const asked = query({ filters: isOf(['usual', 'ongoing']), counts: [histogram(fields[0])] });
    const answers = [];
    for (const url of [index.url, proxy.url]) {
      const searcher = await backendAt(engine, url).open(schemaOf([fields[0], FORMAT]));
      answers.push(await searcher.search(asked));
      await searcher.close();
    }
    expect([proxy.requests.some(isMulti), answers[1]]).toEqual([true, answers[0]]);
  });

  it('notices years that no record had at start', async () => {
    const field = date(engine === 'solr' ? 'added_dtsi' : 'covers_drsi');
    const searcher = await backendAt(engine, index.url).open(schemaOf([field, FORMAT]));
    const late = [2026, -5000].map((year) => ({ id: `late${year}`, format: 'late', first: year, last: year }));
    await addDocuments(
      engine,
      index.name,
      late.map((record) => documentOf(engine, record)),
    );
    for (const _ of ['found', 'remembered']) {
      const { counts } = await searcher.search(query({ filters: isOf(['late']), counts: [histogram(field)] }));
      expect(counts[0].extent).toEqual([-5000, 2026]);
    }
    await searcher.close();
  });
});
