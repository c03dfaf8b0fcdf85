// Places in a tree. Inside a statement, the two escapes of a path are control characters, so every ">" parts two steps.
import type { FieldOf } from '../query-parts.js';
import { isStorable, literal, some } from '../sql.js';
import { type Each, type Holder, sourceOf } from './holder.js';
import { replaced, SPACES, textOf, textsAt } from './texts.js';

const [BACKSLASH, ANGLE, STEP] = ['\u0001', '\u0002', '\u0003'];
const ESCAPES: [string, string][] = [
  ['\\\\', BACKSLASH],
  ['\\>', ANGLE],
];
const UNTIDY = literal(String.raw`\\|[\s>]>|>\s|^[\s>]|[\s>]$`);

type PathField = FieldOf<'path'>;

export interface Node {
  /** As a URL has it. */
  value: string;
  /** Whether the path goes on below it. */
  isBranch: string;
}

function coded(node: string): string {
  return ESCAPES.reduce((text, [escaped, code]) => text.replaceAll(escaped, code), node);
}

export function depthOf(node: string | undefined): number {
  return node === undefined ? 0 : coded(node).split('>').length;
}

/** `Europe > France`, without the spaces and any empty step. */
function fromText(text: string): string {
  const escaped = replaced(text, [...ESCAPES, ['\\', BACKSLASH]]);
  const tidied = `regexp_replace(${escaped}, ${literal(String.raw`\s*>[\s>]*`)}, '>', 'g')`;
  return `CASE WHEN ${text} ~ ${UNTIDY} THEN btrim(${tidied}, '>' || ${SPACES}) ELSE ${text} END`;
}

/** `Europe/France`, where a backslash and `>` are plain text. */
function fromSeparated(text: string, separator: string): string {
  return fromText(
    replaced(text, [
      [separator, STEP],
      ['\\', BACKSLASH],
      ['>', ANGLE],
      [STEP, '>'],
    ]),
  );
}

/** `["Europe", "France"]` */
function fromSteps(json: string): string {
  const step = textOf(sourceOf('step'));
  const escaped = replaced(step, [
    ['\\', BACKSLASH],
    ['>', ANGLE],
  ]);
  return `(SELECT string_agg(nullif(${escaped}, ''), '>') FROM jsonb_array_elements(${json}) AS steps (step))`;
}

function pathsAt(holder: Holder, { name: key, separator }: PathField): Each<string> {
  const fromWritten = (text: string): string => (separator ? fromSeparated(text, separator) : fromText(text));
  const { type, read } = holder.source(key);
  if (type.kind === 'ltree' || (type.kind !== 'json' && !type.list)) {
    const { from, item } = textsAt(holder, key);
    return { from, item: type.kind === 'ltree' ? `replace(${item}, '.', '>')` : fromWritten(item) };
  }
  // An array of two dimensions is a list of lists of steps, which unnest() would run together.
  const json = type.list ? `to_jsonb(${read()})` : read();
  const [items, paths] = [holder.statement.name(), holder.statement.name()];
  const item = `${items}.v`;
  const path = `CASE jsonb_typeof(${item}) WHEN 'array' THEN ${fromSteps(item)}
    WHEN 'object' THEN NULL ELSE ${fromWritten(`(${item} #>> '{}')`)} END`;
  return {
    from: [
      `jsonb_path_query(${json}, 'lax $[*]') AS ${items} (v)`,
      `LATERAL (SELECT ${path} OFFSET 0) AS ${paths} (v)`,
    ],
    item: `${paths}.v`,
  };
}

export function hasPath(holder: Holder, field: PathField): string {
  const { from, item } = pathsAt(holder, field);
  return some(from, `${item} <> ''`);
}

/** Whether a path leads through one of these nodes. */
export function hasNode(holder: Holder, field: PathField, nodes: string[]): string {
  const { from, item } = pathsAt(holder, field);
  const starts = nodes.filter((node) => node && isStorable(node)).map((node) => `${coded(node)}>`);
  return some(from, `(${item} || '>') ^@ ANY (${holder.statement.value(starts, 'text[]')})`);
}

/** The nodes on each path: at these depths, from 1, or else at all. */
export function nodesAt(holder: Holder, field: PathField, depths?: number[]): Each<Node> {
  const { statement } = holder;
  const paths = pathsAt(holder, field);
  const [split, cut] = [statement.name(), statement.name()];
  const length = `cardinality(${split}.steps)`;
  const wanted = depths ? `unnest(${statement.value([...new Set(depths)], 'int[]')})` : `generate_series(1, ${length})`;
  const node = replaced(
    `array_to_string(${split}.steps[1:depth], '>')`,
    ESCAPES.map(([escaped, code]) => [code, escaped]),
  );
  return {
    from: [
      ...paths.from,
      `string_to_array(${paths.item}, '>') AS ${split} (steps)`,
      `LATERAL (SELECT ${node}, depth < ${length} FROM ${wanted} AS depths (depth) WHERE depth <= ${length} OFFSET 0)
        AS ${cut} (v, branch)`,
    ],
    item: { value: `${cut}.v`, isBranch: `${cut}.branch` },
  };
}
