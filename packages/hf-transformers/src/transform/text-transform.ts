import { Module, type Backend, type Embedding } from '@sg/core-tensor';
import { checkOptions, ValueError, type HostTensor } from '@sg/foundation';
import type { SaveTransformOptions } from '@sg/model/node';
import type { BaseNoiseLayer, NoiseLayerInputs } from '@sg/noise-layers';
import {
  encodePrompt,
  padBatch,
  partSpans,
  type EncodedPrompt,
  type EncodePromptOptions,
  type Prompt,
  type Tokenizer,
} from '@sg/prompts';
import type { Tensor } from '@tensorflow/tfjs-core';
import type { TextBaseModel } from '../noisy/base-model-state';
import { checkLimits } from '../search/nearest-token-search';
import { checkIds, releaseTransform, runTransform, transformIds, type MaskedIds } from '../noisy/transform-ids';
import { checkFingerprint, fingerprintModel, type ModelFingerprint } from './model-fingerprint';
import {
  readTextTransform,
  writeTextTransform,
  type LoadTextTransformOptions,
  type TextTransformOptions,
} from './text-transform-files';

/** How to protect prompts. */
export interface ProtectOptions extends EncodePromptOptions {
  /** What runs the transform. The default is `defaultBackend()`. */
  backend?: Backend;
  /** Hears of characters that became the unknown token. The default is `process.emitWarning`. */
  onWarning?: (message: string) => void;
}

/** The most tokens, padding included, in a batch of several prompts. */
const BATCH_TOKENS = 2048;

/** The indices of prompts in batches of similar lengths. */
function batchesOf(lengths: readonly number[]): number[][] {
  const batches: number[][] = [];
  for (const index of [...lengths.keys()].sort((a, b) => lengths[a] - lengths[b])) {
    const last = batches.at(-1);
    if (last && (last.length + 1) * lengths[index] <= BATCH_TOKENS) last.push(index);
    else batches.push([index]);
  }
  return batches;
}

/**
 * The client's side: a tokenizer, an embedding table and a trained noise layer, which turn prompts into protected
 * embeddings without the base model. Keep it from the host, who could use it to train an inverter.
 */
export class StainedGlassTransformForText extends Module<[inputIds: Tensor, inputs: NoiseLayerInputs], Tensor> {
  /** The base model's token table. Its output is already scaled, as a host expects. */
  embeddings: Embedding;
  /** The trained layer. */
  noiseLayer: BaseNoiseLayer;
  /** The base model's tokenizer. Without one, only token ids can be protected. */
  readonly tokenizer?: Tokenizer;
  /** The model that the transform fits. */
  readonly model: ModelFingerprint;
  /** The most tokens in a prompt. */
  readonly maxLength: number;
  /** Free JSON, saved as `training`, such as the recipe and what was measured. */
  trainingNotes: Record<string, unknown>;

  constructor(options: TextTransformOptions) {
    super();
    const {
      embeddings,
      noiseLayer,
      model,
      maxLength,
      tokenizer,
      training = {},
    } = checkOptions(
      new.target.name,
      options,
      ['embeddings', 'noiseLayer', 'model', 'maxLength', 'tokenizer', 'training'],
      { allowOthers: new.target !== StainedGlassTransformForText },
    );
    checkLimits({ maxLength });
    this.embeddings = embeddings;
    this.noiseLayer = noiseLayer;
    this.tokenizer = tokenizer;
    this.model = model;
    this.maxLength = maxLength;
    this.trainingNotes = training;
  }

  /**
   * The transform for a model and a layer that was trained for it. It shares both's weights, and a seeded layer stays
   * seeded until it is saved and loaded. `maxLength` defaults to the model's context.
   */
  static fromModel(
    baseModel: TextBaseModel,
    noiseLayer: BaseNoiseLayer,
    options: Partial<Pick<TextTransformOptions, 'tokenizer' | 'maxLength' | 'training'>> = {},
  ): StainedGlassTransformForText {
    const { maxLength = baseModel.contextLength, ...rest } = checkOptions('fromModel', options, [
      'tokenizer',
      'maxLength',
      'training',
    ]);
    const embeddings = baseModel.getInputEmbeddings();
    return new StainedGlassTransformForText({
      ...rest,
      embeddings,
      noiseLayer,
      maxLength,
      model: fingerprintModel(baseModel),
    });
  }

  /**
   * Loads a saved transform. Its noise is always cryptographic. Loading runs no code from the folder, so pass a layer's
   * class of your own in `layerClasses`, and a transformer's in `transformerType`.
   */
  static async load(folder: string, options: LoadTextTransformOptions = {}): Promise<StainedGlassTransformForText> {
    return readTextTransform(folder, checkOptions('load', options, ['layerClasses', 'transformerType']), (parts) =>
      new StainedGlassTransformForText(parts).eval(),
    );
  }

  /** The size of an embedding. */
  get width(): number {
    return this.embeddings.weight.shape[1];
  }

  /** Writes everything that a client needs into a folder, whole or not at all, in files that only the user can read. */
  save(folder: string, options: SaveTransformOptions = {}): Promise<void> {
    const { embeddings, noiseLayer, model, maxLength, tokenizer, trainingNotes: training } = this;
    return writeTextTransform(folder, { embeddings, noiseLayer, model, maxLength, tokenizer, training }, options);
  }

  /** @throws ValueError unless `baseModel` has the fingerprint of the model that the transform was made for. */
  checkModel(baseModel: TextBaseModel): void {
    checkFingerprint(this.model, baseModel);
  }

  /**
   * @param inputIds - int32 `[batch, length]`.
   * @param inputs - `noiseMask`, `[batch, length]`, is required.
   * @returns New protected embeddings, `[batch, length, width]`.
   */
  forward(inputIds: Tensor, inputs: NoiseLayerInputs): Tensor {
    return transformIds(
      this.embeddings,
      this.noiseLayer,
      inputIds,
      checkOptions('The transform', inputs, ['noiseMask'], { allowOthers: true }),
    );
  }

  /** A prompt's ids and masks. One that is empty or longer than `maxLength` is an error. */
  encode(prompt: Prompt, options: EncodePromptOptions = {}): EncodedPrompt {
    const encoded = encodePrompt(this.tokenizer, prompt, options);
    this.checkLength(encoded.inputIds.length);
    checkIds(encoded.inputIds, this.embeddings.weight.shape[0]);
    return encoded;
  }

  /** The protected embeddings `[tokens, width]` of each prompt, with fresh noise. */
  async protect(prompts: readonly Prompt[], given: ProtectOptions = {}): Promise<HostTensor<Float32Array>[]> {
    const {
      backend,
      onWarning = process.emitWarning,
      ...options
    } = checkOptions('protect', given, ['backend', 'onWarning'], { allowOthers: true });
    if (!Array.isArray(prompts)) throw new ValueError('protect takes a list of prompts. Put a single one in brackets.');
    const encoded = prompts.map((prompt) => partSpans(this.encode(prompt, options)));
    const unknown = encoded.filter(({ unknownTokens }) => unknownTokens > 0).length;
    if (unknown > 0)
      onWarning(
        `${unknown} of ${encoded.length} prompts have characters that the tokenizer lacks. The model cannot read those.`,
      );
    const lengths = encoded.map(({ inputIds }) => inputIds.length);
    const results = new Array<HostTensor<Float32Array>>(encoded.length);
    for (const indices of batchesOf(lengths)) {
      const { data, shape } = await this.protectBatch(padBatch(indices.map((index) => encoded[index])), { backend });
      indices.forEach((index, row) => {
        const start = row * shape[1] * this.width;
        const rows = encoded[index].rejoin(data.slice(start, start + lengths[index] * this.width));
        results[index] = { data: rows, shape: [rows.length / this.width, this.width] };
      });
    }
    return results;
  }

  /** The protected embeddings `[batch, length, width]` of a batch, as `padBatch` makes one, with fresh noise. */
  async protectBatch(
    batch: MaskedIds,
    options: Pick<ProtectOptions, 'backend'> = {},
  ): Promise<HostTensor<Float32Array>> {
    const { backend } = checkOptions('protectBatch', options, ['backend'], { allowOthers: true });
    checkOptions('The batch', { ...batch }, ['inputIds', 'noiseMask', 'attentionMask'], { allowOthers: true });
    this.checkLength(batch.inputIds.shape[1]);
    return runTransform(this, this.embeddings, this.noiseLayer, batch, backend);
  }

  /** Also frees the compiled program. */
  override dispose(): void {
    releaseTransform(this);
    super.dispose();
  }

  private checkLength(length: number): void {
    if (length === 0) throw new ValueError('The prompt has no tokens. Give it some text.');
    if (length > this.maxLength) {
      throw new ValueError(
        `The prompt has ${length} tokens, but the transform takes at most ${this.maxLength}. Shorten it, or split it.`,
      );
    }
  }
}
