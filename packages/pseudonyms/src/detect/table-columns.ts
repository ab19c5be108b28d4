import type { Kind } from './detector';
import type { WordSpan } from './find-words';

const COLUMNS: readonly [RegExp, Kind][] = [
  [
    /^(?:(?:first|last|full|given|family|middle|sur|nick|customer|client|employee|patient|student|contact)name|patient|author|owner)$/,
    'person',
  ],
  [/^(?:city|town|hometown|country|location|birthplace)$/, 'place'],
  [/^(?:company|companyname|employer|organi[sz]ation|school|university)$/, 'organization'],
  [/^(?:username|login|handle)$/, 'id'],
  [/^(?:password|pin)$/, 'key'],
  [/^age$/, 'number'],
];
/** Beside one of these, a column "name" holds people, and not files or options. */
const ABOUT_PEOPLE = /^(?:e?mail|phone|address|dob|salary|department|gender|role|grade)$/;
const MOST_HEADER_LENGTH = 1000;

interface Header {
  separator: string;
  kinds: (Kind | undefined)[];
}

function readHeader(line: string): Header | undefined {
  if (line.length > MOST_HEADER_LENGTH) return undefined;
  const separator = /[|\t]/.exec(line)?.[0] ?? /[,;]/.exec(line)?.[0];
  if (
    !separator ||
    !/name|patient|author|owner|city|town|country|location|birth|company|employer|organi|school|university|login|handle|pass|pin|age/i.test(
      line,
    )
  )
    return undefined;
  const cells = line.split(separator);
  if (cells.some((cell) => /\w \w+ \w+ \w|[:=(){}]/.test(cell))) return undefined;
  const labels = cells.map((cell) => cell.toLowerCase().replace(/[^a-z]/g, ''));
  if (labels.filter(Boolean).length < 2) return undefined;
  const kinds = labels.map((label) => COLUMNS.find(([regex]) => regex.test(label))?.[1]);
  if (kinds.some(Boolean) || labels.some((label) => ABOUT_PEOPLE.test(label))) {
    labels.forEach((label, i) => (kinds[i] ??= label === 'name' ? 'person' : undefined));
  }
  return kinds.some(Boolean) ? { separator, kinds } : undefined;
}

/** The cells of a row. A separator between quotes belongs to its cell. */
function splitRow(line: string, separator: string): string[] {
  const cells: string[] = [];
  let start = 0;
  let isQuoted = false;
  for (let i = 0; i < line.length; i++) {
    if (line[i] === '"') isQuoted = !isQuoted;
    if (line[i] !== separator || isQuoted) continue;
    cells.push(line.slice(start, i));
    start = i + 1;
  }
  return [...cells, line.slice(start)];
}

/** Finds the cells of CSV, TSV and Markdown tables whose column is headed "surname", "city" or the like. */
export function findCells(text: string): WordSpan[] {
  const spans: WordSpan[] = [];
  let header: Header | undefined;
  let lineStart = 0;
  for (const line of text.split('\n')) {
    const cells = header ? splitRow(line, header.separator) : [];
    if (cells.length !== header?.kinds.length) header = readHeader(line);
    else {
      let start = lineStart;
      for (const [i, cell] of cells.entries()) {
        const kind = header.kinds[i];
        const value = kind && /[\p{L}\d](?:.*[^\s"'*])?/u.exec(cell);
        if (value && !/^(?:null|none|nan|n\/a|unknown)$/i.test(value[0])) {
          const end = start + value.index + value[0].length;
          spans.push({ start: start + value.index, end, kind, sure: kind !== 'number' });
        }
        start += cell.length + 1;
      }
    }
    lineStart += line.length + 1;
  }
  return spans;
}
