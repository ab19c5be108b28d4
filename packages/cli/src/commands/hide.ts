import { SgError } from '@sg/foundation';
import { writeFileAtomic } from '@sg/foundation/node';
import type { HiddenPrompt } from '@sg/pseudonyms';
import type { RecordContent } from '@sg/data';
import { Option, type Command } from 'commander';
import { checkRecordsName, encodeRecordFile, formatRecords, printRecords } from '../format-records';
import { addHideOptions, hideOptions, type HideFlags } from '../hide-options';
import { jsonOption } from '../options';
import { checkOutputs } from '../output-files';
import { atRecord, noteDroppedFields, readRecordFile } from '../record-files';
import { printable, printNote, printResult, type Terminal } from '../terminal';
import { addTextInputOptions, textInputOptions, type TextInputFlags } from '../text-input-options';

interface Flags extends HideFlags, TextInputFlags {
  text?: string;
  input?: string;
  map: string;
  out?: string;
  overwrite?: boolean;
  json?: boolean;
}

type Result = HiddenPrompt<RecordContent>;

/** What would leave, with the pseudonyms in bold green. */
function inColour({ text, hidden }: Result): string {
  let shown = '';
  let done = 0;
  let shift = 0;
  for (const { start, end, pseudonym } of hidden) {
    shown += `${printable(text.slice(done, start + shift))}\x1b[1;32m${printable(pseudonym)}\x1b[0m`;
    done = start + shift + pseudonym.length;
    shift = done - end;
  }
  return shown + printable(text.slice(done));
}

function summary(results: readonly Result[], { map, out }: Flags): string {
  const counts = new Map<string, number>();
  for (const { hidden } of results) for (const { kind } of hidden) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
  const kinds = total === 0 ? '' : ` (${[...counts].map(([kind, count]) => `${kind} ${count}`).join(', ')})`;
  return (
    `Hid ${total} value(s)${kinds} in ${results.length} record(s)${out === undefined ? '' : `, and wrote ${out}`}. ` +
    `All else stays readable, so read it before you send it.\nKeep ${map} private: "sg restore" needs it for the replies.`
  );
}

async function hideRecords(terminal: Terminal, flags: Flags): Promise<void> {
  const { input, map, out, overwrite, json } = flags;
  checkRecordsName(out);
  checkOutputs({ map, out }, [input, flags.keep, flags.always], overwrite);
  const file = await readRecordFile(flags, textInputOptions(terminal, flags));
  const options = await hideOptions(flags, terminal);
  const [{ hidePrompt }, { saveMappings }] = await Promise.all([
    import('@sg/pseudonyms'),
    import('@sg/pseudonyms/node'),
  ]);
  const results: Result[] = [];
  for (const [i, record] of file.records.entries()) {
    results.push(await atRecord(input, file.lines[i], () => hidePrompt(record, options)));
    if (terminal.signal?.aborted) throw new SgError('Stopped, and wrote nothing. Run the command again to start over.');
  }

  const hiddenFile = { ...file, records: results.map(({ prompt }) => prompt) };
  const content = out === undefined ? '' : await encodeRecordFile(hiddenFile, out);
  // The way back comes first, so that hidden text never exists without it.
  const mappings = results.map(({ mapping }) => mapping);
  saveMappings(map, mappings, { overwrite });
  if (out !== undefined) writeFileAtomic(out, content);
  if (json) {
    const printed = results.map(({ prompt, text, hidden }) => ({
      text,
      hidden: hidden.map(({ start, end, kind }) => ({ start, end, kind })),
      ...prompt,
    }));
    printResult(terminal, flags, { results: printed }, '');
  } else if (out === undefined && terminal.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb') {
    terminal.stdout.write(`${results.map(inColour).join('\n\n')}\n`);
  } else if (out === undefined) printRecords(terminal, formatRecords(hiddenFile, {}));
  noteDroppedFields(terminal, file, 'which were not inspected');
  if (!json) printNote(terminal, summary(results, flags));
}

export function addHide(program: Command, terminal: Terminal): void {
  const command = program
    .command('hide')
    .description('replace names, numbers and other identifiers with pseudonyms; this needs no model')
    .addOption(new Option('--text <string>', 'one text').conflicts('input'))
    .option('--input <path>', 'a file of records')
    .requiredOption('--map <file>', 'where to keep the way back, for "sg restore"; only you can read it')
    .option('--out <path>', 'write the hidden records to a file, in the format of --input');
  addTextInputOptions(addHideOptions(command))
    .option('--overwrite', 'replace what is already at --map and --out')
    .addOption(jsonOption())
    .action((flags: Flags) => {
      if ((flags.text ?? flags.input) === undefined)
        command.error('error: there is nothing to hide. Give --text or --input.');
      return hideRecords(terminal, flags);
    });
}
