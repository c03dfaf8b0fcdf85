import { fromDay, toDay } from '../../../base/dates/calendar.js';
import { writePeriod } from '../../../base/dates/period.js';
import { fromDayNumber } from '../../../base/dates/record-date.js';

/** What a number in a cell stands for. */
export type CellFormat =
  { shows: 'number' | 'year' | 'month' | 'day' | 'moment' | 'time' | 'duration' } | { shows: 'digits'; count: number };

/** The formats that a workbook names by number alone. 27 to 36 and 50 to 58 are East Asian ones. */
function builtInCode(id: number): string {
  if (id === 17) return 'mmm-yy';
  if (id === 22) return 'm/d/yy h:mm';
  if (id === 46) return '[h]:mm:ss';
  if ([18, 19, 20, 21, 32, 33, 45, 47].includes(id)) return 'h:mm:ss';
  return (id >= 14 && id <= 16) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'm/d/yy' : '';
}

export function cellFormat(id: number, code = builtInCode(id)): CellFormat {
  if (/^0{2,20}$/.test(code)) return { shows: 'digits', count: code.length };
  const letters = code.toLowerCase().replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/g, '');
  if (letters.includes('[')) return { shows: 'duration' };
  const hasTime = /[hs]/.test(letters);
  if (letters.includes('d')) return { shows: hasTime ? 'moment' : 'day' };
  if (hasTime) return { shows: 'time' };
  if (letters.includes('m')) return { shows: 'month' };
  return { shows: letters.includes('y') ? 'year' : 'number' };
}

const SECONDS_PER_HOUR = 3600;
const SECONDS_PER_DAY = 86_400;
/** The years 1 to 9999. Excel shows no date before 1900, but LibreOffice and many libraries write them. */
const FIRST_DAY_NUMBER = -693_593;
const LAST_DAY_NUMBER = 2_958_465;

/** Dates become ISO text, as exact as the sheet shows them. A spreadsheet's times are wall time, so they get no offset. */
export function cellValue(number: number, format: CellFormat | undefined, from1904: boolean): string | number {
  if (format?.shows === 'digits' && number >= 0) return String(Math.round(number)).padStart(format.count, '0');
  const isDate = format && format.shows !== 'number' && format.shows !== 'digits';
  // Spreadsheets work to 15 digits; beyond them is the noise of binary fractions.
  if (!isDate || number < FIRST_DAY_NUMBER || number > LAST_DAY_NUMBER) return Number(number.toPrecision(15));

  const seconds = Math.round(number * SECONDS_PER_DAY);
  const time = new Date(seconds * 1000).toISOString().slice(-13, -5);
  if (format.shows === 'time' || format.shows === 'duration') {
    if (number < 0) return number;
    // A duration's hours go on past 24.
    const hours = String(Math.floor(seconds / SECONDS_PER_HOUR)).padStart(2, '0');
    return format.shows === 'time' ? time : hours + time.slice(2);
  }
  // A formula that copies a blank gives 0, which Excel shows as 0 January 1900.
  if (number === 0) return '';
  const days = Math.floor(seconds / SECONDS_PER_DAY);
  const { year, month, day } = fromDay(from1904 ? toDay(1904) + days : fromDayNumber(days));
  if (format.shows === 'year') return year;
  if (format.shows === 'month') return writePeriod({ year, month });
  return writePeriod({ year, month, day }) + (format.shows === 'moment' ? `T${time}` : '');
}
