import { FileError, SgError } from '@sg/foundation';
import { writeFileAtomic } from '@sg/foundation/node';
import type { Mapping } from '@sg/pseudonyms';
import { encodeRecordFile } from '../format-records';
import { printNote, printResult, type Terminal } from '../terminal';
import type { EncodedRecord, SkippedRecord } from './encode-records';

export const SELECT_CAVEAT = 'The host reads every word that is on the list. No other word affects what it gets.';

/** Whether `--out` asks for text rather than embeddings. */
export const namesText = (out: string): boolean => /\.(txt|jsonl?|ndjson|[ct]sv|xlsx|parquet)(\.gz)?$/i.test(out);

/** Prints what a `select` transform leaves of each record, or writes it to `--out`: a line or a row for each. */
export async function protectAsText(
  terminal: Terminal,
  flags: { out?: string; input?: string; map?: string; overwrite?: boolean; json?: boolean },
  records: AsyncIterable<EncodedRecord>,
  { skipped, signal }: { skipped: readonly SkippedRecord[]; signal: AbortSignal },
): Promise<void> {
  const { out, input, map, overwrite, json } = flags;
  const results: { text: string; line?: number }[] = [];
  const mappings: Mapping[] = [];
  for await (const { selected, line, hiding } of records) {
    if (signal.aborted) throw new SgError('Stopped, and wrote nothing. Run the command again to start over.');
    results.push({ text: selected!, line });
    if (hiding) mappings.push(hiding.mapping);
  }
  if (results.length === 0) throw new FileError(input!, 'has only bad records, so nothing was written.');
  const texts = results.map(({ text }) => ({ text }));
  const layout = { format: 'lines' as const, names: [] };
  const content = out && (await encodeRecordFile({ records: texts, lines: [], layout }, out));
  if (map !== undefined) (await import('@sg/pseudonyms/node')).saveMappings(map, mappings, { overwrite });
  if (content) writeFileAtomic(out!, content);
  const shown = out
    ? `Wrote ${results.length} record(s) to ${out}, as text.`
    : texts.map(({ text }) => text).join('\n');
  printResult(terminal, flags, { out, records: results.length, results, ...(input && { skipped }) }, shown);
  const empty = texts.filter(({ text }) => text === '').length;
  if (empty > 0) printNote(terminal, `${empty} record(s) have no listed word, and are empty.`);
  if (!json) printNote(terminal, SELECT_CAVEAT);
}
