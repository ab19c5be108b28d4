import { FileError, ValueError } from '@sg/foundation';
import { encodePrompt, type EncodedPrompt, type Prompt, type StainedGlassTransformForText } from '@sg/hf-transformers';
import type { RecordPlace } from '@sg/train';
import { range } from '../rows';
import type { Records, TextSettings } from './options';

/** The tokens of one request. */
export interface Excerpt {
  inputIds: number[];
  noiseMask: boolean[];
}

/** A record, cut into what is protected and what the model should predict after it. */
export interface Document {
  prompt: Excerpt;
  continuation: number[];
  /** All of its tokens but a template's. */
  text: number[];
  /** Whether it is plain text that fills both the prompt and the continuation. */
  isFull: boolean;
  /** Whether the start of a long chat or prompt is left out. */
  isCut: boolean;
  /** Whether it is plain text that goes on after the prompt. */
  goesOn: boolean;
}

/** Separate records for each purpose. */
export interface Split {
  /** What is attacked. */
  targets: Document[];
  /** What the attacker chooses its settings on. */
  heldOut: Document[];
  /** What it learns from. */
  known: Document[];
}

const PLAIN_PROMPT_TOKENS = 32;
const CHAT_PROMPT_TOKENS = 256;
const TARGETS = 512;
const TARGET_TOKENS = 32_768;
const HELD_OUT = 128;
const MAX_RECORDS = 20_000;
const MAX_TOKENS = 2 ** 20;
const LEAST_RECORDS = 8;
const FEW_TARGETS = 64;
const LEAST_AFFORDABLE = 16;

function encode({ tokenizer, embeddings }: StainedGlassTransformForText, record: Prompt, index: number): EncodedPrompt {
  try {
    const messages = typeof record === 'object' && 'messages' in record ? record.messages : [];
    const addGenerationPrompt = messages.at(-1)?.role !== 'assistant';
    const encoded = encodePrompt(tokenizer, record, { cleanCompletion: true, addGenerationPrompt });
    const [size] = embeddings.weight.shape;
    if (encoded.inputIds.every((id) => id < size)) return encoded;
    throw new ValueError(`A token id is beyond the model's ${size} tokens. Use the model's own tokenizer.`);
  } catch (cause) {
    if (!(cause instanceof ValueError)) throw cause;
    const { file, line } = Object(record) as Partial<RecordPlace>;
    if (file) throw new FileError(file, `the record at line ${line} cannot be audited. ${cause.message}`, { cause });
    throw new ValueError(`Record ${index + 1} cannot be audited. ${cause.message}`, { cause });
  }
}

function cut(encoded: EncodedPrompt, isPlain: boolean, settings: TextSettings, maxLength: number): Document {
  const { inputIds, noiseMask, lossMask } = encoded;
  const { continuationTokens, promptTokens = isPlain ? PLAIN_PROMPT_TOKENS : CHAT_PROMPT_TOKENS } = settings;
  const room = Math.min(promptTokens, Math.max(Math.ceil(maxLength / 2), maxLength - continuationTokens));
  // A chat's answer starts after the template's words that follow the last private token.
  const lastPrivate = noiseMask.lastIndexOf(true);
  const answer = lossMask.findIndex((isTarget, at) => isTarget && at > lastPrivate + (lossMask[lastPrivate] ? 1 : 0));
  const end = isPlain ? Math.min(room, inputIds.length) : answer < 0 ? inputIds.length : answer;
  const opening = Math.min(Math.max(0, noiseMask.indexOf(true)), room >> 1);
  const isCut = end > room;
  const kept = <Value>(values: Value[]): Value[] =>
    isCut ? [...values.slice(0, opening), ...values.slice(end - room + opening, end)] : values.slice(0, end);
  const prompt = { inputIds: kept(inputIds), noiseMask: kept(noiseMask) };
  const wanted = Math.min(continuationTokens, maxLength - room);
  const continuation = inputIds.slice(end, Math.min(end + wanted, lossMask.lastIndexOf(true) + 1));
  const text = inputIds.filter((_, at) => noiseMask[at] || lossMask[at]);
  return {
    prompt,
    continuation,
    text,
    isFull: isPlain && continuation.length === wanted,
    isCut,
    goesOn: isPlain && inputIds.length > end,
  };
}

/** The records that have a private token, up to a limit that is noted. */
export async function readDocuments(
  transform: StainedGlassTransformForText,
  records: Records,
  settings: TextSettings,
  notes: string[],
): Promise<Document[]> {
  if (typeof records === 'string')
    throw new ValueError('The records are one string. Give a list of prompts, or readRecords(path).');
  const documents: Document[] = [];
  let [index, tokens] = [0, 0];
  const wanted = 2 * (settings.prompts ?? TARGETS);
  for await (const record of records) {
    if (documents.length >= wanted && (documents.length >= MAX_RECORDS || tokens >= MAX_TOKENS)) {
      notes.push(
        `Only the first ${index} records of a longer input were read. Shuffle it if its start is not typical.`,
      );
      break;
    }
    const isPlain = typeof record === 'string' || !('messages' in record || 'prompt' in record);
    const document = cut(encode(transform, record, index++), isPlain, settings, transform.maxLength);
    if (!document.prompt.noiseMask.includes(true)) continue;
    documents.push(document);
    tokens += document.text.length;
  }
  return documents;
}

/** The documents that are no copy of one of `others`. */
export function without(documents: readonly Document[], others: readonly Document[]): Document[] {
  const taken = new Set(others.map(({ text }) => text.join()));
  return documents.filter(({ text }) => !taken.has(text.join()));
}

/** How many prompts like these the model can be run on in the time of an audit. */
export function affordablePrompts(documents: readonly Document[], settings: TextSettings): number {
  const { affordableTokens = Infinity, continuationTokens } = settings;
  return Math.max(LEAST_AFFORDABLE, Math.round(affordableTokens / (meanLengthOf(documents) + continuationTokens)));
}

function meanLengthOf(documents: readonly Document[]): number {
  return documents.reduce((sum, { prompt }) => sum + prompt.inputIds.length, 0) / documents.length;
}

/** The first records are the targets. Where full-length plain texts are common, only those are. */
export function splitDocuments(all: readonly Document[], settings: TextSettings, notes: string[]): Split {
  // Copies would count as independent evidence, and could leave the attacker nothing of its own.
  const documents = [...new Map(all.map((document) => [document.text.join(), document])).values()];
  const distinct = documents.length;
  if (distinct < LEAST_RECORDS) {
    throw new ValueError(
      `An audit needs at least ${LEAST_RECORDS} different records, but the data has ${distinct}. Give more; in plain text, part them with blank lines, or read each line as one (--format lines).`,
    );
  }
  const full = documents.filter(({ isFull }) => isFull);
  const affordable = affordablePrompts(4 * full.length >= distinct ? full : documents, settings);
  const enough = Math.min(TARGETS, Math.max(FEW_TARGETS, Math.round(TARGET_TOKENS / meanLengthOf(documents))));
  const count = Math.min(settings.prompts ?? Math.min(enough, affordable), distinct >> 1);
  const usesFull = full.length >= count && 4 * full.length >= documents.length;
  const targets = (usesFull ? full : documents).slice(0, count);
  const rest = without(documents, targets);
  const heldOutCount = Math.min(HELD_OUT, Math.max(FEW_TARGETS, count), Math.ceil(distinct / 10), affordable >> 1);
  const alike = rest.filter(({ isFull }) => isFull || !usesFull);
  const pool = alike.length >= heldOutCount ? alike : rest;
  // Neighbouring records are often alike, so a block of them would mislead the attacker's choices.
  const heldOut = range(0, heldOutCount).map((index) => pool[Math.floor((index * pool.length) / heldOutCount)]);
  if (usesFull && full.length < documents.length && targets.some((target, at) => target !== documents[at]))
    notes.push(
      'Records too short for a whole prompt and continuation were not attacked. Lower --prompt-tokens for those.',
    );
  const cutCount = targets.filter(({ isCut }) => isCut).length;
  if (cutCount > 0)
    notes.push(
      `${cutCount} prompts were too long, so only their ends were audited. Raise --prompt-tokens to audit more.`,
    );
  const longer = targets.filter(({ goesOn }) => goesOn);
  if (longer.length > 0)
    notes.push(
      `Only the first ${longer[0].prompt.inputIds.length} tokens of ${longer.length} longer texts were attacked. Set --prompt-tokens to the length that you send.`,
    );
  if (count < FEW_TARGETS) {
    const remedy = count < distinct >> 1 ? 'Raise --prompts' : 'Give more records';
    notes.push(`Only ${count} records were attacked, so the intervals are wide. ${remedy}.`);
  }
  return { targets, heldOut, known: without(rest, heldOut) };
}
