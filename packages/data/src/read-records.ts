import { FileError, ValueError } from '@sg/foundation';
import { reportBadRecord } from './bad-record';
import { findCsvHeader, HEADER_SEARCH } from './csv-header';
import { readCsv } from './read-csv';
import { isJsonRecord, readJsonLines } from './read-json-lines';
import { readJsonList, startsJsonList } from './read-json-list';
import { peek, readLines, tooLong } from './read-lines';
import { readParquet } from './read-parquet';
import { readPlainText } from './read-plain-text';
import { readXlsx } from './read-xlsx';
import { recordContent, type NamedRow } from './record-fields';
import type { ReadContext, ReadRecordsOptions, RecordContent, RecordLayout, TextRecord } from './text-record';

const FORMATS = ['text', 'lines', 'jsonl', 'json', 'csv', 'parquet', 'xlsx'];

function withDefaults(options: ReadRecordsOptions): Omit<ReadContext, 'file'> {
  const { format, headerLine, maxRecordLength = 2 ** 24, onWarning = process.emitWarning } = options;
  const delimiter = options.delimiter?.replace(/^(tab|\\t)$/i, '\t');
  if (format !== undefined && !FORMATS.includes(format)) {
    throw new ValueError(`The format "${format}" is unknown. Use ${FORMATS.join(', ')}.`);
  }
  if (delimiter !== undefined && !/^[^"\r\n]$/.test(delimiter)) {
    throw new ValueError(`The delimiter must be one character or "tab", but it is ${JSON.stringify(delimiter)}.`);
  }
  if (options.headerless && (headerLine !== undefined || !/^\d+$/.test(options.field ?? '')))
    throw new ValueError(
      "A file without a header needs its column's number as the field (--field 1), and no header line.",
    );
  for (const [name, value = 1] of Object.entries({ headerLine, maxRecordLength })) {
    if (!Number.isInteger(value) || value < 1 || value > 2 ** 28) {
      throw new ValueError(`${name} must be a whole number from 1 to 2^28, but it is ${value}.`);
    }
  }
  return { ...options, delimiter, maxRecordLength, onWarning };
}

function statedFormat({ file, format, delimiter, headerLine, headerless }: ReadContext): ReadRecordsOptions['format'] {
  if (format) return format;
  if (/\.(parquet|pq)$/i.test(file)) return 'parquet';
  if (/\.xls[xm]$/i.test(file)) return 'xlsx';
  if (/\.(jsonl?|ndjson)(\.gz)?$/i.test(file)) return 'jsonl';
  return /\.[ct]sv(\.gz)?$/i.test(file) || delimiter || headerLine || headerless ? 'csv' : undefined;
}

/** The formats whose rows are not lines, and so have not met the limit on a line's length. */
const ROW_READERS = { json: readJsonList, parquet: readParquet, xlsx: readXlsx };

function lengthOf(content: RecordContent): number {
  const parts = Object.values(content).map((value) => (typeof value === 'string' ? value : JSON.stringify(value)));
  return parts.reduce((total, { length }) => total + length, 0);
}

async function* fromRows(
  rows: AsyncIterable<NamedRow>,
  layout: Omit<RecordLayout, 'names'>,
  context: ReadContext,
): AsyncGenerator<TextRecord> {
  const { file, onWarning } = context;
  let empty = 0;
  let firstEmpty = 0;
  for await (const row of rows) {
    let content: RecordContent | undefined;
    try {
      content = recordContent(row, context);
      const isLong = content && layout.format in ROW_READERS && lengthOf(content) > context.maxRecordLength;
      if (isLong) throw tooLong(context, row.line);
    } catch (error) {
      reportBadRecord(error, row.line, context);
      continue;
    }
    if (content) context.onLayout?.({ ...layout, names: row.fields.map(([name]) => name) });
    if (content) context.onFields?.(row.fields);
    if (content) yield { ...content, file, line: row.line };
    else if (empty++ === 0) firstEmpty = row.line;
  }
  if (empty > 0) onWarning(`${file}: rows without text are left out: ${empty}, the first at line ${firstEmpty}.`);
}

async function* readFile(context: ReadContext): AsyncGenerator<TextRecord> {
  const stated = statedFormat(context);
  const format = stated === 'jsonl' && !context.format && (await startsJsonList(context)) ? 'json' : stated;
  if (format === 'json' || format === 'parquet' || format === 'xlsx') {
    return yield* fromRows(ROW_READERS[format](context), { format }, context);
  }
  const source = readLines(context);
  try {
    const from = format === 'csv' ? context.headerLine : 1;
    const { head, lines } = await peek(source, format === 'csv' ? HEADER_SEARCH : 1, { from });
    if (head.length === 0) return;
    if (format === 'csv') {
      const header = findCsvHeader(head, context);
      const delimiter = header.names.length > 1 ? header.delimiter : undefined;
      yield* fromRows(readCsv(lines, header, context), { format, delimiter }, context);
    } else if (format ? format === 'jsonl' : isJsonRecord(head[0].text, context)) {
      yield* fromRows(readJsonLines(lines, context), { format: 'jsonl' }, context);
    } else {
      context.onLayout?.({ format: format ?? 'text', names: [] });
      yield* readPlainText(lines, context);
    }
  } finally {
    await source.return(undefined);
  }
}

/**
 * Streams the records of plain text, JSON Lines, JSON lists, CSV, Parquet and xlsx files, in order. Memory does not grow
 * with their size, but for a workbook.
 * Encodings, line ends, separators, title rows and the letter case of names are detected; `.gz` files are unpacked.
 *
 * @throws FileError for a file that is unreadable, malformed, ambiguous or without records. The message gives the
 * line, the cause and the remedy, and never quotes a record.
 */
export async function* readRecords(
  paths: string | readonly string[],
  options: ReadRecordsOptions = {},
): AsyncGenerator<TextRecord> {
  const settings = withDefaults(options);
  for (const file of [paths].flat()) {
    let isEmpty = true;
    for await (const record of readFile({ ...settings, file })) {
      isEmpty = false;
      yield record;
    }
    if (isEmpty) throw new FileError(file, 'has no records. Check that it is the right file.');
  }
}
