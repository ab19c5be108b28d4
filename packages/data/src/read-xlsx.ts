import { FileError } from '@sg/foundation';
import { fileSource } from '@sg/foundation/node';
import { unzipSync } from 'fflate';
import { findCsvHeader, HEADER_SEARCH } from './csv-header';
import { listNames } from './list-names';
import type { NumberedLine } from './read-lines';
import { holdsRecord, plainName, type NamedRow } from './record-fields';
import type { ReadContext } from './text-record';

/** A workbook is unpacked in memory, where it takes many times its size. */
const MAX_BYTES = 2 ** 26;
const MAX_UNPACKED_BYTES = 2 ** 29;

interface Sheet {
  name: string;
  /** The rows that are not blank, each with its number. */
  rows: { cells: string[]; line: number }[];
}

function cellText(cell: unknown): string {
  if (cell instanceof Date) return (cell.toJSON() ?? '').replace(/T00:00:00.000Z$|\.000Z$|Z$/, '');
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  return String(cell ?? '').replace(/(?:\r|_x000D_)\n?/g, '\n');
}

/** What the archive says that its files hold. A damaged one gives 0, and is refused when it is read. */
function unpackedSize(bytes: Uint8Array): number {
  let total = 0;
  try {
    unzipSync(bytes, { filter: ({ originalSize }) => (total += originalSize) < 0 });
  } catch {
    return 0;
  }
  return total;
}

async function readSheets(file: string): Promise<Sheet[]> {
  const source = fileSource(file);
  if (source.size > MAX_BYTES) {
    throw new FileError(file, `has ${source.size} bytes, but a workbook may have ${MAX_BYTES}. Save it as CSV.`);
  }
  const bytes = Buffer.from(source.read(0, source.size));
  if (unpackedSize(bytes) > MAX_UNPACKED_BYTES) {
    throw new FileError(
      file,
      `unpacks to more than ${MAX_UNPACKED_BYTES} bytes, the limit for a workbook. Save it as CSV.`,
    );
  }
  const { default: readWorkbook } = await import('read-excel-file/node');
  const sheets = await readWorkbook(bytes, { trim: false }).catch(() => {
    // The library's errors may quote the content, so they are not even kept as a cause.
    throw new FileError(file, 'is not a whole xlsx workbook, or has a password. Save it again without one, or as CSV.');
  });
  return sheets.map(({ sheet, data }) => ({
    name: sheet,
    rows: data
      .map((row, index) => ({ cells: row.map(cellText), line: index + 1 }))
      .filter(({ cells }) => cells.some((cell) => cell.trim())),
  }));
}

const headOf = ({ rows }: Sheet, { headerLine = 1 }: ReadContext): Sheet['rows'] =>
  rows.filter(({ line }) => line >= headerLine).slice(0, HEADER_SEARCH);

/** The sheet that is named, or else the only one with a column that holds records. */
function chooseSheet(sheets: Sheet[], context: ReadContext): Sheet | undefined {
  const { file, sheet: wanted } = context;
  const fail = (problem: string, among: Sheet[]): never => {
    const names = among.map(({ name }) => name);
    throw new FileError(file, `${problem}. ${listNames('There are', names)}Choose with the sheet option (--sheet).`);
  };
  if (wanted !== undefined) {
    const named = sheets.find(({ name }) => name === wanted);
    const alike = sheets.find(({ name }) => plainName(name) === plainName(wanted));
    return named ?? alike ?? fail(`has no sheet ${JSON.stringify(wanted)}`, sheets);
  }
  const usable = sheets.filter((sheet) =>
    headOf(sheet, context).some(({ cells }) => cells.some((cell) => holdsRecord(cell, context))),
  );
  if (usable.length > 1) fail('has records on several sheets', usable);
  return usable[0] ?? sheets.find(({ rows }) => rows.length > 0);
}

const asCsvLine = ({ cells, line }: Sheet['rows'][number]): NumberedLine => ({
  text: cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(','),
  line,
});

/** The rows below the header of a workbook's sheet, which is found as a CSV file's is. A formula gives its stored result. */
export async function* readXlsx(context: ReadContext): AsyncGenerator<NamedRow> {
  const sheet = chooseSheet(await readSheets(context.file), context);
  const head = sheet ? headOf(sheet, context) : [];
  if (!sheet || head.length === 0) return;
  const header = findCsvHeader(head.map(asCsvLine), { ...context, delimiter: ',' });
  const names = header.names.map((name) => name.trim());
  for (const { cells, line } of sheet.rows) {
    const repeatsHeader = names.length > 1 && names.every((name, column) => name === cells[column]?.trim());
    if (line > header.line && !repeatsHeader)
      yield { fields: names.map((name, column) => [name, cells[column]]), line };
  }
}
