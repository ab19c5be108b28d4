import type { ReadRecordsOptions } from '@sg/data';
import { Option, type Command } from 'commander';
import { positiveInteger } from './options';
import { printNote, type Terminal } from './terminal';

/** The flags that say how to read files of text. */
export type TextInputFlags = Omit<ReadRecordsOptions, 'onWarning'>;

export const TEXT_FORMATS = ['text', 'lines', 'jsonl', 'json', 'csv', 'parquet', 'xlsx'] as const;

/** Adds the flags that the readers' errors name. A command that also reads other things gives its own `--format`. */
export function addTextInputOptions(
  command: Command,
  format = new Option('--format <kind>', 'the layout of text files (default: detected)').choices(TEXT_FORMATS),
): Command {
  return command
    .addOption(format)
    .option('--encoding <name>', 'the encoding of text files, such as windows-1251 (default: detected)')
    .option('--delimiter <character>', 'the separator of CSV cells, or "tab" (default: detected)')
    .option('--field <name>', 'the column or JSON field that holds the text')
    .option('--sheet <name>', 'the sheet of an xlsx workbook (default: the only one with records)')
    .option('--header-line <n>', 'the line of a CSV file that names its columns', positiveInteger)
    .option('--headerless', 'the CSV file has no header: its columns are 1, 2 and so on')
    .option('--max-record-length <n>', 'the most characters in one record (default: 16777216)', positiveInteger);
}

/** The readers' options among a command's flags. Each warning is printed once, however often a file is read. */
export function textInputOptions(terminal: Terminal, flags: TextInputFlags): ReadRecordsOptions {
  const { format, encoding, delimiter, field, sheet, headerLine, headerless, maxRecordLength } = flags;
  const printed = new Set<string>();
  const onWarning = (message: string): void => {
    if (!printed.has(message)) printNote(terminal, message);
    printed.add(message);
  };
  return { format, encoding, delimiter, field, sheet, headerLine, headerless, maxRecordLength, onWarning };
}
