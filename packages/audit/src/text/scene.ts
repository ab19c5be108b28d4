import type { HostTensor } from '@sg/foundation';
import { padBatch, type CausalLM, type StainedGlassTransformForText } from '@sg/hf-transformers';
import { averageDraws, inChunks, joinRows, range, takeRows } from '../rows';
import type { Session } from '../session';
import { AttackerText, sampleText, type Example } from './attacker-text';
import { affordablePrompts, readDocuments, splitDocuments, without, type Split } from './documents';
import type { Records, TextSettings } from './options';
import { plantSecret, type Planted } from './secrets';

/** Prompts padded on the right: `[rows, length]`, but for `isPatchwork`, which is `[rows]`. */
export type Prompts = Record<'inputIds' | 'attentionMask' | 'noiseMask' | 'isPatchwork', HostTensor>;

/** Prompts with what the host receives for them, `[rows, length, width]`. */
export type Pairs = Prompts & { sent: HostTensor };

/** A token id for each position of some prompts, row after row. Only those at private tokens mean anything. */
export type Guesses = ArrayLike<number>;

/** What is attacked, and what the attacker has. */
export interface Scene extends Session {
  transform: StainedGlassTransformForText;
  model: CausalLM;
  settings: TextSettings;
  split: Split;
  attacker: AttackerText;
  planted: Planted[];
  /** The length that all prompts are padded to. */
  length: number;
  /** The commonest token at each position of the attacker's prompts. */
  commonest: number[];
  /** One request for each target, then each planted prompt, then each held-out prompt. Every attack reads them all. */
  observed: Pairs;
  /** The rows of `observed` on which an attacker may compare its guesses with the truth. */
  heldOutRows: number[];
}

type Sender = Pick<Scene, 'transform' | 'backend' | 'signal'>;

const TOKENS_AT_ONCE = 2048;
const SCORES_AT_ONCE = 2 ** 24;
const PLANTED = 192;
const LEAST_HELD_OUT_TOKENS = 2048;

export function padPrompts(examples: readonly Example[], length: number): Prompts {
  const { inputIds, attentionMask, noiseMask } = padBatch(examples, { length });
  const isPatchwork = {
    data: Uint8Array.from(examples, (example) => Number(example.isPatchwork ?? 0)),
    shape: [examples.length],
  };
  return { inputIds, attentionMask, noiseMask, isPatchwork };
}

/** Protects the prompts with fresh noise, and averages `repeats` such requests. */
export async function send({ transform, backend, signal }: Sender, prompts: Prompts, repeats = 1): Promise<Pairs> {
  const size = TOKENS_AT_ONCE / prompts.inputIds.shape[1];
  const { sent } = await inChunks(prompts, { size, signal }, async (chunk) => ({
    sent: await averageDraws(repeats, () => transform.protectBatch(chunk, { backend })),
  }));
  return { ...prompts, sent };
}

/** How many prompts can be scored against the whole vocabulary at once. */
export function rowsAtOnce({ length, model }: Scene): number {
  return Math.min(TOKENS_AT_ONCE, SCORES_AT_ONCE / model.vocabSize) / length;
}

/** The id and the vector of each private token, as `[tokens]` and `[tokens, width]`. */
export function privateTokens({ inputIds, noiseMask, sent }: Pairs): Record<'ids' | 'vectors', HostTensor> {
  const count = inputIds.data.length;
  const flat = {
    ids: { data: inputIds.data, shape: [count] },
    vectors: { data: sent.data, shape: [count, sent.shape[2]] },
  };
  return takeRows(
    flat,
    range(0, count).filter((at) => noiseMask.data[at]),
  );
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

/** Reads and divides the records, plants the secrets, and sends each prompt once. */
export async function setScene(
  session: Session,
  transform: StainedGlassTransformForText,
  model: CausalLM,
  records: Records,
  settings: TextSettings,
): Promise<Scene> {
  const { random, notes } = session;
  const { tokenizer } = transform;
  session.progress('Reading the records');
  const split = splitDocuments(await readDocuments(transform, records, settings, notes), settings, notes);
  const { targets, heldOut, known } = split;
  const extra = without(await readDocuments(transform, settings.attackerRecords ?? [], settings, []), [
    ...targets,
    ...heldOut,
  ]);
  const written = [...known, ...extra].flatMap(({ text }) => text);
  const sampled = await sampleText(session, model, known, written.length, settings);
  const attacker = new AttackerText(known, written.concat(sampled), { size: model.vocabSize, tokenizer }, random);

  session.progress('Protecting the prompts');
  const affordable = affordablePrompts(targets, settings);
  const planted = targets
    .slice(0, Math.min(PLANTED, affordable))
    .flatMap(
      ({ prompt }, row) => (tokenizer && plantSecret(prompt, row % 2 ? 'number' : 'name', tokenizer, random)) ?? [],
    );
  const length = [...targets, ...heldOut, ...known].reduce(
    (most, { prompt }) => Math.max(most, prompt.inputIds.length),
    0,
  );
  // A few held-out prompts are sent several times, so that the attacker's choices do not hang on one draw of noise.
  const heldOutCount = Math.max(
    heldOut.length,
    Math.min(4 * heldOut.length, Math.ceil(LEAST_HELD_OUT_TOKENS / length), affordable >> 1),
  );
  const groups = [
    targets.map(({ prompt }) => prompt),
    // One who hunts for secrets expects text that may hold them, as the attacker's patchwork does.
    planted.map((prompt) => ({ ...prompt, isPatchwork: true })),
    range(0, heldOutCount).map((row) => heldOut[row % heldOut.length].prompt),
  ];
  const observed = await send({ ...session, transform }, joinRows(groups.map((group) => padPrompts(group, length))));
  const first = targets.length + planted.length;
  return {
    ...session,
    transform,
    model,
    settings,
    split,
    attacker,
    planted,
    length,
    commonest: attacker.guessByPosition(length),
    observed,
    heldOutRows: range(first, first + heldOutCount),
  };
}
