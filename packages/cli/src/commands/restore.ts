import { FileError } from '@sg/foundation';
import { writeFileAtomic } from '@sg/foundation/node';
import type { RecordContent } from '@sg/data';
import { Option, type Command } from 'commander';
import {
  checkRecordsName,
  encodeRecordFile,
  formatRecords,
  printRecords,
  withoutFormulaGuards,
} from '../format-records';
import { jsonOption, overwriteOption, positiveInteger } from '../options';
import { checkOutputs } from '../output-files';
import { atRecord, noteDroppedFields, readRecordFile, type RecordFile } from '../record-files';
import { printNote, printResult, type Terminal } from '../terminal';
import { addTextInputOptions, textInputOptions, type TextInputFlags } from '../text-input-options';

interface Flags extends TextInputFlags {
  text?: string;
  input?: string;
  map: string;
  record?: number;
  out?: string;
  overwrite?: boolean;
  json?: boolean;
}

/** A record that meets another's mapping could get another person's name, so the counts are compared first. */
function checkCounts(terminal: Terminal, flags: Flags, file: RecordFile, mappings: number, hasGaps: boolean): void {
  const { map, record } = flags;
  const records = file.records.length;
  if (records === mappings) return;
  const counts = `has ${mappings} mapping(s)${record ? ` from record ${record} on` : ''}, but there are ${records} record(s) to restore.`;
  if (mappings === 1 && record === undefined && file.layout.format === 'text') {
    printNote(terminal, `${map} has one mapping, so the ${records} paragraphs are taken as one reply.`);
  } else if (records > mappings) {
    throw new FileError(
      map,
      `${counts} Check that it is the right file, and use JSON Lines for replies with blank lines.`,
    );
  } else if (hasGaps) {
    throw new FileError(
      map,
      `${counts} After an empty row, each would meet the wrong mapping. Put some text in every row.`,
    );
  } else if (record === undefined) {
    printNote(terminal, `${map} ${counts} They are taken to be the first, in order. If they are not, give --record.`);
  }
}

async function restoreRecords(terminal: Terminal, flags: Flags): Promise<void> {
  const { input, map, out, overwrite, json } = flags;
  checkRecordsName(out);
  checkOutputs({ out }, [input, map], overwrite);
  const [{ restorePrompt }, { loadMappings }] = await Promise.all([
    import('@sg/pseudonyms'),
    import('@sg/pseudonyms/node'),
  ]);
  const mappings = loadMappings(map).slice((flags.record ?? 1) - 1);
  const reading = textInputOptions(terminal, flags);
  let hasGaps = false;
  const onWarning = (message: string): void => {
    hasGaps ||= message.includes('rows without text');
    reading.onWarning?.(message);
  };
  const file = await readRecordFile(flags, { ...reading, onWarning });
  checkCounts(terminal, flags, file, mappings.length, hasGaps);

  const results: { prompt: RecordContent; text: string }[] = [];
  for (const [i, record] of file.records.entries()) {
    const hidden = file.layout.format === 'csv' ? withoutFormulaGuards(record) : record;
    results.push(await atRecord(input, file.lines[i], () => restorePrompt(hidden, mappings[i] ?? mappings[0])));
  }
  const restored = { ...file, records: results.map(({ prompt }) => prompt) };
  if (out !== undefined)
    writeFileAtomic(out, await encodeRecordFile(restored, out, { isFinal: true }), { mode: 0o600 });
  if (json) printResult(terminal, flags, { results: results.map(({ prompt, text }) => ({ text, ...prompt })) }, '');
  else if (out === undefined) printRecords(terminal, formatRecords(restored, { isFinal: true }));
  else printNote(terminal, `Restored ${results.length} record(s) into ${out}.`);
  noteDroppedFields(terminal, file, 'which hold no record');
}

export function addRestore(program: Command, terminal: Terminal): void {
  const command = program
    .command('restore')
    .description('put the real names and numbers back into replies')
    .addOption(new Option('--text <string>', 'one reply').conflicts('input'))
    .option('--input <path>', 'a file of records, with the replies in the order of the hidden records')
    .requiredOption('--map <file>', 'the file that "sg hide" or "sg protect --hide" wrote')
    .option('--record <n>', 'the hidden record that the first reply answers (default: 1)', positiveInteger)
    .option('--out <path>', 'write the restored records to a file, in the format of --input');
  addTextInputOptions(command)
    .addOption(overwriteOption())
    .addOption(jsonOption())
    .action((flags: Flags) => {
      if ((flags.text ?? flags.input) === undefined)
        command.error('error: there is nothing to restore. Give --text or --input.');
      return restoreRecords(terminal, flags);
    });
}
