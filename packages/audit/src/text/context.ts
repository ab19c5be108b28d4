import type { HostTensor } from '@sg/foundation';
import {
  padBatch,
  type CausalLM,
  type StainedGlassTransformForText,
  type TextBaseModel,
  type WordList,
} from '@sg/hf-transformers';
import { averageDraws, inChunks, range, takeRows, withLength } from '../rows';
import type { Session } from '../session';
import type { AttackerText, Example } from './attacker-text';
import { privateText, type Document, type Excerpt, type Speller } from './documents';
import type { KnownIdentifiers, ReadRow } from './identifiers/known-identifiers';
import type { TextSettings } from './options';
import type { Planted } from './secrets';
import type { Split } from './split';

/** Prompts padded on the right: `[rows, length]`, but for `isSynthetic`, which is `[rows]`. */
export type Prompts = Record<'inputIds' | 'attentionMask' | 'noiseMask' | 'isSynthetic', HostTensor>;

/** Prompts with what the host receives for them, `[rows, length, width]`. */
export type Pairs = Prompts & { sent: HostTensor };

/** A token id for each position of some prompts, row after row. Only those at private tokens mean anything. */
export type Guesses = ArrayLike<number>;

/** The requests that are attacked, and what the attacker has. */
export interface RequestContext extends Session {
  /** Any model that reads tokens. The attacks that generate text run only if it can. */
  model: TextBaseModel;
  tokenizer: Speller;
  vocabSize: number;
  settings: TextSettings;
  hasPseudonyms: boolean;
  /** The words that a `select` transform lets pass. */
  list?: WordList;
  /** The attacker's further records. */
  extra: Document[];
  split: Split;
  attacker: AttackerText;
  /** Copies of targets in which a secret overwrites some tokens. Their rows follow the targets'. */
  planted: Planted[];
  identifiers?: KnownIdentifiers;
  /** The length that all prompts are padded to. */
  length: number;
  /** The commonest token at each position of the attacker's prompts. */
  commonest: number[];
  /** The same, counted back from the end of each private text. */
  commonestFromEnd: (number | undefined)[];
  /** The targets, then the copies with secrets or identifiers, then the held-out prompts. Every attack reads them all. */
  requests: (Excerpt & { original?: Excerpt })[];
  /** The same, padded. */
  observed: Prompts;
  /** The rows of `observed` on which an attacker may compare its guesses with the truth. */
  heldOutRows: number[];
}

/** The same behind a transform, so that the host receives embeddings. */
export interface TextContext extends RequestContext {
  transform: StainedGlassTransformForText;
  observed: Pairs;
}

/** A context whose model generates text. */
export type WithLanguageModel<Context extends RequestContext = TextContext> = Context & { model: CausalLM };

type Sender = Pick<TextContext, 'transform' | 'backend' | 'signal'>;

const TOKENS_AT_ONCE = 2048;
const SCORES_AT_ONCE = 2 ** 24;

export function hasTransform(context: RequestContext): context is TextContext {
  return 'transform' in context;
}

export function canGenerate<Context extends Pick<RequestContext, 'model'>>(
  context: Context,
): context is Context & { model: CausalLM } {
  return 'generate' in context.model;
}

export function padPrompts(examples: readonly Example[], length: number): Prompts {
  const { inputIds, attentionMask, noiseMask } = padBatch(examples, { length });
  const isSynthetic = {
    data: Uint8Array.from(examples, (example) => Number(example.isSynthetic ?? 0)),
    shape: [examples.length],
  };
  return { inputIds, attentionMask, noiseMask, isSynthetic };
}

/** Each prompt's length without its padding. */
export function lengthsOf({ attentionMask: { data, shape } }: Prompts): number[] {
  const [rows, length] = shape;
  return range(0, rows).map((row) => data.subarray(row * length, (row + 1) * length).lastIndexOf(1) + 1);
}

/** Protects the prompts with fresh noise, and averages `repeats` such requests. Padding comes back as zeros. */
export async function send(
  { transform, backend, signal }: Sender,
  prompts: Prompts,
  { repeats = 1, advance }: { repeats?: number; advance?: Session['advance'] } = {},
): Promise<Pairs> {
  const [rows, length] = prompts.inputIds.shape;
  const lengths = lengthsOf(prompts);
  // Prompts of like length go together, so that little time is spent on padding.
  const order = range(0, rows).sort((a, b) => lengths[a] - lengths[b]);
  const { width } = transform;
  const data = new Float32Array(rows * length * width);
  const indices = { row: { data: Int32Array.from(order), shape: [rows] } };
  await inChunks(indices, { size: TOKENS_AT_ONCE / length, signal, advance }, async ({ row }) => {
    const longest = lengths[row.data[row.data.length - 1]];
    const chunk = withLength(takeRows(prompts, row.data), longest);
    const sent = await averageDraws(repeats, () => transform.protectBatch(chunk, { backend }));
    row.data.forEach((own, at) => {
      const start = at * longest * width;
      data.set(sent.data.subarray(start, start + lengths[own] * width), own * length * width);
    });
    return { row };
  });
  return { ...prompts, sent: { data, shape: [rows, length, width] } };
}

/** What the host received for one row, `[tokens, width]`, as a view. */
export function sentRow({ sent: { data, shape } }: Pairs, row: number, tokens: number): HostTensor<Float32Array> {
  const [, length, width] = shape;
  const start = row * length * width;
  return { data: (data as Float32Array).subarray(start, start + tokens * width), shape: [tokens, width] };
}

/** How many tokens can be scored against the whole vocabulary at once. */
export function tokensAtOnce({ vocabSize }: RequestContext): number {
  return Math.min(TOKENS_AT_ONCE, SCORES_AT_ONCE / vocabSize);
}

/** The same in prompts. */
export function rowsAtOnce(context: RequestContext): number {
  return tokensAtOnce(context) / context.length;
}

/** The index of each private token among all positions, row after row. */
export function privatePlaces({ noiseMask: { data } }: Prompts): number[] {
  return range(0, data.length).filter((at) => data[at]);
}

/** The id and the vector of each private token, as `[tokens]` and `[tokens, width]`. */
export function privateTokens(pairs: Pairs): Record<'ids' | 'vectors', HostTensor> {
  const { inputIds, sent } = pairs;
  const count = inputIds.data.length;
  const flat = {
    ids: { data: inputIds.data, shape: [count] },
    vectors: { data: sent.data, shape: [count, sent.shape[2]] },
  };
  return takeRows(flat, privatePlaces(pairs));
}

/** The share of the private tokens of `prompts` that are guessed, in the given rows or else in all. */
export function accuracy(
  { inputIds, noiseMask }: Prompts,
  guesses: Guesses,
  rows = range(0, inputIds.shape[0]),
): number {
  const [, length] = inputIds.shape;
  const places = rows.flatMap((row) => range(row * length, (row + 1) * length)).filter((at) => noiseMask.data[at]);
  return places.filter((at) => guesses[at] === inputIds.data[at]).length / Math.max(1, places.length);
}

/** One observed prompt as an attack read it. */
export function readRow({ requests, length }: RequestContext, guesses: Guesses, row: number): Excerpt {
  const { inputIds, noiseMask } = requests[row];
  return { inputIds: inputIds.map((id, at) => (noiseMask[at] ? guesses[row * length + at] : id)), noiseMask };
}

/** The same as text, for any row. */
export function readerOf(context: RequestContext, guesses: Guesses): ReadRow {
  return (row) => privateText(context.tokenizer, readRow(context, guesses, row));
}
