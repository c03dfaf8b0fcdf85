import { quote } from '../../values/tally.js';
import { filledCells, findHeader, type Row, takeHeadRows } from '../header.js';
import { fileError, option, type RecordFile, type Source } from '../source.js';
import { tableRecords } from '../table.js';
import { Archive } from './archive.js';
import { fillMerges, findMerges } from './merges.js';
import { sheetRows } from './sheet.js';
import { readWorkbook, type Sheet } from './workbook.js';

interface Candidate {
  sheet: Sheet;
  size: number;
}

function sheetsToTry(sheets: Sheet[], { path, input }: Source): Sheet[] {
  if (input.sheet === undefined)
    return sheets.every(({ hidden }) => hidden) ? sheets : sheets.filter(({ hidden }) => !hidden);
  const named = sheets.filter(({ name }) => name.toLowerCase() === input.sheet?.toLowerCase());
  if (named.length > 0) return named;
  const names = sheets.map(({ name }) => quote(name)).join(', ');
  throw fileError(path, undefined, `${option('sheet')} names no sheet of it. Its sheets are ${names}`);
}

/** The first sheet that is not much smaller than the others, which passes over covers and notes. */
function chooseSheet(candidates: Candidate[], { path, notes }: Source): Candidate {
  const filled = candidates.filter(({ size }) => size > 0);
  const largest = Math.max(...filled.map(({ size }) => size));
  const chosen = filled.find(({ size }) => size > largest / 2);
  if (!chosen) throw fileError(path, undefined, 'it is empty');
  const others = filled.filter((one) => one !== chosen).map(({ sheet }) => quote(sheet.name));
  if (others.length > 0) {
    const sheets = `${quote(chosen.sheet.name)} and passed over ${others.join(', ')}`;
    notes.add(`Read the sheet ${sheets}. For another, set ${option('sheet')}.`);
  }
  return chosen;
}

export async function openXlsx(source: Source): Promise<RecordFile> {
  const { path, input } = source;
  const archive = await Archive.open(source);
  try {
    const workbook = await readWorkbook(archive, path);
    const candidates: Candidate[] = [];
    for (const sheet of sheetsToTry(workbook.sheets, source)) {
      const rows = await takeHeadRows(
        sheetRows(archive, workbook, sheet, { ...source, notes: new Set() }),
        input.headerRow,
      );
      candidates.push({ sheet, size: rows.flatMap(filledCells).length });
    }
    const { sheet } = chooseSheet(candidates, source);
    const merges = await findMerges(archive, sheet.part);
    const rowsIn = (opened: Archive): AsyncGenerator<Row[]> =>
      fillMerges(sheetRows(opened, workbook, sheet, source), merges);
    const header = findHeader(await takeHeadRows(rowsIn(archive), input.headerRow), source, 'row');
    return {
      description: `xlsx, the sheet ${quote(sheet.name)}`,
      isTable: true,
      async *batches() {
        const reopened = await Archive.open(source);
        try {
          yield* tableRecords(rowsIn(reopened), header, source, 'row');
        } finally {
          reopened.close();
        }
      },
    };
  } finally {
    archive.close();
  }
}
