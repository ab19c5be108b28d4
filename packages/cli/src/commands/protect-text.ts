import { existsSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { FileError, SgError, type HostTensor } from '@sg/foundation';
import { checkWritable } from '@sg/foundation/node';
import type { Mapping } from '@sg/pseudonyms';
import type { ReadRecordsOptions } from '@sg/data';
import { hideOptions, type HideFlags } from '../hide-options';
import { interruptibly } from '../interrupt';
import { checkOutputs } from '../output-files';
import { printNote, printResult, type Terminal } from '../terminal';
import { encodeRecords, type EncodedRecord, type SkippedRecord } from './encode-records';
import { namesText, protectAsText, SELECT_CAVEAT } from './protect-select';

/** The flags of `sg protect` that apply to a text transform. It has `text` or `input`. */
export interface ProtectTextFlags extends HideFlags {
  transform: string;
  text?: string;
  input?: string;
  /** Only a `select` transform can do without it. */
  out?: string;
  chat?: boolean;
  skipBad?: boolean;
  hide?: boolean;
  map?: string;
  overwrite?: boolean;
  json?: boolean;
}

/** About how many tokens' embeddings are in memory at once. */
const CHUNK_TOKENS = 8192;

const TRANSFORM_FILES = [
  'transform.json',
  'transform.safetensors',
  'tokenizer.json',
  'tokenizer_config.json',
  'words.txt',
];

function checkDestination({ transform, input, out, overwrite }: ProtectTextFlags): void {
  if (out === undefined) return;
  checkWritable(out, 'file');
  if (!existsSync(out)) return;
  if (statSync(out).isDirectory())
    throw new FileError(out, `is a folder. Name a file, such as ${join(out, 'prompts.safetensors')}.`);
  const needed = [...TRANSFORM_FILES.map((name) => join(transform, name)), ...(input ? [input] : [])];
  if (needed.some((path) => existsSync(path) && realpathSync(path) === realpathSync(out))) {
    throw new FileError(out, 'holds the input or the transform, which would be lost. Choose another path.');
  }
  if (!overwrite)
    throw new FileError(out, 'already exists. Choose another path, or ask to overwrite it (--overwrite).');
}

async function* inChunks(records: AsyncIterable<EncodedRecord>): AsyncGenerator<EncodedRecord[]> {
  let chunk: EncodedRecord[] = [];
  let tokens = 0;
  for await (const record of records) {
    chunk.push(record);
    tokens += record.prompt.inputIds.length;
    if (tokens < CHUNK_TOKENS) continue;
    yield chunk;
    chunk = [];
    tokens = 0;
  }
  if (chunk.length > 0) yield chunk;
}

/** What a run has done so far. */
class Tally {
  readonly counts = { records: 0, tokens: 0, protectedTokens: 0, unknownTokens: 0 };
  readonly tensors: { name: string; line?: number; tokens: number }[] = [];
  readonly skipped: SkippedRecord[] = [];
  readonly mappings: Mapping[] = [];
  /** What a `select` transform left of each record. */
  readonly results: { text: string; line?: number }[] = [];
  hidden = 0;

  add({ prompt: { noiseMask, unknownTokens }, line, hiding, selected }: EncodedRecord): void {
    const { counts } = this;
    this.tensors.push({ name: `embeddings.${counts.records++}`, line, tokens: noiseMask.length });
    counts.tokens += noiseMask.length;
    counts.protectedTokens += noiseMask.filter(Boolean).length;
    counts.unknownTokens += unknownTokens;
    if (selected !== undefined) this.results.push({ text: selected, line });
    if (hiding) this.mappings.push(hiding.mapping);
    this.hidden += hiding?.hidden.length ?? 0;
  }
}

function report(
  terminal: Terminal,
  flags: ProtectTextFlags,
  { counts, tensors, skipped, hidden, results }: Tally,
): void {
  const { out, map, hide, input } = flags;
  const { records, tokens, protectedTokens, unknownTokens } = counts;
  if (unknownTokens > 0) {
    printNote(
      terminal,
      `${unknownTokens} token(s) stand for characters that the tokenizer lacks. The model cannot read those.`,
    );
  }
  const isSelect = results.length > 0;
  const keepMap = map === undefined ? '' : ` Keep ${map} private: "sg restore" needs it for the replies.`;
  const lines = [
    isSelect
      ? `Wrote the listed words of ${records} record(s) to ${out}, as plain embeddings of ${tokens} tokens.`
      : `Wrote ${records} record(s) to ${out}, with ${protectedTokens} of ${tokens} tokens transformed. Special tokens, a chat's template and the lengths are not hidden.`,
    ...(input === undefined ? [] : tensors.map(({ name, line }) => `  line ${line} -> ${name}`)),
    ...(skipped.length > 0 ? [`Skipped ${skipped.length} record(s), which have no tensor.`] : []),
    ...(hide ? [`Hid ${hidden} value(s) first.${keepMap}`] : []),
    isSelect ? SELECT_CAVEAT : 'An attacker may still recover transformed tokens: "sg audit" measures how many.',
  ];
  const result = {
    out,
    ...counts,
    ...(isSelect && { protectedTokens: 0, results }),
    ...(hide && { map, hidden }),
    ...(input !== undefined && { tensors, skipped }),
  };
  printResult(terminal, flags, result, lines.join('\n'));
}

export async function protectText(
  terminal: Terminal,
  flags: ProtectTextFlags,
  reading: ReadRecordsOptions,
): Promise<void> {
  const { out, map, overwrite, input, keep, always } = flags;
  checkDestination(flags);
  const needed = [input, keep, always, ...TRANSFORM_FILES.map((name) => join(flags.transform, name))];
  checkOutputs({ map, out }, needed, overwrite);
  const hide = flags.hide ? await hideOptions(flags, terminal) : undefined;
  const { loadTextTransform, saveEmbeddings } = await import('@sg/hf-transformers');
  const transform = await loadTextTransform(flags.transform);
  const tally = new Tally();
  const skip = (record: SkippedRecord): void => {
    tally.skipped.push(record);
    printNote(terminal, `Skipped ${record.reason}`);
  };
  const records = encodeRecords(transform, flags, { reading, hide, onBad: flags.skipBad ? skip : undefined });
  async function* protectAll(signal: AbortSignal): AsyncGenerator<HostTensor<Float32Array>> {
    for await (const chunk of inChunks(records)) {
      yield* await transform.protect(chunk.map(({ prompt, selected }) => selected ?? prompt));
      if (signal.aborted)
        throw new SgError(`Stopped, and wrote nothing to ${out}. Run the command again to start over.`);
      for (const record of chunk) tally.add(record);
    }
    if (tally.counts.records === 0) throw new FileError(input!, 'has only bad records, so nothing was written.');
    // The embeddings take their place after this, so they never exist without their way back.
    if (map !== undefined) (await import('@sg/pseudonyms/node')).saveMappings(map, tally.mappings, { overwrite });
  }
  await interruptibly(terminal, async (signal) => {
    if (out === undefined || ('select' in transform && namesText(out)))
      return protectAsText(terminal, flags, records, { skipped: tally.skipped, signal });
    await saveEmbeddings(out, protectAll(signal), { model: transform.model });
    report(terminal, flags, tally);
  }).finally(() => transform.dispose());
}
