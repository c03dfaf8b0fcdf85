import { countBack } from '../../../base/dates/relative.js';
import { dayInZone } from '../../../base/dates/zone.js';
import type { Wording } from '../../../base/locale/wording.js';
import type { RangeField } from '../../../query/field.js';
import type { Interval } from '../../../query/filter.js';
import { isProblem, type Problem, type Reader } from '../../facet.js';
import { numberUnit } from './number-unit.js';
import type { RangeOptions } from './options.js';
import { type Preset, presetLabel, presetValue, readPreset } from './presets.js';
import { dateUnit, type End, type Range, type TextSource, type Unit } from './units.js';

/** A range with all its names. */
export interface NamedRange extends Range {
  /** The written form. Empty when both ends are open. */
  value: string;
  label: string;
  interval: Interval;
  preset?: Preset;
}

/** Cuts at the first separator, so `-500---100` is -500 to -100. Null when there is none. */
export function splitRange(text: string, separator: string): [from: string, to: string] | null {
  // An open range such as "1900 to " may have lost its last space.
  const mark = separator.trim();
  const at = text.indexOf(mark);
  return at < 0 ? null : [text.slice(0, at), text.slice(at + mark.length)];
}

type Reading = { from: End; to: End };

/** Swaps reversed ends. */
function inOrder(from: Reading | null, to: Reading | null): Range {
  const isReversed = from && to && from.from.first > Math.max(to.to.first, to.to.last);
  return isReversed ? { from: to.from, to: from.to } : { from: from?.from ?? null, to: to?.to ?? null };
}

/** Reads, writes and names one facet's ranges, for one reader at one moment. */
export class RangeText {
  readonly unit: Unit;
  readonly options: RangeOptions;
  readonly field: RangeField;
  /** What the search has selected. Empty while the URL is still being read. */
  readonly selection: NamedRange[];
  readonly #wording: Wording;
  readonly #now: Date;

  constructor(options: RangeOptions, field: RangeField, { wording, now }: Reader, selected: readonly string[] = []) {
    this.unit = field.type === 'date' ? dateUnit(wording) : numberUnit(wording, options.format);
    this.options = options;
    this.field = field;
    this.#wording = wording;
    this.#now = now;
    this.selection = this.readAll(selected).map((range) => this.#withPreset(range));
  }

  read(value: string): NamedRange | Problem {
    const text = value.trim();
    const preset = this.field.type === 'date' && readPreset(text, this.options.defaultRanges);
    if (preset) return this.ofPreset(preset);
    const { rangeSeparator } = this.options;
    // A separator such as "..." holds the usual one, and so must be looked for first.
    const usual = rangeSeparator.includes('..') && text.includes(rangeSeparator.trim()) ? null : splitRange(text, '..');
    if (usual) return this.readEnds(...usual, 'written');
    const ends = splitRange(text, rangeSeparator);
    const range = ends && this.readEnds(...ends, 'written');
    // The separator may be part of one date, as "to" is of "October 2020" and "/" of "10/13/2020".
    const isRepeated = ends !== null && splitRange(ends[1], rangeSeparator) !== null;
    if (range && (isProblem(range) ? range.refused : !isRepeated)) return range;
    const whole = this.readEnds(text, text, 'written');
    return isProblem(whole) ? (range ?? { ...whole, typed: { from: text, to: '' } }) : whole;
  }

  /** Marks a range whose dates are those of a preset today, which is how React-SearchKit writes one. */
  #withPreset(range: NamedRange): NamedRange {
    const isSame = (preset: Preset): boolean => {
      const { from, to } = this.ofPreset(preset).interval;
      return from === range.interval.from && to === range.interval.to;
    };
    return range.preset ? range : { ...range, preset: this.options.defaultRanges.find(isSame) };
  }

  /** Values that `read` has already passed. */
  readAll(values: readonly string[]): NamedRange[] {
    return values.map((value) => this.read(value)).filter((range): range is NamedRange => !isProblem(range));
  }

  readEnds(fromText: string, toText: string, source: TextSource = 'typed'): NamedRange | Problem {
    const [from = null, to = null] = [fromText, toText].map((text) =>
      text.trim() ? this.unit.read(text.trim(), source) : null,
    );
    const typed = { from: fromText, to: toText };
    // A limit is reported first, since it stops the search.
    if (isProblem(to) && to.refused) return { ...to, typed, part: 'to' };
    if (isProblem(from)) return { ...from, typed, part: 'from' };
    if (isProblem(to)) return { ...to, typed, part: 'to' };
    // "<20" can only be where a range ends, whichever box has it.
    if (from?.to.isExcluded) return this.#name(inOrder(to && !to.to.isExcluded ? to : null, from));
    // "1900–1950" alone in one box is the whole range, while "1920s" is one end.
    const lone = from && to ? null : (from ?? to);
    if (
      lone &&
      !lone.to.isExcluded &&
      lone.from.text !== lone.to.text &&
      /\p{Nd}\P{Nd}+\p{Nd}/u.test(fromText + toText)
    )
      return this.#name(lone);
    return this.#name(inOrder(from, to));
  }

  ofInterval(interval: Interval): NamedRange {
    return this.#name(this.unit.rangeOf(interval));
  }

  ofPreset(preset: Preset): NamedRange {
    const today = dayInZone(this.#now.getTime(), this.field.type === 'date' ? this.field.timeZone : 'UTC');
    const dates = this.ofInterval(countBack(today, preset));
    return { ...dates, value: presetValue(preset), label: presetLabel(preset, this.#wording), preset };
  }

  #name({ from, to }: Range): NamedRange {
    const interval = { from: from?.first ?? null, to: to?.last ?? null };
    if (from?.text === to?.text) return { from, to, interval, value: from?.text ?? '', label: from?.label ?? '' };
    const value = `${from?.text ?? ''}${this.options.rangeSeparator}${to?.text ?? ''}`;
    return { from, to, interval, value, label: this.#labelOf({ from, to }) };
  }

  #labelOf({ from, to }: Range): string {
    const { t } = this.#wording;
    const { upTo, onward } = this.unit.words;
    if (from && to) return t(to.isExcluded ? 'betweenUnder' : 'between', { from: from.label, to: to.label });
    if (to) return t(to.isExcluded ? 'under' : upTo, { value: to.label });
    return t(onward, { value: from?.label ?? '' });
  }
}
