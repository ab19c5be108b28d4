import { pipeline, Readable } from 'node:stream';
import { FileError } from '@sg/foundation';
import { CsvError, parse } from 'csv-parse';
import { reportBadRecord } from './bad-record';
import { isFence } from './code-fence';
import type { CsvHeader } from './csv-header';
import { countLineEnds } from './file-decoder';
import { listNames } from './list-names';
import { tooLong, type Lines } from './read-lines';
import type { NamedRow } from './record-fields';
import type { ReadContext } from './text-record';

const MAX_BYTES_A_CHARACTER = 3;

async function* textBelow(lines: Lines, headerLine: number): AsyncGenerator<string> {
  let skip = headerLine;
  for await (const batch of lines) {
    if (skip < batch.length) yield `${batch.slice(skip).join('\n')}\n`;
    skip = Math.max(0, skip - batch.length);
  }
}

/** A cell that spans lines must be quoted properly, or a stray quote has swallowed the rows after it. */
function isWhole(cell: string, raw: string): boolean {
  return !cell.includes('\n') || raw.includes(`"${cell.replaceAll('"', '""')}"`);
}

/** The rows below a CSV file's header. Empty rows and repeats of the header are passed over. */
export async function* readCsv(lines: Lines, header: CsvHeader, context: ReadContext): AsyncGenerator<NamedRow> {
  const { file, maxRecordLength } = context;
  const names = header.names.map((name) => name.trim());
  const width = names.findLastIndex(Boolean) + 1;
  let line = header.line + 1;
  let closedAt: number | undefined;
  const badQuote = (): FileError =>
    new FileError(file, `a quote in the row at line ${line} is not closed. Close it, and double any quote inside.`);

  const toRow = ({ record: cells, raw }: { record: string[]; raw: string }): NamedRow | null => {
    if (!cells.every((cell) => isWhole(cell, raw))) throw badQuote();
    if (raw.trimEnd().length > maxRecordLength) throw tooLong(context, line);
    const used = cells.findLastIndex((cell) => cell.trim()) + 1;
    if (used > 0 && closedAt) {
      throw new FileError(
        file,
        `line ${line} follows the code fence that ends the table at line ${closedAt}. Remove the fences and any remarks.`,
      );
    }
    if (header.fenced && isFence(raw)) {
      closedAt = line++;
      return null;
    }
    const row: NamedRow = { fields: names.map((name, column) => [name, cells[column] ?? '']), line };
    line += cells.reduce((count, cell) => count + countLineEnds(cell), 1);
    if (used > names.length || (used > 0 && cells.length < width)) {
      const problem =
        `line ${row.line} has ${cells.length} cells, but the header at line ${header.line} has ${names.length}. ` +
        listNames('Its columns are', names) +
        'Put quotes around a cell that holds the separator or a line break, and remove rows that are not records.';
      reportBadRecord(new FileError(file, problem), row.line, context);
      return null;
    }
    const repeatsHeader =
      width > 1 && !context.headerless && names.every((name, column) => name === (cells[column] ?? '').trim());
    const onlySeparators = names.length === 1 && /^[,;]*$/.test(raw.trim());
    return used === 0 || repeatsHeader || onlySeparators ? null : row;
  };

  const parser = parse({
    delimiter: header.delimiter,
    record_delimiter: '\n',
    trim: header.padded,
    raw: true,
    relax_quotes: true,
    relax_column_count: true,
    max_record_size: maxRecordLength * MAX_BYTES_A_CHARACTER,
    // With `raw`, csv-parse passes { record, raw }, which its types do not say.
    on_record: toRow as unknown as (record: string[]) => string[],
  });
  try {
    yield* pipeline(Readable.from(textBelow(lines, header.line), { highWaterMark: 1 }), parser, () => {});
  } catch (error) {
    // The parser's own errors quote the content, so they are not even kept as a cause.
    if (!(error instanceof CsvError)) throw error;
    throw error.code === 'CSV_MAX_RECORD_SIZE' ? tooLong(context, line) : badQuote();
  }
}
