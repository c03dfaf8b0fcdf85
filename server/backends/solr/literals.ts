// How text and dates are written in Solr's standard query syntax.

/** A brace after a dollar sign is escaped too, or Solr would take the two for the start of a macro. */
export function quote(text: string): string {
  return `"${text.replace(/["\\]|(?<=\$)\{/g, '\\$&')}"`;
}

/** A query for another parser, as one clause. */
export function embed(query: string): string {
  return `_query_:${quote(query)}`;
}

export function escapeTerm(text: string): string {
  return text.replace(/[^\w.\u0080-\u2fff\u3001-\uffff]/g, '\\$&');
}

/** JavaScript pads a signed year to six digits, and Solr wants no more than it needs beyond four. */
export function instant(milliseconds: number): string {
  return new Date(milliseconds).toISOString().replace(/^([+-])0{1,2}(?=\d{4})/, '$1');
}

export function readInstant(text: string): number {
  return Date.parse(text.replace(/^([+-])(\d+)/, (_, sign, year) => sign + year.padStart(6, '0')));
}
