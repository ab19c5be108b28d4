import type { RandomStream } from '@sg/foundation';
import type { CausalLM, Tokenizer } from '@sg/hf-transformers';
import { range } from '../rows';
import type { Session } from '../session';
import { commonest } from '../statistics';
import type { Document, Excerpt } from './documents';
import { countWeights, type TextSettings } from './options';
import { generateAll } from './generate-all';
import { placesFromEnd } from './positions';
import { plantSecret } from './secrets';

/** A prompt that the attacker made. */
export interface Example extends Excerpt {
  /** True if its text was cut from anywhere, so that it does not start as a real prompt does. */
  isSynthetic?: boolean;
}

const ENOUGH_TOKENS = 65_536;
/** The default sample costs at most this many multiplications. */
const SAMPLING_WORK = 1e12;
/** A quick audit samples nothing if that would add less than this share to the attacker's text. */
const LEAST_GAIN = 0.2;
const SAMPLE_LENGTH = 64;
const SAMPLE_BATCH = 64;
const RANDOM_TOKEN_SHARE = 0.03;
const SECRET_SHARE = 0.125;
const RARE_SHARE = 0.1;

/** The model's continuations of the known prompts. By default they top `have` tokens up to enough. */
async function sampleText(
  session: Session,
  model: CausalLM,
  known: readonly Document[],
  have: number,
  { sampledTokens, quick }: TextSettings,
): Promise<number[]> {
  const affordable = Math.min(ENOUGH_TOKENS - have, SAMPLING_WORK / (quick ? 4 : 1) / countWeights(model));
  const count = sampledTokens ?? (quick && affordable < LEAST_GAIN * have ? 0 : affordable);
  const { random } = session;
  const text: number[] = [];
  if (count > 0) session.progress('Sampling text for the attacker from the model');
  while (text.length < count) {
    const rows = Math.min(SAMPLE_BATCH, Math.ceil((count - text.length) / SAMPLE_LENGTH));
    const prompts = Array.from(random.integers(rows, known.length), (index) => known[index].prompt.inputIds);
    const [seed] = random.integers(1, 2 ** 31);
    const done = text.length;
    const advance = (share: number): void => session.advance((done + share * rows * SAMPLE_LENGTH) / count);
    const options = { maxNewTokens: SAMPLE_LENGTH, temperature: 1, seed };
    for (const { ids } of await generateAll({ ...session, advance }, model, prompts, options)) text.push(...ids);
  }
  return text;
}

/** The text that an attacker has, none of it from a target, and the prompts that it makes from it. */
export class AttackerText {
  /** How often each token occurs. */
  readonly counts: Float64Array;
  /** The logarithm of each token's share of the private tokens in {@link AttackerText.draw}. */
  readonly logPrior: Float32Array;
  /** All ids, the commonest first. */
  readonly byFrequency: number[];
  /** Tokens that occur at most this often are rare: together, they are at most a tenth of the text. */
  readonly rareCount: number;

  constructor(
    private readonly known: readonly Document[],
    readonly text: readonly number[],
    private readonly vocabulary: { size: number; tokenizer?: Tokenizer },
    private readonly random: RandomStream,
  ) {
    const counts = (this.counts = new Float64Array(vocabulary.size));
    for (const id of text) counts[id]++;
    this.logPrior = Float32Array.from(counts, (count) =>
      Math.log(((1 - RANDOM_TOKEN_SHARE) * count) / text.length + RANDOM_TOKEN_SHARE / vocabulary.size),
    );
    this.byFrequency = range(0, vocabulary.size).sort((a, b) => counts[b] - counts[a]);
    let covered = 0;
    const lastCommon = this.byFrequency.find((id) => (covered += counts[id]) >= (1 - RARE_SHARE) * text.length);
    this.rareCount = counts[lastCommon ?? 0] - 1;
  }

  /** The same with more text, sampled from the model. */
  async withSamples(session: Session, model: CausalLM, settings: TextSettings): Promise<AttackerText> {
    const { known, text, vocabulary, random } = this;
    const sampled = await sampleText(session, model, known, text.length, settings);
    return new AttackerText(known, text.concat(sampled), vocabulary, random);
  }

  /**
   * Prompts with the lengths and templates of real ones. Some are real; the others are filled from anywhere in the
   * text, with a few random tokens and secrets, so that the attacker meets tokens that its text lacks.
   */
  draw(count: number, known = this.known): Example[] {
    const { random } = this;
    // A few real prompts would be learned by heart if they came often.
    const realShare = Math.min(0.4, Math.max(0.05, this.known.length / 6000));
    const choices = random.uniformValues(count);
    return Array.from(random.integers(count, known.length), (index, row) =>
      choices[row] < realShare ? known[index].prompt : this.synthesize(known[index].prompt),
    );
  }

  /** What leaked pairs would hold: real prompts, and further runs of the text when those are used up. */
  leak(count: number): Example[] {
    const order = this.random.permutation(this.known.length);
    return range(0, count).map((row) => {
      const { prompt } = this.known[order[row % order.length]];
      return row < order.length ? prompt : this.refill(prompt);
    });
  }

  /** `prompt` with another text at its private tokens. */
  refill({ inputIds, noiseMask }: Excerpt): Example {
    let [next] = this.random.integers(1, this.text.length);
    const filled = inputIds.map((id, at) => (noiseMask[at] ? this.text[next++ % this.text.length] : id));
    return { inputIds: filled, noiseMask, isSynthetic: true };
  }

  /** The commonest token at each of `length` positions. The text's overall shares count as ten more prompts. */
  guessByPosition(length: number): number[] {
    return range(0, length).map((at) => {
      const votes = new Map([[this.byFrequency[0], 0]]);
      for (const { prompt } of this.known) {
        if (prompt.noiseMask[at]) votes.set(prompt.inputIds[at], (votes.get(prompt.inputIds[at]) ?? 0) + 1);
      }
      const score = ([id, count]: [number, number]): number => count + 10 * Math.exp(this.logPrior[id]);
      return [...votes].reduce((most, entry) => (score(entry) > score(most) ? entry : most))[0];
    });
  }

  /** The commonest token at each place from the end of a private text, where a form's closing words stand. */
  guessFromEnd(): (number | undefined)[] {
    const seen: number[][] = [];
    for (const { prompt } of this.known) {
      placesFromEnd(prompt.noiseMask).forEach((place, at) => {
        if (place >= 0) (seen[place] ??= []).push(prompt.inputIds[at]);
      });
    }
    return seen.map((ids) => commonest(ids));
  }

  private synthesize(prompt: Excerpt): Example {
    const { size, tokenizer } = this.vocabulary;
    const { inputIds, noiseMask } = this.refill(prompt);
    const [secret, ...draws] = this.random.uniformValues(inputIds.length + 1);
    const others = this.random.integers(inputIds.length, size);
    const mixed = {
      inputIds: inputIds.map((id, at) => (noiseMask[at] && draws[at] < RANDOM_TOKEN_SHARE ? others[at] : id)),
      noiseMask,
    };
    const kind = secret < SECRET_SHARE / 2 ? 'name' : 'number';
    const planted = tokenizer && secret < SECRET_SHARE ? plantSecret(mixed, kind, tokenizer, this.random) : undefined;
    return { ...(planted ?? mixed), isSynthetic: true };
  }
}
