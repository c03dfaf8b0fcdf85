import { countBack } from '../../dates/relative.js';
import { dayInZone } from '../../dates/zone.js';
import type { Wording } from '../../locale/wording.js';
import type { RangeField } from '../../query/field.js';
import type { Interval } from '../../query/filter.js';
import { isProblem, type Problem, type ReadContext } from '../facet.js';
import type { RangeOptions } from './options.js';
import { type Preset, presetLabel, presetValue, readPreset } from './presets.js';
import { dateUnit, numberUnit, type Range, type Unit } from './units.js';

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
  const at = text.indexOf(separator);
  return at < 0 ? null : [text.slice(0, at), text.slice(at + separator.length)];
}

/** Reads, writes and names one facet's ranges, for one reader at one moment. */
export class RangeText {
  readonly unit: Unit;
  readonly #options: RangeOptions;
  readonly #field: RangeField;
  readonly #wording: Wording;
  readonly #now: Date;

  constructor(options: RangeOptions, field: RangeField, { wording, now }: ReadContext) {
    this.unit = field.type === 'date' ? dateUnit(wording) : numberUnit(wording);
    this.#options = options;
    this.#field = field;
    this.#wording = wording;
    this.#now = now;
  }

  read(value: string): NamedRange | Problem {
    const text = value.trim();
    const preset = this.#field.type === 'date' && readPreset(text, this.#options.defaultRanges);
    if (preset) return this.ofPreset(preset);
    const ends = splitRange(text, '..') ?? splitRange(text, this.#options.rangeSeparator);
    if (ends) return this.readEnds(...ends);
    const range = this.readEnds(text, text);
    return isProblem(range) ? { ...range, typed: { from: text, to: '' } } : range;
  }

  /** Values that `read` has already passed. */
  readAll(values: readonly string[]): NamedRange[] {
    return values.map((value) => this.read(value)).filter((range): range is NamedRange => !isProblem(range));
  }

  readEnds(fromText: string, toText: string): NamedRange | Problem {
    const [from = null, to = null] = [fromText, toText].map((text) =>
      text.trim() ? this.unit.read(text.trim()) : null,
    );
    const typed = { from: fromText, to: toText };
    // A limit is reported first, since it stops the search.
    if (isProblem(to) && to.refused) return { ...to, typed, part: 'to' };
    if (isProblem(from)) return { ...from, typed, part: 'from' };
    if (isProblem(to)) return { ...to, typed, part: 'to' };
    // "1900–1950" alone in one box is the whole range, while "1920s" is one end.
    const lone = from && to ? null : (from ?? to);
    if (lone && lone.from.text !== lone.to.text && /\p{Nd}\P{Nd}+\p{Nd}/u.test(fromText + toText))
      return this.#name(lone);
    const isReversed = from && to && from.from.first > to.to.last;
    return this.#name(isReversed ? { from: to.from, to: from.to } : { from: from?.from ?? null, to: to?.to ?? null });
  }

  ofInterval(interval: Interval): NamedRange {
    return this.#name(this.unit.rangeOf(interval));
  }

  ofPreset(preset: Preset): NamedRange {
    const today = dayInZone(this.#now.getTime(), this.#field.type === 'date' ? this.#field.timeZone : 'UTC');
    const dates = this.ofInterval(countBack(today, preset));
    return { ...dates, value: presetValue(preset), label: presetLabel(preset, this.#wording), preset };
  }

  #name({ from, to }: Range): NamedRange {
    const interval = { from: from?.first ?? null, to: to?.last ?? null };
    if (from?.text === to?.text) return { from, to, interval, value: from?.text ?? '', label: from?.label ?? '' };
    const { t } = this.#wording;
    const { upTo, onward } = this.unit.words;
    return {
      from,
      to,
      interval,
      value: `${from?.text ?? ''}${this.#options.rangeSeparator}${to?.text ?? ''}`,
      label:
        from && to
          ? t('between', { from: from.label, to: to.label })
          : t(from ? onward : upTo, { value: (from ?? to)?.label ?? '' }),
    };
  }
}
