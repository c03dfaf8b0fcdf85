import { excerptHtml, proseHtml } from './marked-text.js';
import type { FieldModel, FieldValue, RecordModel, ResultModel } from './page-models.js';

const LONGEST_TITLE = 160;
const LONGEST_VALUE = 200;
const MOST_VALUES = 4;

/** One line of a result or of a record's page. */
export interface FieldRow {
  name: string;
  label: string;
  /** Each value as HTML. */
  html: string[];
  /** How many values are left out. */
  more: number;
}

export interface RecordText {
  titleHtml: string;
  rows: FieldRow[];
}

export function resultText({ title, titleMarks, fields, snippet }: ResultModel): RecordText {
  const rows = [...withSpans(fields), ...(snippet ? [snippet] : [])].map(({ name, label, values }) => {
    const html = fewOf(values).map((value) => excerptHtml(value, LONGEST_VALUE));
    return { name, label, html, more: values.length - html.length };
  });
  return { titleHtml: excerptHtml({ text: title, marks: titleMarks }, LONGEST_TITLE), rows };
}

export function recordText({ title, titleMarks, fields }: RecordModel): RecordText {
  return {
    titleHtml: excerptHtml({ text: title, marks: titleMarks }, title.length),
    rows: withSpans(fields).map(({ name, label, values }) => ({ name, label, html: values.map(proseHtml), more: 0 })),
  };
}

/** The fields as a reader sees them, with each span in place of its two ends. */
export function withSpans(fields: readonly FieldModel[]): FieldModel[] {
  if (!fields.some(({ span }) => span)) return [...fields];
  const isEnd = (name: string): boolean => fields.some(({ span }) => span?.endName === name);
  const rows = fields.filter(({ name }) => !isEnd(name)).map((field) => ({ ...field, ...field.span }));
  // A date in words and the span that it was read as often have one label, and then share a line.
  return rows.flatMap((row) => {
    const twin = rows.find(({ label, span }) => label === row.label && Boolean(span) !== Boolean(row.span));
    if (!twin) return row;
    if (row.span) return [];
    const isNew = ({ text }: FieldValue): boolean => row.values.every((value) => value.text !== text);
    return { ...row, values: [...row.values, ...twin.values.filter(isNew)] };
  });
}

/** Those that match are kept first. "And 1 more" would take the room of the one that it stands for. */
function fewOf(values: FieldValue[]): FieldValue[] {
  if (values.length <= MOST_VALUES + 1) return values;
  const kept = values.toSorted((a, b) => Number(!a.marks) - Number(!b.marks)).slice(0, MOST_VALUES);
  return values.filter((value) => kept.includes(value));
}
