/** The comment that opens each of our templates, and so each copy of one. Any other template keeps its white space. */
const OPENING_COMMENT = /^\s*<% \/\* Rangelight view of /;

const ETA_TAG = /<%[\s\S]*?%>/.source;
const ATTRIBUTE_VALUE = `="(?:${ETA_TAG}|<(?!%)|[^"<])*"`;
const VERBATIM_ELEMENT = /<(pre|textarea|script|style)[\s>][\s\S]*?<\/\1>/.source;
/** The stretches whose white space is their own. */
const KEPT = new RegExp(`${ETA_TAG}|${ATTRIBUTE_VALUE}|${VERBATIM_ELEMENT}`, 'gi');

// Noncharacters, which Unicode sets aside for such a use, stand in for those stretches meanwhile.
const CODE = '\uFDD0';
const OUTPUT = '\uFDD1';
const STAND_IN = new RegExp(`[${CODE}${OUTPUT}]`, 'g');
const LINE_OF_CODE = new RegExp(`^(${CODE}+)\n`, 'gm');

const VOID_ELEMENT = /(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)[\s>]/.source;
const LONE_START_TAG = new RegExp(`(?<=^|\n)(<(?!${VOID_ELEMENT})[a-z][^<>]*(?<!/)>)\n`, 'gi');
const LONE_END_TAG = /\n(?=<\/[\w-]+>$)/gm;
const END_OF_ATTRIBUTES = /\n(?=\/?>)/g;

/**
 * Takes out of a template the white space that is only there for its reader: indentation, lines of code alone, and the
 * breaks just inside an element whose tags have lines to themselves. Any other break still parts its neighbours.
 */
export function stripIndentation(source: string): string {
  if (!OPENING_COMMENT.test(source)) return source;
  const kept: string[] = [];
  const outline = source.replace(KEPT, (stretch) => {
    kept.push(stretch);
    return /^<%(?![-_]?\s*[=~])/.test(stretch) ? CODE : OUTPUT;
  });
  const lines = outline
    .replace(/[ \t\r]*\n[ \t\r\n]*/g, '\n')
    .trim()
    .replace(END_OF_ATTRIBUTES, '');
  return dropBreaks(lines).replace(STAND_IN, () => kept.shift() ?? '');
}

function dropBreaks(lines: string): string {
  // Each rule must see the lines as they were written, so a break is marked first and dropped afterwards.
  const dropped = new Set<number>();
  for (const rule of [LINE_OF_CODE, LONE_START_TAG, LONE_END_TAG]) {
    for (const match of lines.matchAll(rule)) dropped.add(match.index + match[0].length - 1);
  }
  return lines.replace(/\n/g, (_, at: number) => {
    if (dropped.has(at)) return '';
    // Eta would drop a line break that follows one of its tags.
    return lines[at - 1] === '>' ? '\n' : ' ';
  });
}
