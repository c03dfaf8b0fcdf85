// A record's text as HTML. Every character of it is escaped here, and the only tags are our own.
import { escapeHtml } from './escape.js';
import type { FieldValue, Mark } from './page-models.js';

/** How much of an excerpt may stand before its first mark. */
const LEAD_SHARE = 0.25;
/** A cut moves this far to fall between words. */
const LONGEST_WORD = 20;
const MOST_PLACES_TRIED = 100;
// Punctuation after an address is the sentence's, but for a bracket that the address has opened.
const ADDRESS = /\bhttps?:\/\/(?!\S{8000})(?:[^\s<>"()]|\([^\s<>"()]*\))*(?:[^\s<>"().,;:!?'’”\]]|\([^\s<>"()]*\))/gi;
const LINE_BREAK = /[\r\n]\s*/g;

/** At most about `longest` characters, from where most of the marked words are. */
export function excerptHtml({ text, marks }: Pick<FieldValue, 'text' | 'marks'>, longest: number): string {
  const fitting = fittingMarks(text, marks);
  if (text.length <= longest) return markedHtml(text, fitting, 0, text.length);
  const news = fitting.filter(({ isRepeat }) => !isRepeat);
  const wanted = Math.min(bestStart(news, longest), text.length - longest);
  const from = wanted > 0 ? cutNear(text, wanted, 1) : 0;
  const to = from + longest < text.length ? cutNear(text, from + longest, -1) : text.length;
  return `${from > 0 ? '…' : ''}${markedHtml(text, fitting, from, to).trim()}${to < text.length ? '…' : ''}`;
}

/** The whole text, with its line breaks and paragraphs, and its web addresses as links. */
export function proseHtml({ text, marks, href }: FieldValue): string {
  const fitting = fittingMarks(text, marks);
  const part = (from: number, to: number): string => markedHtml(text, fitting, from, to);
  if (href) return `<a href="${escapeHtml(href)}" rel="nofollow">${part(0, text.length)}</a>`;
  let html = '';
  let done = 0;
  for (const { index, 0: address } of text.matchAll(ADDRESS)) {
    if (!URL.canParse(address)) continue;
    html += `${part(done, index)}<a href="${escapeHtml(address)}">${part(index, index + address.length)}</a>`;
    done = index + address.length;
  }
  html += part(done, text.length);
  const broken = html.replace(LINE_BREAK, (gap) => (/\n\s*\n|\r\s*\r/.test(gap) ? '</p><p dir="auto">' : '<br>'));
  return broken.includes('</p>') ? `<p dir="auto">${broken}</p>` : broken;
}

/** An override may have changed the text since it was marked. */
function fittingMarks(text: string, marks: readonly Mark[] = []): Mark[] {
  return marks.filter((mark) => text.startsWith(mark.text, mark.start));
}

function markedHtml(text: string, marks: readonly Mark[], from: number, to: number): string {
  let html = '';
  let done = from;
  for (const mark of marks) {
    const [start, end] = [Math.max(mark.start, done), Math.min(mark.start + mark.text.length, to)];
    if (start >= end) continue;
    // A paragraph may end inside a phrase, so each line has a mark of its own.
    html += escapeHtml(text.slice(done, start)) + escapeHtml(text.slice(start, end)).replace(/.+/g, '<mark>$&</mark>');
    done = end;
  }
  return html + escapeHtml(text.slice(done, to));
}

function bestStart(marks: readonly Mark[], longest: number): number {
  let best = { start: 0, words: 0 };
  const starts = marks.slice(0, MOST_PLACES_TRIED).map(({ start }) => start - Math.round(longest * LEAD_SHARE));
  for (const start of [0, ...starts]) {
    const inside = marks.filter((mark) => mark.start >= start && mark.start + mark.text.length < start + longest);
    const words = new Set(inside.map(({ text }) => text.toLowerCase())).size;
    if (words > best.words) best = { start, words };
  }
  return best.start;
}

/** The nearest space in that direction. Where there is none, as in Chinese, any place between two characters. */
function cutNear(text: string, place: number, direction: 1 | -1): number {
  for (let step = 0; step < LONGEST_WORD; step++) {
    if (/\s/.test(text.charAt(place + step * direction))) return place + step * direction;
  }
  return /[\udc00-\udfff]/.test(text.charAt(place)) ? place - 1 : place;
}
