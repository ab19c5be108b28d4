import { existsSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { FileError, SgError, ValueError, type HostTensor } from '@sg/foundation';
import type { EncodedPrompt, Prompt, StainedGlassTransformForText } from '@sg/hf-transformers';
import type { HideOptions, Mapping } from '@sg/pseudonyms';
import type { ReadRecordsOptions, RecordContent } from '@sg/data';
import { hideOptions, type HideFlags } from '../hide-options';
import { interruptibly } from '../interrupt';
import { checkOutputs } from '../output-files';
import { printNote, printResult, type Terminal } from '../terminal';

/** The flags of `sg protect` that apply to a text transform. It has `text` or `input`. */
export interface ProtectTextFlags extends HideFlags {
  transform: string;
  text?: string;
  input?: string;
  out: string;
  chat?: boolean;
  hide?: boolean;
  map?: string;
  overwrite?: boolean;
  json?: boolean;
}

/** About how many tokens' embeddings are in memory at once. */
const CHUNK_TOKENS = 8192;

const TRANSFORM_FILES = ['transform.json', 'transform.safetensors', 'tokenizer.json', 'tokenizer_config.json'];

function checkDestination({ transform, input, out, overwrite }: ProtectTextFlags): void {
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

async function* encodeAll(
  transform: StainedGlassTransformForText,
  { text = '', input, chat }: ProtectTextFlags,
  reading: ReadRecordsOptions,
  prepare: (record: RecordContent) => Promise<RecordContent>,
): AsyncGenerator<EncodedPrompt> {
  const encode = (prompt: Exclude<Prompt, string>): EncodedPrompt =>
    transform.encode(chat && 'text' in prompt ? { messages: [{ role: 'user', content: prompt.text }] } : prompt);
  if (input === undefined) return yield encode(await prepare({ text }));
  const { readRecords } = await import('@sg/data');
  for await (const { file, line, ...prompt } of readRecords(input, reading)) {
    try {
      yield encode(await prepare(prompt));
    } catch (cause) {
      if (!(cause instanceof ValueError)) throw cause;
      throw new FileError(file, `the record at line ${line} cannot be protected. ${cause.message}`, { cause });
    }
  }
}

async function* inChunks(prompts: AsyncIterable<EncodedPrompt>): AsyncGenerator<EncodedPrompt[]> {
  let [chunk, tokens] = [[] as EncodedPrompt[], 0];
  for await (const prompt of prompts) {
    chunk.push(prompt);
    tokens += prompt.inputIds.length;
    if (tokens < CHUNK_TOKENS) continue;
    yield chunk;
    [chunk, tokens] = [[], 0];
  }
  if (chunk.length > 0) yield chunk;
}

/** Hides each record, and keeps its mapping. */
class RecordHider {
  readonly mappings: Mapping[] = [];
  spans = 0;

  constructor(private readonly options: HideOptions) {}

  async hide(record: RecordContent): Promise<RecordContent> {
    const { hidePrompt } = await import('@sg/pseudonyms');
    const { prompt, hidden, mapping } = await hidePrompt(record, this.options);
    this.mappings.push(mapping);
    this.spans += hidden.length;
    return prompt;
  }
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
  const hider = flags.hide ? new RecordHider(await hideOptions(flags, terminal)) : undefined;
  const prepare = async (record: RecordContent): Promise<RecordContent> => hider?.hide(record) ?? record;
  const { saveEmbeddings, StainedGlassTransformForText } = await import('@sg/hf-transformers');
  const transform = await StainedGlassTransformForText.load(flags.transform);
  const counts = { records: 0, tokens: 0, protectedTokens: 0, unknownTokens: 0 };
  async function* protectAll(signal: AbortSignal): AsyncGenerator<HostTensor<Float32Array>> {
    for await (const chunk of inChunks(encodeAll(transform, flags, reading, prepare))) {
      yield* await transform.protect(chunk);
      if (signal.aborted)
        throw new SgError(`Stopped, and wrote nothing to ${out}. Run the command again to start over.`);
      for (const { noiseMask, unknownTokens } of chunk) {
        counts.records++;
        counts.tokens += noiseMask.length;
        counts.protectedTokens += noiseMask.filter(Boolean).length;
        counts.unknownTokens += unknownTokens;
      }
    }
    // The embeddings take their place after this, so they never exist without their way back.
    if (hider) (await import('@sg/pseudonyms/node')).saveMappings(map!, hider.mappings, { overwrite });
  }
  await interruptibly(terminal, (signal) =>
    saveEmbeddings(out, protectAll(signal), { model: transform.model }),
  ).finally(() => transform.dispose());
  const { records, tokens, protectedTokens, unknownTokens } = counts;
  if (unknownTokens > 0) {
    printNote(
      terminal,
      `${unknownTokens} token(s) stand for characters that the tokenizer lacks. The model cannot read those.`,
    );
  }
  const lines = [
    `Wrote ${records} record(s) to ${out}, with ${protectedTokens} of ${tokens} tokens transformed. Special tokens, a chat's template and the lengths are not hidden.`,
    ...(hider
      ? [`Hid ${hider.spans} value(s) first. Keep ${map} private: "sg restore" needs it for the replies.`]
      : []),
    'An attacker may still recover transformed tokens: "sg audit" measures how many.',
  ];
  printResult(terminal, flags, { out, ...counts, ...(hider && { map, hidden: hider.spans }) }, lines.join('\n'));
}
