import { FileError, ValueError } from '@sg/foundation';
import type { ReadRecordsOptions, RecordContent, RecordLayout } from '@sg/data';
import { printNote, type Terminal } from './terminal';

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

/** The file's own name for each field that its records have. */
export function columnsOf({ records, layout, field }: RecordFile): Map<string, string> {
  const keys = new Set(records.flatMap((record) => Object.keys(record)));
  const nameOf = (key: string): string =>
    layout.names.find((name) => plainName(name) === plainName(key === 'text' ? (field ?? key) : key)) ?? key;
  return new Map([...keys].map((key) => [key, nameOf(key)]));
}

/** The fields, such as ShareGPT's and Alpaca's, that the readers join into each of ours. */
const READ_INTO = new Map([
  ['messages', ['prompt', 'completion', 'conversations']],
  ['prompt', ['instruction', 'input', 'context']],
  ['completion', ['output', 'response']],
]);

/** Says which columns or fields are not written, since no record holds them. */
export function noteDroppedFields(terminal: Terminal, file: RecordFile, reason: string): void {
  const written = [...columnsOf(file).values()].map(plainName);
  const joined = written.flatMap((name) => READ_INTO.get(name) ?? []);
  if (written.includes('text') && !file.layout.names.some((name) => plainName(name) === 'text'))
    joined.push(...READ_INTO.get('prompt')!);
  const dropped = file.layout.names.filter((name) => ![...written, ...joined].includes(plainName(name)));
  if (dropped.length === 0) return;
  const names = dropped.slice(0, 8).map((name) => JSON.stringify(name.slice(0, 40)));
  printNote(
    terminal,
    `Left out ${dropped.length} field(s), ${reason}: ${names.join(', ')}${dropped.length > 8 ? ', ...' : ''}.`,
  );
}
