const ENTITIES: Record<string, string> = { '"': '&quot;', '&': '&amp;', "'": '&#39;', '<': '&lt;', '>': '&gt;' };
const LAST_CODE = '>'.charCodeAt(0);
const ENTITY_OF_CODE = Array.from({ length: LAST_CODE + 1 }, (_, code) => ENTITIES[String.fromCharCode(code)]);

/** What Eta's own gives, in half the time: a page has thousands of short texts and numbers. */
export function escapeHtml(value: unknown): string {
  if (typeof value === 'number') return `${value}`;
  const text = typeof value === 'string' ? value : String(value);
  let html = '';
  let done = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const entity = code <= LAST_CODE ? ENTITY_OF_CODE[code] : undefined;
    if (entity === undefined) continue;
    html += text.slice(done, at) + entity;
    done = at + 1;
  }
  return done === 0 ? text : html + text.slice(done);
}
