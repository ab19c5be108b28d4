import { gzipSync } from 'node:zlib';
import { FileError, ValueError } from '@sg/foundation';
import { writeFileAtomic } from '@sg/foundation/node';
import type { ReadRecordsOptions, RecordContent, RecordLayout } from '@sg/data';
import { printable, printNote, type Terminal } from './terminal';

/** The records of `--text` or `--input`, and how to write others like them. */
export interface RecordFile {
  records: RecordContent[];
  /** The line of each record. */
  lines: number[];
  layout: RecordLayout;
  /** The field that `--field` names. */
  field?: string;
}

const plainName = (name: string): string =>
  name
    .normalize('NFC')
    .toLowerCase()
    .replace(/[\s_-]/g, '');

/** Reads `--text` or the whole of `--input`. */
export async function readRecordFile(
  { text, input }: { text?: string; input?: string },
  options: ReadRecordsOptions,
): Promise<RecordFile> {
  const file: RecordFile = { records: [], lines: [], layout: { format: 'text', names: [] }, field: options.field };
  if (input === undefined) return { ...file, records: [{ text: text ?? '' }] };
  const { readRecords } = await import('@sg/data');
  const names = new Set<string>();
  const onLayout = (layout: RecordLayout): void => {
    file.layout = layout;
    for (const name of layout.names) if (name !== '') names.add(name);
  };
  for await (const { file: _, line, ...record } of readRecords(input, { ...options, onLayout })) {
    file.records.push(record);
    file.lines.push(line);
  }
  return { ...file, layout: { ...file.layout, names: [...names] } };
}

/** Names the line of the record that `action` refuses. */
export async function atRecord<T>(input: string | undefined, line: number, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (cause) {
    if (!(cause instanceof ValueError) || input === undefined) throw cause;
    throw new FileError(input, `the record at line ${line} is refused. ${cause.message}`, { cause });
  }
}

/** Spreadsheets run a cell that starts like this. Apostrophes before it count too, so that adding one can be undone. */
const FORMULA = /^'*(?:[\t\r\n]| *[=+\-@＝＋－＠])/;

/** A record of a table without the apostrophes that `formatRecords` adds. */
export function withoutFormulaGuards(record: RecordContent): RecordContent {
  const unguard = (cell: unknown): unknown =>
    typeof cell === 'string' && /^'/.test(cell) && FORMULA.test(cell) ? cell.slice(1) : cell;
  return Object.fromEntries(Object.entries(record).map(([key, cell]) => [key, unguard(cell)])) as RecordContent;
}

function csvCell(value: unknown, isFinal: boolean): string {
  const text = typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
  const guarded = FORMULA.test(text) && !(isFinal && text.startsWith("'")) ? `'${text}` : text;
  return /[",;|\t\r\n]|^\s|\s$/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/** Refuses, before any work, a name that promises a format that is not written. */
export function checkRecordsName(out: string | undefined): void {
  const ending = /\.(xlsx?|ods|parquet|docx?|pdf)$/i.exec(out ?? '')?.[1];
  if (ending) throw new FileError(out!, `cannot be written as ${ending}. End the name in .jsonl, .csv, .tsv or .txt.`);
}

/** The input's format, unless the name of `out` would have it read as another. */
function layoutFor(out: string | undefined, layout: RecordLayout): RecordLayout {
  const ending = /\.(jsonl?|ndjson|csv|tsv)(?:\.gz)?$/i.exec(out ?? '')?.[1].toLowerCase();
  if (!ending || (ending === 'csv' && layout.format === 'csv')) return layout;
  return { ...layout, format: ending.endsWith('sv') ? 'csv' : 'jsonl', delimiter: ending === 'tsv' ? '\t' : ',' };
}

/** The file's own name for each field that its records have. */
function columnsOf({ records, layout, field }: RecordFile): Map<string, string> {
  const keys = new Set(records.flatMap((record) => Object.keys(record)));
  const nameOf = (key: string): string =>
    layout.names.find((name) => plainName(name) === plainName(key === 'text' ? (field ?? key) : key)) ?? key;
  return new Map([...keys].map((key) => [key, nameOf(key)]));
}

/** Says which columns or fields are not written, since no record holds them. */
export function noteDroppedFields(terminal: Terminal, file: RecordFile, reason: string): void {
  const written = [...columnsOf(file).values()].map(plainName);
  const joined = written.includes('messages') ? ['prompt', 'completion'] : [];
  const dropped = file.layout.names.filter((name) => ![...written, ...joined].includes(plainName(name)));
  if (dropped.length === 0) return;
  const names = dropped.slice(0, 8).map((name) => JSON.stringify(name.slice(0, 40)));
  printNote(
    terminal,
    `Left out ${dropped.length} field(s), ${reason}: ${names.join(', ')}${dropped.length > 8 ? ', ...' : ''}.`,
  );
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
    return renamed.map((record) => `${printableJson(record)}\n`).join('');
  }
  const rows = [[...columns.values()], ...records.map((record) => [...columns.keys()].map((key) => record[key]))];
  return rows.map((cells) => `${cells.map((cell) => csvCell(cell, isFinal)).join(delimiter)}\n`).join('');
}

/** JSON leaves the controls from U+007F to U+009F as they are, and a terminal obeys some of them. */
function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /\p{Cc}/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Writes the text of `formatRecords`, packed if the name ends in `.gz`. */
export function writeRecordFile(out: string, text: string, options: { mode?: number } = {}): void {
  writeFileAtomic(out, /\.gz$/i.test(out) ? gzipSync(text) : text, options);
}

/** Prints the text of `formatRecords`, and says so if a control character could not be printed as it is. */
export function printRecords(terminal: Terminal, text: string): void {
  const shown = text.split('\r\n').map(printable).join('\r\n');
  terminal.stdout.write(shown);
  if (shown !== text)
    printNote(terminal, 'Control characters are shown as \\xNN. For the exact text, use --out or --json.');
}
