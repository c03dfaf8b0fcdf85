import type { Lookback } from '../../../base/dates/relative.js';
import type { LocalText } from '../../../base/locale/message.js';
import type { Wording } from '../../../base/locale/wording.js';

export const MAX_LOOKBACK = 9999;

export interface Preset extends Lookback {
  type: 'years' | 'months';
  label?: LocalText;
}

/** The URL holds this, never the dates, so that a bookmark stays relative. */
export function presetValue({ type, value }: Preset): string {
  return `last-${value}-${type}`;
}

/** Any count reads, configured or not, so a bookmark outlives a change of presets. */
export function readPreset(text: string, configured: readonly Preset[]): Preset | undefined {
  const [, count, unit] = /^last-([1-9]\d{0,3})-(year|month)s?$/.exec(text) ?? [];
  if (!unit) return undefined;
  const preset: Preset = { type: unit === 'year' ? 'years' : 'months', value: Number(count) };
  return configured.find((one) => presetValue(one) === presetValue(preset)) ?? preset;
}

export function presetLabel({ label, type, value }: Preset, wording: Wording): string {
  return label ? wording.text(label) : wording.t(type === 'years' ? 'lastYears' : 'lastMonths', { count: value });
}
