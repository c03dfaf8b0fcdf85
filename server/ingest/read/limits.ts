export const MAX_RECORD_LENGTH = 8_000_000;
export const MAX_NESTING = 64;
/** In one record. Each takes some twenty times the room in memory that `{},` takes in the file. */
export const MAX_CONTAINERS = 500_000;
/** As many as a spreadsheet has. */
export const MAX_COLUMNS = 16_384;

/** A workbook keeps its text in one table, which has to be held in memory. */
export const MAX_SHARED_TEXT_BYTES = 500_000_000;

const ALWAYS_UNPACKED_BYTES = 250_000_000;
const MAX_PACKING_RATIO = 200;

/** Real records pack to between a fifth and a thirtieth of their size. */
export function maxUnpackedBytes(packedBytes: number): number {
  return Math.max(ALWAYS_UNPACKED_BYTES, packedBytes * MAX_PACKING_RATIO);
}

const number = (value: number): string => value.toLocaleString('en');

export const PAST_LIMIT = {
  record: `a record is longer than the limit of ${number(MAX_RECORD_LENGTH)} characters`,
  nesting: `values are nested deeper than the limit of ${MAX_NESTING} levels`,
  containers: `a record has more objects and lists than the limit of ${number(MAX_CONTAINERS)}`,
  columns: `there are more columns than the limit of ${number(MAX_COLUMNS)}`,
  sharedText: `the workbook's text is larger than the limit of ${number(MAX_SHARED_TEXT_BYTES)} bytes`,
  unpacked: `it unpacks past the limit of ${number(ALWAYS_UNPACKED_BYTES)} bytes and ${MAX_PACKING_RATIO} times its size; unpack it first`,
};
