/** A short id that is the same for the same text on every page. Plain words stay readable; the rest is hashed. */
export function elementId(prefix: string, text: string): string {
  if (/^[a-zA-Z0-9]{1,24}$/.test(text)) return `${prefix}-${text}`;
  // FNV-1a. The underscore keeps a hash apart from any plain word.
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return `${prefix}-_${(hash >>> 0).toString(36)}`;
}
