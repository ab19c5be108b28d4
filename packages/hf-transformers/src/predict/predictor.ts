import { defaultBackend, type Backend, type Program } from '@sg/core-tensor';
import { checkOptions, formatShape, ValueError, type HostTensor } from '@sg/foundation';
import type { Tokenizer } from '@sg/prompts';
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Backbone } from '../architectures/backbone';
import type { BackboneOutput, TextInputs } from '../architectures/backbone-types';
import { SentenceEncoder } from '../architectures/sentence-encoder';
import { TextClassifier } from '../architectures/text-classifier';
import { embedIds } from '../noisy/transform-ids';

/** Text, token ids, or embeddings `[tokens, width]`. Ids and embeddings include the special tokens. */
export type PredictorInput = string | readonly number[] | HostTensor;

/** How to run a {@link Predictor}. */
export interface PredictOptions {
  /** Cuts a text to `maxLength` tokens. By default a longer text is an error, as longer ids and embeddings always are. */
  truncate?: boolean;
  /** What runs the model. The default is `defaultBackend()`. */
  backend?: Backend;
  /** Stops the work between batches, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** The most tokens, padding included, in a batch of several inputs. */
const BATCH_TOKENS = 512;

/** A sequence classifier or an embedding model, as its host runs it: one list of numbers for each input. */
export class Predictor {
  /** Whether it gives logits or vectors. */
  readonly kind: 'classifier' | 'embedder';
  /** The model that a transform is made for: the classifier, or the embedding model's backbone. */
  readonly model: TextClassifier | Backbone;
  /** Without one, it takes no text. */
  readonly tokenizer?: Tokenizer;
  /** The name of each of a classifier's outputs. An embedding model has none. */
  readonly labels: readonly string[];
  /** The most tokens of an input, with the special ones. */
  readonly maxLength: number;
  /** What `scores` applies: a softmax, a sigmoid for several labels at once or a single logit, or nothing for a regression or a vector. */
  readonly activation: 'softmax' | 'sigmoid' | 'none';
  private compiled?: { backend: Backend; program: Program<'inputsEmbeds' | 'attentionMask', 'outputs'> };

  constructor(
    private readonly whole: TextClassifier | SentenceEncoder,
    options: { tokenizer?: Tokenizer } = {},
  ) {
    const { tokenizer } = checkOptions('Predictor', options, ['tokenizer']);
    if (whole instanceof SentenceEncoder) {
      this.kind = 'embedder';
      this.model = whole.backbone;
      this.tokenizer = tokenizer ?? whole.tokenizer;
      this.labels = [];
      this.maxLength = whole.maxLength;
      this.activation = 'none';
    } else if (whole instanceof TextClassifier) {
      const { problem_type: problem } = whole.config;
      const isSigmoid = problem === 'multi_label_classification' || whole.labels.length === 1;
      this.kind = 'classifier';
      this.model = whole;
      this.tokenizer = tokenizer;
      this.labels = whole.labels;
      this.maxLength = whole.contextLength;
      this.activation = problem === 'regression' ? 'none' : isSigmoid ? 'sigmoid' : 'softmax';
    } else {
      throw new ValueError('The model is no sequence classifier or embedding model. Load one with loadPredictor.');
    }
  }

  /** Runs the model in a loss or a compiled function. `outputs` has the logits or vectors. The caller owns every tensor. */
  call(inputs: TextInputs): BackboneOutput & { /** `[batch, outputs]`. */ outputs: Tensor } {
    if (this.whole instanceof SentenceEncoder) {
      const { sentenceEmbedding: outputs, ...states } = this.whole.call(inputs);
      return { ...states, outputs };
    }
    const { logits: outputs, ...states } = this.whole.call(inputs);
    return { ...states, outputs };
  }

  /** The ids of a text as the model takes it: with the special tokens, and an embedding model's default prompt. */
  encode(text: string, { truncate = false }: Pick<PredictOptions, 'truncate'> = {}): number[] {
    if (this.whole instanceof SentenceEncoder) return this.whole.encode(text, { truncate });
    if (!this.tokenizer)
      throw new ValueError("There is no tokenizer. Give token ids, or add the model's tokenizer.json.");
    const { before, after } = this.tokenizer.frame;
    const ids = this.tokenizer.encode(text, { addSpecialTokens: false });
    const room = truncate ? Math.max(0, this.maxLength - before.length - after.length) : Infinity;
    return [...before, ...ids.slice(0, room), ...after];
  }

  /** The logits or the vector for each input, in their order. */
  async predict(inputs: readonly PredictorInput[], options: PredictOptions = {}): Promise<Float32Array[]> {
    const { truncate, backend, signal } = checkOptions('predict', options, ['truncate', 'backend', 'signal']);
    if (!Array.isArray(inputs)) throw new ValueError('predict takes a list of inputs. Put a single one in brackets.');
    const rows = inputs.map((input: PredictorInput, index) => {
      const tokens = typeof input === 'string' ? this.encode(input, { truncate }) : input;
      return { index, tokens, length: this.lengthOf(tokens, index) };
    });
    const results = new Array<Float32Array>(rows.length);
    const { width } = this.model;
    // Inputs of like length need little padding.
    rows.sort((a, b) => b.length - a.length);
    for (let first = 0; first < rows.length;) {
      signal?.throwIfAborted();
      const { length } = rows[first];
      const batch = rows.slice(first, (first += Math.ceil(BATCH_TOKENS / length)));
      const values = new Float32Array(batch.length * length * width);
      const mask = new Uint8Array(batch.length * length);
      batch.forEach(({ tokens, length: own }, row) => {
        const { data } = 'shape' in tokens ? tokens : embedIds(this.model.getInputEmbeddings(), tokens);
        values.set(data, row * length * width);
        mask.fill(1, row * length, row * length + own);
      });
      const { outputs } = await this.programOn(backend).run({
        inputsEmbeds: { data: values, shape: [batch.length, length, width] },
        attentionMask: { data: mask, shape: [batch.length, length] },
      });
      const [, size] = outputs.shape;
      batch.forEach(({ index }, row) => {
        results[index] = Float32Array.from(outputs.data.subarray(row * size, (row + 1) * size));
      });
    }
    return results;
  }

  /** A classifier's score for each label, from its logits, as transformers' pipeline gives them. */
  scores(logits: ArrayLike<number>): number[] {
    const values = Array.from(logits);
    if (this.activation === 'none') return values;
    if (this.activation === 'sigmoid') return values.map((logit) => 1 / (1 + Math.exp(-logit)));
    const most = values.reduce((a, b) => Math.max(a, b));
    const powers = values.map((logit) => Math.exp(logit - most));
    const total = powers.reduce((a, b) => a + b);
    return powers.map((power) => power / total);
  }

  /** Frees the program that `predict` compiled. The model stays the caller's. */
  async dispose(): Promise<void> {
    const program = this.compiled?.program;
    this.compiled = undefined;
    await program?.dispose();
  }

  private lengthOf(tokens: Exclude<PredictorInput, string>, index: number): number {
    const { width } = this.model;
    const shape = Array.isArray(tokens) ? [tokens.length, width] : ((tokens as HostTensor | null)?.shape ?? []);
    if (shape.length !== 2 || shape[1] !== width) {
      throw new ValueError(
        `Input ${index} has shape ${formatShape(shape)}. Give text, token ids, or embeddings [tokens, ${width}] for this model.`,
      );
    }
    if (shape[0] >= 1 && shape[0] <= this.maxLength) return shape[0];
    throw new ValueError(
      `Input ${index} has ${shape[0]} tokens, but the model takes 1 to ${this.maxLength}. Give one of such a length.`,
    );
  }

  private programOn(backend: Backend = defaultBackend()): Program<'inputsEmbeds' | 'attentionMask', 'outputs'> {
    if (this.compiled?.backend === backend) return this.compiled.program;
    void this.dispose();
    const freeAxes = { inputsEmbeds: ['batch', 'length'], attentionMask: ['batch', 'length'] };
    const program = backend.compile<'inputsEmbeds' | 'attentionMask', 'outputs'>(
      (inputs) => ({ outputs: this.call(inputs).outputs }),
      { freeAxes, constantWeights: true },
    );
    this.compiled = { backend, program };
    return program;
  }
}
