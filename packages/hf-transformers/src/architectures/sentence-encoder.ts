import { defaultBackend, Module, type Backend, type Program } from '@sg/core-tensor';
import { withoutNulls, NotImplementedError, ValueError } from '@sg/foundation';
import { padBatch, type Tokenizer } from '@sg/prompts';
import * as tf from '@tensorflow/tfjs-core';
import { z } from 'zod';
import { parseEntries, quoted } from '../checkpoint/config';
import type { Backbone } from './backbone';
import type { BackboneOutput, TextInputs } from './backbone-types';
import { POOLING_MODES, poolTokens, type PoolingMode } from './parts/pool-tokens';

/** The parts and settings of a {@link SentenceEncoder}. */
export interface SentenceEncoderOptions {
  /** Gives each token's state. */
  backbone: Backbone;
  /** The backbone's tokenizer. */
  tokenizer: Tokenizer;
  /** The default is `mean`. The vectors of several modes are joined. */
  pooling?: PoolingMode | PoolingMode[];
  /** Whether to scale each embedding to length 1. The default is false. */
  normalize?: boolean;
  /** The most tokens of a text, with the special ones. The backbone's context is the default, and the most. */
  maxLength?: number;
  /** Whether to put texts in lower case first. The default is false. */
  lowerCase?: boolean;
  /** Texts to put before an input, by name, such as `{ query: 'query: ' }`. */
  prompts?: Record<string, string>;
  /** The prompt for a call that names none. */
  defaultPromptName?: string;
  /** False if a prompt's tokens must be left out of the pooling. Such a model embeds only without a prompt. */
  includePrompt?: boolean;
}

/** How to embed texts. */
export interface EmbedOptions {
  /** Cuts a text to `maxLength` tokens, as sentence-transformers does. By default, a longer text is an error. */
  truncate?: boolean;
  /** Which of the model's prompts to put before each text. */
  promptName?: string;
  /** How many texts run at once. The default is 32. */
  batchSize?: number;
  /** The default is the one in use. */
  backend?: Backend;
}

/** What a sentence encoder returns. The caller owns every tensor. */
export interface SentenceEncoderOutput extends BackboneOutput {
  /** `[batch, dimensions]`. */
  sentenceEmbedding: tf.Tensor;
}

const poolingEntries = z.object({
  pooling: z.array(z.enum(POOLING_MODES)).min(1),
  maxLength: z.number().min(1).optional(),
});

const embedEntries = z.strictObject({
  truncate: z.boolean().default(false),
  promptName: z.string().optional(),
  batchSize: z.int().min(1).default(32),
  backend: z.custom<Backend>().optional(),
});

type EmbedProgram = Program<'inputIds' | 'attentionMask', 'sentenceEmbedding'>;

const compiled = new WeakMap<SentenceEncoder, { backend: Backend; program: EmbedProgram }>();

/** A backbone whose token states are pooled into one vector for each text. */
export class SentenceEncoder extends Module<[inputs: TextInputs], SentenceEncoderOutput> {
  /** The model without the pooling. */
  readonly backbone: Backbone;
  /** The backbone's tokenizer. */
  readonly tokenizer: Tokenizer;
  /** The most tokens of a text, with the special ones. */
  readonly maxLength: number;
  /** The size of an embedding. */
  readonly dimensions: number;
  private readonly settings: Omit<SentenceEncoderOptions, 'backbone' | 'tokenizer'> & { pooling: PoolingMode[] };

  constructor({ backbone, tokenizer, ...settings }: SentenceEncoderOptions) {
    super();
    const given = { ...settings, pooling: [settings.pooling ?? 'mean'].flat() };
    const { pooling, maxLength = Infinity } = parseEntries(poolingEntries, given, 'The sentence encoder');
    this.backbone = backbone;
    this.tokenizer = tokenizer;
    this.maxLength = Math.min(Math.floor(maxLength), backbone.contextLength);
    this.dimensions = pooling.length * backbone.width;
    this.settings = given;
  }

  forward(inputs: TextInputs): SentenceEncoderOutput {
    const output = this.backbone.call(inputs);
    const parts = this.settings.pooling.map((mode) => poolTokens(output.lastHiddenState, mode, inputs.attentionMask));
    const pooled = tf.concat(parts, 1);
    if (!this.settings.normalize) return { ...output, sentenceEmbedding: pooled };
    const length = tf.sqrt(tf.maximum(tf.sum(tf.square(pooled), 1, true), 1e-24));
    return { ...output, sentenceEmbedding: tf.div(pooled, length) };
  }

  /** One embedding of `dimensions` values for each text, in the order of the texts. */
  async embed(texts: readonly string[], options: EmbedOptions = {}): Promise<Float32Array[]> {
    const { truncate, promptName, batchSize, backend } = parseEntries(
      embedEntries,
      withoutNulls(options),
      'The request to embed',
    );
    if (!Array.isArray(texts) || texts.some((text) => typeof text !== 'string')) {
      throw new ValueError('Only a list of texts can be embedded. For one text, pass [text].');
    }
    const prompt = this.promptNamed(promptName ?? this.settings.defaultPromptName);
    const rows = texts.map((text: string, index) => ({
      index,
      inputIds: this.idsOf(prompt + text, `Text ${index}`, truncate),
    }));
    // Texts of like length need little padding.
    rows.sort((a, b) => a.inputIds.length - b.inputIds.length);
    const embeddings = new Array<Float32Array>(texts.length);
    for (let first = 0; first < rows.length; first += batchSize) {
      const batch = rows.slice(first, first + batchSize);
      const { inputIds, attentionMask } = padBatch(
        batch.map((row) => ({ inputIds: row.inputIds, noiseMask: row.inputIds.map(() => false) })),
        { padTokenId: this.tokenizer.padTokenId },
      );
      const { data } = (await this.programOn(backend).run({ inputIds, attentionMask })).sentenceEmbedding;
      batch.forEach(({ index }, i) => {
        embeddings[index] = Float32Array.from(data.subarray(i * this.dimensions, (i + 1) * this.dimensions));
      });
    }
    return embeddings;
  }

  /** The ids that `embed` gives the model for a text, with its prompt and the special tokens. */
  encode(text: string, { truncate = false, promptName }: Pick<EmbedOptions, 'truncate' | 'promptName'> = {}): number[] {
    return this.idsOf(this.promptNamed(promptName ?? this.settings.defaultPromptName) + text, 'The text', truncate);
  }

  /** Also frees the program that `embed` compiled. */
  override dispose(): void {
    this.releaseProgram();
    super.dispose();
  }

  private promptNamed(name: string | undefined): string {
    const { prompts = {}, includePrompt = true } = this.settings;
    if (name === undefined) return '';
    if (!Object.hasOwn(prompts, name)) {
      throw new ValueError(
        `The model has no prompt ${quoted(name)}. Name one of ${quoted(Object.keys(prompts))}, or none.`,
      );
    }
    if (prompts[name] === '' || includePrompt) return prompts[name];
    throw new NotImplementedError('The model leaves prompts out of its pooling, which is not supported. Use another.');
  }

  private idsOf(text: string, subject: string, truncate: boolean): number[] {
    const { before, after } = this.tokenizer.frame;
    const ids = this.tokenizer.encode(this.settings.lowerCase ? text.toLowerCase() : text, { addSpecialTokens: false });
    const count = before.length + ids.length + after.length;
    if (count === 0) throw new ValueError(`${subject} has no tokens, so it has no embedding. Leave it out.`);
    if (count > this.maxLength && !truncate) {
      throw new ValueError(
        `${subject} has ${count} tokens, but the model's limit is ${this.maxLength}. Split it, or pass "truncate: true" to embed only its start.`,
      );
    }
    return [...before, ...ids.slice(0, Math.max(this.maxLength - before.length - after.length, 0)), ...after];
  }

  private programOn(backend: Backend = defaultBackend()): EmbedProgram {
    const known = compiled.get(this);
    if (known?.backend === backend) return known.program;
    this.releaseProgram();
    const tokens = ['batch', 'length'];
    const program: EmbedProgram = backend.compile(
      (inputs) => ({ sentenceEmbedding: this.call(inputs).sentenceEmbedding }),
      { freeAxes: { inputIds: tokens, attentionMask: tokens }, constantWeights: true },
    );
    compiled.set(this, { backend, program });
    return program;
  }

  private releaseProgram(): void {
    void compiled.get(this)?.program.dispose();
    compiled.delete(this);
  }
}
