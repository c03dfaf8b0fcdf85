// Bars depend on the values, and asking for those first would take a second statement. So the rows are grouped by their
// values, and the bars are counted here.
import { type CountResult, countBars, type SpanGroup } from '../../surface.js';
import { conditionOf } from '../conditions.js';
import type { Layout } from '../layout.js';
import { keysOf, type RangeField, type RequestOf } from '../query-parts.js';
import { and, or, some } from '../sql.js';
import type { Holder } from '../values/holder.js';
import { mayHoldFractions } from '../values/numbers.js';
import { endOf, exists, spansAt } from '../values/spans.js';
import { spansOfYears, yearColumns } from '../values/years.js';
import { columnsOf, type Groups, type Rows, type Scopes } from './scopes.js';

type Request = RequestOf<'histogram'>;
type Histogram = Extract<CountResult, { type: 'histogram' }>;

/** Bars that were cut from a sample of the values. Their counts are not to be used, and the query must be run again. */
export type Drafts = Map<Request, Histogram>;

/** More would hold the event loop up for over a tenth of a second. */
const MOST_NUMBERS = 40_000;
const SAMPLED_NUMBERS = 2000;

/** JSON has an infinite end as a text. */
type End = number | string;

/** The spans that count, as SQL. */
interface Spans {
  from: string[];
  where: string;
  first: string;
  last: string;
}

export function askHistogram(request: Request, scopes: Scopes, layout: Layout, drafts: Drafts): () => Histogram {
  const scope = scopes.without(request.exclude);
  const draft = drafts.get(request);
  if (draft) return askCounts(request, draft, scope, spansIn(scope.holder, request, layout));

  const groups = scope.groupedBy(columnsOf(request.field));
  const answer = askGroups(groups, request, layout);
  const hasFractions = askFractions(request.field, scopes.table);
  return () => {
    const { found, isSample } = answer();
    const histogram = countBars(request, found, hasFractions());
    if (isSample) drafts.set(request, histogram);
    return histogram;
  };
}

function askGroups(groups: Groups, request: Request, layout: Layout): () => Answer {
  const years = yearColumns(groups.holder, request.field);
  if (years) return askYears(groups, years);
  const spans = spansIn(groups.holder, request, layout);
  if (spans.from.length > 0) return askLists(groups, spans);
  return askSpans(groups, spans, request.field);
}

function spansIn(row: Holder, { field, objects }: Request, layout: Layout): Spans {
  const holders = row.objects(field.nested);
  const { from, item } = spansAt(holders.item, field);
  return {
    from: [...holders.from, ...from],
    where: and([exists(item), ...(objects ? [conditionOf(objects, holders.item, layout)] : [])]),
    first: endOf(item, 'first'),
    last: endOf(item, 'last'),
  };
}

interface Answer {
  found: SpanGroup[];
  isSample?: boolean;
}

/** A list for each column is far quicker to write and to read than a list for each row. */
function askColumns<Lists extends unknown[][]>(
  { holder, from, size }: Groups,
  columns: string[],
  where = 'true',
): () => [counts: number[], ...Lists] {
  const lists = [size, ...columns].map((sql) => `array_agg(${sql})`);
  const answer = holder.statement.ask<(unknown[] | null)[]>(
    `SELECT json_build_array(${lists}) FROM ${from} WHERE ${where}`,
  );
  return () => answer().map((list) => list ?? []) as [number[], ...Lists];
}

function spanOf(first?: End, last?: End): [number, number] {
  // Adding zero turns -0 into 0.
  return [Number(first) + 0, Number(last) + 0];
}

/** Years are sent as they stand, since SQL that turns them into days takes longer to plan than a small search to run. */
function askYears(groups: Groups, columns: string[]): () => Answer {
  const answer = askColumns<[(number | null)[], (number | null)[]]>(groups, columns);
  return () => {
    const [counts, starts, ends = starts] = answer();
    return { found: counts.map((count, place) => ({ count, spans: spansOfYears(starts[place], ends[place]) })) };
  };
}

/** Where a row may have several spans. */
function askLists(groups: Groups, { from, where, first, last }: Spans): () => Answer {
  const all = `to_json(ARRAY(SELECT ARRAY[${first}, ${last}] FROM ${from} WHERE ${where}))`;
  const answer = askColumns<[[End, End][][]]>(groups, [all]);
  return () => {
    const [counts, ends] = answer();
    return {
      found: counts.map((count, place) => ({ count, spans: ends[place]?.map((span) => spanOf(...span)) ?? [] })),
    };
  };
}

/** Measurements may differ in every row. Of too many, a sample is sent, with the outermost and the least above zero. */
function askSpans(groups: Groups, { where, first, last }: Spans, { type }: RangeField): () => Answer {
  const { statement } = groups.holder;
  const rows = `FROM ${groups.from} WHERE ${where}`;
  const size = `(SELECT count(*) FROM ${groups.from})`;
  const isMany = `${size} > ${MOST_NUMBERS}`;
  const ends = first === last ? [first] : [first, last];
  const outermost = ends.flatMap((end) => {
    const bounds = `min(${end}), max(${end}), min(${end}) FILTER (WHERE ${end} > 0)`;
    return `${end} = ANY ((SELECT ARRAY[${bounds}]::float8[] ${rows} AND abs(${end}::float8) < 1e15)::float8[])`;
  });
  const isSampled = `hashfloat8(${first}) % (${size} / ${SAMPLED_NUMBERS} + 1) = 0`;
  const isSent = type === 'date' ? 'true' : or([`NOT ${isMany}`, isSampled, ...outermost]);
  const answer = askColumns<[End[], End[]]>(groups, ends, and([where, isSent]));
  const isSample = type === 'date' ? () => false : statement.ask<boolean>(`SELECT ${isMany}`);
  return () => {
    const [counts, firsts, lasts = firsts] = answer();
    const found = counts.map((count, place) => ({ count, spans: [spanOf(firsts[place], lasts[place])] }));
    return { found, isSample: isSample() };
  };
}

/** Spans whose ends lie between the same edges of bars are in the same bars, so any of them can stand for all. */
function askCounts({ match }: Request, draft: Histogram, rows: Rows, { where, first, last }: Spans): () => Histogram {
  const { statement } = rows.holder;
  const bars = [...draft.overview, ...draft.detail];
  const inOrder = (edges: number[]): string =>
    statement.value(
      edges.toSorted((a, b) => a - b),
      'float8[]',
    );
  const starts = inOrder(bars.flatMap(({ from }) => from ?? []));
  // A bar includes its end, and width_bucket only the start of a bucket, so ends are sought from the other side.
  const ends = inOrder(bars.flatMap(({ to }) => (to === null ? [] : -to)));
  const cells = [...new Set([first, last])].flatMap((end) => [
    `width_bucket((${end})::float8, ${starts})`,
    `width_bucket(-(${end})::float8, ${ends})`,
  ]);
  const answer = statement.ask<[number, End, End][]>(
    `SELECT ARRAY(SELECT json_build_array(count(*), min(${first}), max(${last}))
      FROM ${rows.from} WHERE ${where} GROUP BY ${cells})`,
  );
  const counted = (bar: Histogram['overview'][number]): typeof bar => {
    const [from, to] = [bar.from ?? -Infinity, bar.to ?? Infinity];
    const holds = ([start, end]: [number, number]): boolean =>
      match === 'within' ? start >= from && end <= to : start <= to && end >= from;
    return { ...bar, count: answer().reduce((sum, [count, ...span]) => sum + (holds(spanOf(...span)) ? count : 0), 0) };
  };
  return () => ({ ...draft, overview: draft.overview.map(counted), detail: draft.detail.map(counted) });
}

/** It stops at the first row that has one. */
function askFractions(field: RangeField, table: Rows): () => boolean {
  if (field.type !== 'decimal') return () => false;
  const holders = table.holder.objects(field.nested);
  if (!keysOf(field).some((key) => mayHoldFractions(holders.item.source(key).type))) return () => false;
  const spans = spansAt(holders.item, field);
  const ends = [endOf(spans.item, 'first'), endOf(spans.item, 'last')];
  const isFraction = [...new Set(ends)].map((end) => `${end} <> floor(${end})`).join(' OR ');
  return table.holder.statement.ask(`SELECT ${some([table.from, ...holders.from, ...spans.from], isFraction)}`);
}
