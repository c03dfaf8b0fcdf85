import { remembered } from '../locale/remembered.js';
import { type Day, MS_PER_DAY, toDay } from './calendar.js';

const MOST_ZONES = 100;

const offsetFormat = remembered(
  MOST_ZONES,
  (timeZone: string) => new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }),
);

export function isTimeZone(name: string): boolean {
  try {
    offsetFormat(name);
    return true;
  } catch {
    return false;
  }
}

// Intl refuses instants past about 275,000 years from 1970; no zone's rules reach that far.
const LAST_INSTANT = toDay(200_000) * MS_PER_DAY;

function offsetAt(instant: number, timeZone: string): number {
  if (timeZone === 'UTC') return 0;
  const text = offsetFormat(timeZone).format(Math.max(-LAST_INSTANT, Math.min(LAST_INSTANT, instant)));
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT([+\-−])(\d+):(\d+)(?::(\d+))?/.exec(text) ?? [];
  return (sign === '+' ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** The day on which an instant (epoch milliseconds) falls in a time zone. */
export function dayInZone(instant: number, timeZone: string): Day {
  return Math.floor((instant + offsetAt(instant, timeZone)) / MS_PER_DAY);
}

/** The first instant of a day in a time zone, also where a clock change skips or repeats midnight. */
export function startOfDayInZone(day: Day, timeZone: string): number {
  const midnight = day * MS_PER_DAY;
  const candidates = [midnight - MS_PER_DAY, midnight + MS_PER_DAY].map((near) => midnight - offsetAt(near, timeZone));
  return Math.min(...candidates.filter((instant) => dayInZone(instant, timeZone) >= day));
}

/** The instant at which a zone's clocks show a time, which is given as if it were in UTC. */
export function instantInZone(wallTime: number, timeZone: string): number {
  return wallTime - offsetAt(wallTime - offsetAt(wallTime, timeZone), timeZone);
}
