import { gzipSync } from 'node:zlib';
import type { RecordContent, RecordLayout } from '@sg/data';
import { FileError } from '@sg/foundation';
import { columnsOf, type RecordFile } from './record-files';
import { printable, printNote, type Terminal } from './terminal';

/** Spreadsheets run a cell that starts like this. Apostrophes before it count too, so that adding one can be undone. */
const FORMULA = /^'*(?:[\t\r\n]| *[=+\-@＝＋－＠])/;

/** A record of a table without the apostrophes that `formatRecords` adds. */
export function withoutFormulaGuards(record: RecordContent): RecordContent {
  const unguard = (cell: unknown): unknown =>
    typeof cell === 'string' && /^'/.test(cell) && FORMULA.test(cell) ? cell.slice(1) : cell;
  return Object.fromEntries(Object.entries(record).map(([key, cell]) => [key, unguard(cell)])) as RecordContent;
}

const cellText = (value: unknown): string => (typeof value === 'string' ? value : (JSON.stringify(value) ?? ''));

function csvCell(value: unknown, isFinal: boolean): string {
  const text = cellText(value);
  const guarded = FORMULA.test(text) && !(isFinal && text.startsWith("'")) ? `'${text}` : text;
  return /[",;|\t\r\n]|^\s|\s$/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/** Refuses, before any work, a name that promises a format that is not written. */
export function checkRecordsName(out: string | undefined): void {
  const ending = /\.(xls|xlsm|ods|docx?|pdf)$/i.exec(out ?? '')?.[1];
  if (ending)
    throw new FileError(
      out!,
      `cannot be written as ${ending}. End the name in .jsonl, .csv, .tsv, .txt, .xlsx or .parquet.`,
    );
}

/** The input's format, unless the name of `out` would have it read as another. */
function layoutFor(out: string | undefined, layout: RecordLayout): RecordLayout {
  const ending = /\.(jsonl?|ndjson|csv|tsv)(?:\.gz)?$/i.exec(out ?? '')?.[1].toLowerCase();
  if (!ending || ending === layout.format) return layout;
  return { ...layout, format: ending.endsWith('sv') ? 'csv' : 'jsonl', delimiter: ending === 'tsv' ? '\t' : ',' };
}

/** The names of the columns, and then each record's cells. */
function tableOf(file: RecordFile): unknown[][] {
  const columns = columnsOf(file);
  const records = file.records as Record<string, unknown>[];
  return [[...columns.values()], ...records.map((record) => [...columns.keys()].map((key) => record[key]))];
}

/** Records as the text of a file. `isFinal` says that no command will take the formula guards off again. */
export function formatRecords(file: RecordFile, { out, isFinal = false }: { out?: string; isFinal?: boolean }): string {
  const { format, delimiter = ',' } = layoutFor(out, file.layout);
  const columns = columnsOf(file);
  const records = file.records as Record<string, unknown>[];
  if (format === 'text' || format === 'lines')
    return `${records.map(({ text }) => text).join(format === 'text' ? '\n\n' : '\n')}\n`;
  if (format !== 'csv') {
    const renamed = records.map((record) =>
      Object.fromEntries(Object.entries(record).map(([key, value]) => [columns.get(key), value])),
    );
    if (format === 'json') return `[\n${renamed.map(printableJson).join(',\n')}\n]\n`;
    return renamed.map((record) => `${printableJson(record)}\n`).join('');
  }
  return tableOf(file)
    .map((cells) => `${cells.map((cell) => csvCell(cell, isFinal)).join(delimiter)}\n`)
    .join('');
}

/** JSON leaves the controls from U+007F to U+009F as they are, and a terminal obeys some of them. */
function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /\p{Cc}/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Excel's limit on a cell. */
const LONGEST_CELL = 32_767;

async function workbookOf(file: RecordFile, out: string): Promise<Uint8Array> {
  const rows = tableOf(file).map((cells) => cells.map(cellText));
  // A workbook would lose or change such characters, and would read `_x0041_` as an escape.
  const unfit = rows.findIndex((cells) =>
    cells.some(
      (cell) => cell.length > LONGEST_CELL || /[^\P{Cc}\n\t]|[\p{Cs}\p{NChar}\ufffd]|_x[\da-f]{4}_/iu.test(cell),
    ),
  );
  if (unfit >= 0) {
    throw new FileError(
      out,
      `cannot hold record ${unfit}: a cell takes at most ${LONGEST_CELL} characters, and no control character. End the name in .jsonl.`,
    );
  }
  const { default: writeWorkbook } = await import('write-excel-file/node');
  // A cell of the type String is never run as a formula.
  return writeWorkbook(rows.map((cells) => cells.map((value) => ({ value, type: String })))).toBuffer();
}

async function parquetOf(file: RecordFile): Promise<Uint8Array> {
  const { parquetWriteBuffer } = await import('hyparquet-writer');
  const [names, ...rows] = tableOf(file);
  const columnData = names.map((name, column) => ({
    name: String(name),
    type: 'STRING' as const,
    data: rows.map((cells) => (cells[column] === undefined ? null : cellText(cells[column]))),
  }));
  return new Uint8Array(parquetWriteBuffer({ columnData }));
}

/** What to write to `out`: a workbook, Parquet, or the text of `formatRecords`, packed if the name ends in `.gz`. */
export async function encodeRecordFile(
  file: RecordFile,
  out: string,
  { isFinal = false } = {},
): Promise<string | Uint8Array> {
  if (/\.xlsx$/i.test(out)) return workbookOf(file, out);
  if (/\.parquet$/i.test(out)) return parquetOf(file);
  const text = formatRecords(file, { out, isFinal });
  return /\.gz$/i.test(out) ? gzipSync(text) : text;
}

/** Prints the text of `formatRecords`, and says so if a control character could not be printed as it is. */
export function printRecords(terminal: Terminal, text: string): void {
  const shown = text.split('\r\n').map(printable).join('\r\n');
  terminal.stdout.write(shown);
  if (shown !== text)
    printNote(terminal, 'Control characters are shown as \\xNN. For the exact text, use --out or --json.');
}
