import { createHash } from 'node:crypto';
import type { Clause } from '../engine/clause.js';

const LITERAL = /\\.|"(?:\\.|[^"\\])*"/gs;
const INNERMOST_GROUP = /\([^()]*\)|[[{][^[\]{}]*[\]}]/g;
const CONJUNCTION = /^(AND|OR|&&|\|\|)$/;
const LOCAL_PARAMS = /^\{!(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[^"'}])*\}/s;
const OTHER_PARSER = /^\{!\s*(?!lucene\b)\w+[\s}]|\btype=(?!["']?lucene\b)/;
/** Every record where `q.op` is OR, and none where it is AND. */
const IF_OPERATOR_IS_OR = '(*:* (*:* -*:*))';

/** A fragment travels in a parameter of its own, where Solr expands its macros just as in an `fq`. */
export function fragmentParam(fragment = ''): string {
  return `rangelight.${createHash('sha256').update(fragment).digest('hex').slice(0, 16)}`;
}

/** The parameters for all the fragments in these clauses. */
export function fragmentParams(clauses: Clause[]): Record<string, string> {
  return Object.fromEntries(clauses.flatMap(fragmentsIn).map((text) => [fragmentParam(text), nestable(text)]));
}

function fragmentsIn(clause: Clause): string[] {
  if (clause.op === 'raw') return [clause.solr ?? ''];
  if ('clauses' in clause) return clause.clauses.flatMap(fragmentsIn);
  return 'clause' in clause ? fragmentsIn(clause.clause) : [];
}

/**
 * As a whole `fq`, `-format:Map` means every record but the maps. Inside another query it matches nothing, because
 * Solr supplies the `*:*` only at the top. This supplies it, so that a fragment means what it does in `fq`.
 */
function nestable(fragment: string): string {
  const text = fragment.trim();
  const [localParams = ''] = LOCAL_PARAMS.exec(text) ?? [];
  if (OTHER_PARSER.test(localParams)) return text;
  return localParams + completed(text.slice(localParams.length).trim());
}

function completed(text: string): string {
  const outline = outlineOf(text);
  if (outline === '#' && text.startsWith('(')) {
    const inner = text.slice(1, -1).trim();
    const whole = completed(inner);
    // Solr sees through the brackets of `(-format:Map)` under OR. Under AND it does not, and finds nothing.
    return whole === inner ? text : `+(${whole}) +${IF_OPERATOR_IS_OR}`;
  }
  const clauses = outline
    .replace(/\bNOT\b\s*/g, '-')
    .replace(/\s*:\s*/g, ':')
    .split(/\s+/);
  return clauses.every((clause) => /^[-!]/.test(clause) || CONJUNCTION.test(clause)) ? `*:* ${text}` : text;
}

/** With a `#` in place of each phrase, range and group. */
function outlineOf(text: string): string {
  const folded = text.replace(LITERAL, '#').replace(INNERMOST_GROUP, '#');
  return folded === text ? text : outlineOf(folded);
}
