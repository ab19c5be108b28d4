import { FileError } from '@sg/foundation';
import { parse } from 'csv-parse/sync';
import { isFence } from './code-fence';
import { listNames } from './list-names';
import type { NumberedLine } from './read-lines';
import { holdsRecord, wantedFields } from './record-fields';
import type { ReadContext } from './text-record';

/** How many lines with something on them are searched for the header. */
export const HEADER_SEARCH = 20;

const LONGEST_HEADER = 2 ** 16;
const DELIMITERS = [',', ';', '\t', '|'];
/** A file with one column has no delimiter, so its commas are text. The decoder refuses this character. */
const NO_DELIMITER = '\0';

/** The line that names a CSV file's columns, and how the file's cells are written. */
export interface CsvHeader {
  line: number;
  names: string[];
  delimiter: string;
  /** Whether the cells have spaces around them that are not part of the values. */
  padded: boolean;
  /** Whether a code fence opens above it, so that the next one ends the table. */
  fenced?: boolean;
}

function cellsOf(text: string, delimiter: string): string[] {
  try {
    return parse(text, { delimiter, relax_quotes: true, trim: text.includes('"') })[0] ?? [];
  } catch {
    return [];
  }
}

function filledCount({ names }: Pick<CsvHeader, 'names'>): number {
  return names.filter((name) => name.trim()).length;
}

function asHeader({ text, line }: NumberedLine, given: string | undefined, context: ReadContext): CsvHeader[] {
  if (text.length > LONGEST_HEADER) return [];
  const present = given ? [given] : DELIMITERS.filter((delimiter) => text.includes(delimiter));
  return (given ? present : [NO_DELIMITER, ...present])
    .map((delimiter) => ({ line, delimiter, names: cellsOf(text, delimiter), padded: text.includes(`${delimiter} `) }))
    .filter(({ names }) => names.some((name) => holdsRecord(name, context)))
    .slice(0, 1);
}

/** Lists the columns of the first line that has the most cells, which is likely the header. */
function describeColumns(lines: readonly NumberedLine[], given: string | undefined): string {
  const rows = lines
    .filter(({ text }) => text.length <= LONGEST_HEADER && !isFence(text))
    .flatMap(({ text, line }) =>
      (given ? [given] : DELIMITERS).map((delimiter) => ({ line, names: cellsOf(text, delimiter) })),
    );
  const [widest] = rows.sort((a, b) => filledCount(b) - filledCount(a));
  return widest ? listNames(`Line ${widest.line} has the columns`, widest.names) : '';
}

/** Numbers for the columns of a file without a header. Its delimiter is the one that parts most of the first lines alike. */
function numberedColumns(lines: readonly NumberedLine[], given: string | undefined): Omit<CsvHeader, 'line'> {
  const splits = (given ? [given] : DELIMITERS).map((delimiter) => {
    const counts = lines.map(({ text }) => cellsOf(text.slice(0, LONGEST_HEADER), delimiter).length);
    const width = counts.find((count) => count > 0) ?? 0;
    return { delimiter, width, alike: width > 1 ? counts.filter((count) => count === width).length : 0 };
  });
  const [{ delimiter, width, alike }] = splits.sort((a, b) => b.alike - a.alike);
  if (2 * alike <= lines.length && !given) return { delimiter: NO_DELIMITER, names: ['1'], padded: false };
  return { delimiter, names: Array.from({ length: width }, (_, at) => String(at + 1)), padded: false };
}

/** Finds the header among a file's first lines: the first to name a column that holds records. */
export function findCsvHeader(head: readonly NumberedLine[], context: ReadContext): CsvHeader {
  const { file, headerLine } = context;
  const declared = /^"?sep=(.)"?\s*$/i.exec(head[0].text)?.[1];
  const lines = head.slice(declared ? 1 : 0).filter(({ line }) => line === (headerLine ?? line));
  if (context.headerless)
    return { line: declared ? head[0].line : 0, ...numberedColumns(lines, context.delimiter ?? declared) };
  const [header, rival] = lines.flatMap((line) => asHeader(line, context.delimiter ?? declared, context));
  if (!header) {
    const where = headerLine ? `line ${headerLine} does not name` : `none of the first ${HEADER_SEARCH} lines names`;
    throw new FileError(
      file,
      `${where} a column ${wantedFields(context)}. ${describeColumns(lines, context.delimiter ?? declared)}Add a header, or give the column with the field option ` +
        '(--field), its line with --header-line, or the separator with --delimiter. Without a header, give --headerless and its number, as in --field 1.',
    );
  }
  if (rival && filledCount(rival) > filledCount(header)) {
    throw new FileError(
      file,
      `line ${header.line} and line ${rival.line} could each be the header. Choose with headerLine (--header-line).`,
    );
  }
  const above = lines.filter(({ line }) => line < header.line).map(({ text }) => text);
  if (above.some((text) => /[^\s,;|"]/.test(text) && !isFence(text))) {
    context.onWarning(`${file}: line ${header.line} is taken as the header, and what is above it is left out.`);
  }
  return { ...header, fenced: above.filter(isFence).length % 2 === 1 };
}
