const LITERAL = /\\.|"(?:\\.|[^"\\])*"/gs;
const INNERMOST_GROUP = /\([^()]*\)|[[{][^[\]{}]*[\]}]/g;
const CONJUNCTION = /^(AND|OR|&&|\|\|)$/;

/**
 * As a whole `fq`, `-format:Map` means every record but the maps. Inside another query it matches nothing, because
 * Solr supplies the `*:*` only at the top. This supplies it, so that a fragment means what it does in `fq`.
 */
export function nestable(fragment: string): string {
  const text = fragment.trim();
  if (text.startsWith('{!')) return text;
  const outline = outlineOf(text);
  if (outline === '#' && text.startsWith('(')) return nestable(text.slice(1, -1));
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
