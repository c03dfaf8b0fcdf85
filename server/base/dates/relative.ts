import { type Day, monthsBefore } from './calendar.js';

export interface Lookback {
  type: 'years' | 'months' | 'days';
  value: number;
}

/** From the same date that long ago, to today. */
export function countBack(today: Day, { type, value }: Lookback): { from: Day; to: Day } {
  return {
    from: type === 'days' ? today - value : monthsBefore(today, type === 'years' ? 12 * value : value),
    to: today,
  };
}
