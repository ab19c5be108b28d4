import { type Backend, type Embedding, type Module, type Parameter } from '@sg/core-tensor';
import { checkOptions, ValueError, type HostTensor } from '@sg/foundation';
import {
  NoisyModel,
  type DeserializeOptions,
  type NoisyModelOptions,
  type NoisyModelState,
  type TextDistillationSource,
} from '@sg/model';
import type { BaseNoiseLayer, NoiseLayerInputs, NoiseLayerState } from '@sg/noise-layers';
import * as tf from '@tensorflow/tfjs-core';
import type { BackboneOutput, TextInputs } from '../architectures/backbone-types';
import { backboneType } from '../architectures/families';
import type { ModelConfig } from '../checkpoint/config';
import { hostValues } from '../generation/prompts';
import { baseModelFromState, describeBaseModel, type TextBaseModel } from './base-model-state';
import { matchingBlockTensors } from './matching-blocks';
import { checkLimits, NearestTokenSearch } from '../search/nearest-token-search';
import { releaseTransform, transformIds, withTokenMask } from './transform-ids';

/** How to put a noise layer in a text model. Without a target, it acts on the token embeddings. */
export interface NoisyTransformerOptions<
  Base extends TextBaseModel,
  Layer extends BaseNoiseLayer = BaseNoiseLayer,
> extends NoisyModelOptions<Base, Layer> {
  /** The index of the last block that runs after `truncateAndOffload`. A negative one counts from the end. */
  truncatedLayerIndex?: number;
}

/** What a noisy text model returns: its base model's output, which has no logits while it is truncated. */
export interface NoisyTransformerOutput extends BackboneOutput {
  /** The head's scores. */
  logits?: tf.Tensor;
}

/** How much to compare at once in `reconstructIdsFromEmbeddings`. Smaller limits use less memory and more time. */
export interface ReconstructOptions {
  /** The most sequences. */
  maxBatchSize?: number;
  /** The most positions of each sequence. */
  maxSequenceLength?: number;
  /** The most rows of the embedding table. */
  maxNumEmbeddings?: number;
  /** What runs the search. The default is `defaultBackend()`. */
  backend?: Backend;
}

/** The names in {@link NoisyTransformerOptions}. */
export const NOISY_OPTIONS = [
  'baseModel',
  'noiseLayer',
  'targetLayer',
  'targetParameter',
  'truncatedLayerIndex',
] as const;

function nameIn(model: Module, part: Module): string {
  return model.namedModules().find(([, module]) => module === part)![0];
}

/**
 * What the noisy decoders and encoders share. Call one as its base model, and add `noiseMask`: `[batch, length]`, true
 * at the tokens to transform.
 */
export abstract class NoisyTransformerModel<Base extends TextBaseModel, Layer extends BaseNoiseLayer = BaseNoiseLayer>
  extends NoisyModel<Base, Layer, NoisyTransformerOutput>
  implements TextDistillationSource
{
  /** The index, from 0, of the last block that runs while the model is truncated. */
  readonly truncatedLayerIndex?: number;
  /** While the model is truncated, the tensors that left the backend. */
  private truncation?: { moved: Parameter[] };

  constructor(given: NoisyTransformerOptions<Base, Layer>) {
    const { truncatedLayerIndex: index, ...options } = checkOptions(new.target.name, given, NOISY_OPTIONS, {
      allowOthers: true,
    });
    const { baseModel, targetLayer, targetParameter } = options;
    if (!baseModel?.backbone)
      throw new ValueError('baseModel is not a text model. Load one with "await loadModel(path)".');
    const defaultTarget = targetParameter === undefined ? nameIn(baseModel, baseModel.getInputEmbeddings()) : undefined;
    super({ ...options, targetLayer: targetLayer ?? defaultTarget });
    const count = baseModel.layers.length;
    if (index !== undefined && !(Number.isInteger(index) && index >= -count && index < count)) {
      throw new ValueError(
        `truncatedLayerIndex is ${index}, but the model has ${count} blocks. Choose one from 0 to ${count - 1}.`,
      );
    }
    this.truncatedLayerIndex = index === undefined ? undefined : (index + count) % count;
  }

  /** Builds the base model, without its weights, from its Hugging Face config. */
  static override deserializeBaseModel(state: Record<string, unknown>, options: DeserializeOptions = {}): Module {
    return super.deserializeBaseModel(state, { createBaseModel: baseModelFromState, ...options });
  }

  /** Builds the noise layer. Unless `transformerType` is given, the layer's config decides it. */
  static override deserializeNoiseLayer(state: NoiseLayerState, options: DeserializeOptions = {}): BaseNoiseLayer {
    const config = state.options?.config as ModelConfig | undefined;
    return super.deserializeNoiseLayer(state, {
      ...options,
      transformerType: options.transformerType ?? (config?.model_type ? backboneType(config) : undefined),
    });
  }

  /** The base model's token table. It is not a copy, and gives clean embeddings. */
  get inputEmbeddings(): Embedding {
    return this.baseModel.getInputEmbeddings();
  }

  /** The same as `inputEmbeddings`, since all arithmetic is in float32. */
  get singlePrecisionInputEmbeddings(): Embedding {
    return this.inputEmbeddings;
  }

  /** Whether calls stop after the block `truncatedLayerIndex`. */
  get isTruncatedAndOffloaded(): boolean {
    return this.truncation !== undefined;
  }

  /**
   * Makes calls stop after the block `truncatedLayerIndex`, whose output becomes `lastHiddenState`. The later blocks,
   * the final norm and the head leave backend memory, and functions compiled from now on never read them. Calling the
   * base model directly still runs all of it.
   *
   * @throws ValueError if there is no `truncatedLayerIndex`.
   */
  truncateAndOffload(): void {
    const { baseModel } = this;
    const { backbone, layers, finalNorm } = baseModel;
    const later = [...layers.slice(this.blocksKept()), ...(finalNorm ? [finalNorm] : [])];
    const inBackbone = new Set(backbone.parameters());
    const unused = [
      ...later.flatMap((module) => module.parameters()),
      ...baseModel.parameters().filter((weight) => !inBackbone.has(weight)),
    ];
    const moved = unused.filter(({ device }) => device === 'backend');
    for (const weight of moved) weight.offload();
    this.truncation ??= { moved };
  }

  /**
   * Undoes `truncateAndOffload`.
   *
   * @throws ValueError if there is no `truncatedLayerIndex`.
   */
  restoreAndLoad(): void {
    this.blocksKept();
    for (const weight of this.truncation?.moved ?? []) void weight.value;
    this.truncation = undefined;
  }

  /**
   * What the host would receive for int32 ids `[batch, length]`, with fresh noise.
   *
   * @returns A new tensor, `[batch, length, width]`.
   */
  sampleTransformedEmbeddings(
    inputIds: tf.Tensor,
    noiseMask: tf.Tensor,
    inputs: Omit<NoiseLayerInputs, 'noiseMask'> = {},
  ): tf.Tensor {
    const others = checkOptions('sampleTransformedEmbeddings', inputs, ['attentionMask', 'noise'], {
      allowOthers: true,
    });
    return transformIds(this.transformedTable(), this.noiseLayer, inputIds, { ...others, noiseMask });
  }

  /**
   * The id of the nearest embedding, by L2 distance, for each of `[batch, length, width]`. This is the weakest attack:
   * one that is trained on example pairs recovers far more. For many searches, keep a {@link NearestTokenSearch}.
   */
  async reconstructIdsFromEmbeddings(
    embeddings: tf.Tensor | HostTensor,
    options: ReconstructOptions = {},
  ): Promise<HostTensor<Int32Array>> {
    const { maxBatchSize, maxSequenceLength, maxNumEmbeddings, backend } = checkOptions(
      'reconstructIdsFromEmbeddings',
      options,
      ['maxBatchSize', 'maxSequenceLength', 'maxNumEmbeddings', 'backend'],
      { surplus: arguments.length - 2 },
    );
    checkLimits({ maxBatchSize, maxSequenceLength });
    const [batch, length] = embeddings.shape;
    const isLimited = (maxBatchSize ?? maxSequenceLength) !== undefined;
    const maxVectors = isLimited ? Math.max(1, (maxBatchSize ?? batch) * (maxSequenceLength ?? length)) : undefined;
    const search = new NearestTokenSearch({ embeddings: this.inputEmbeddings, backend });
    return search.search(hostValues(embeddings), { maxVectors, maxNumEmbeddings }).finally(() => search.dispose());
  }

  /**
   * Gives the noise layer new initial values. With `fromBaseModel`, its transformer blocks start as copies of the base
   * model's first blocks. The base model keeps its weights.
   *
   * @throws ValueError if those blocks differ in their tensors' names or shapes. Nothing has changed then.
   */
  override resetParameters(options: { fromBaseModel?: boolean } = {}): void {
    const { fromBaseModel = false } = checkOptions('resetParameters', options, ['fromBaseModel']);
    const copies = fromBaseModel ? matchingBlockTensors(this.noiseLayer, this.baseModel) : [];
    super.resetParameters();
    for (const [own, pretrained] of copies) own.load({ data: pretrained.read().slice(), shape: own.shape });
  }

  /** The base model's Hugging Face config, and its kind of head. */
  override serializeBaseModel(): Record<string, unknown> {
    return describeBaseModel(this.baseModel);
  }

  override serializeInitPassthroughKwargs(): Record<string, unknown> {
    return { ...super.serializeInitPassthroughKwargs(), truncatedLayerIndex: this.truncatedLayerIndex };
  }

  override dispose(): void {
    releaseTransform(this);
    super.dispose();
  }

  /** The base model is always built anew, since the constructor may add an adapter to it. */
  protected override ownClasses(state: NoisyModelState): DeserializeOptions {
    const { createBaseModel: _createBaseModel, ...classes } = super.ownClasses(state);
    return classes;
  }

  /** The table, if its output is what the noise layer transforms. */
  protected transformedTable(): Embedding {
    if (this.targetLayer === this.inputEmbeddings || this.targetParameter === 'inputsEmbeds')
      return this.inputEmbeddings;
    throw new ValueError(
      'The noise layer does not act on token embeddings, so there are none to transform. Leave out targetLayer.',
    );
  }

  protected override runBase(args: unknown[]): NoisyTransformerOutput {
    if (args.length !== 1 || args[0] instanceof tf.Tensor) {
      throw new ValueError(
        'A text model takes one object. Call it as model.call({ inputIds, attentionMask, noiseMask }).',
      );
    }
    if (!this.truncation) return super.runBase(args);
    return this.baseModel.backbone.call({ ...(args[0] as TextInputs), numLayers: this.blocksKept() });
  }

  protected override layerInputs(inputs: NoiseLayerInputs): NoiseLayerInputs {
    return withTokenMask(super.layerInputs(inputs));
  }

  protected override hiddenLayerNames(): string[] {
    const running = this.baseModel.layers.slice(0, this.truncation && this.blocksKept());
    return running.map((layer) => nameIn(this.baseModel, layer));
  }

  private blocksKept(): number {
    if (this.truncatedLayerIndex !== undefined) return this.truncatedLayerIndex + 1;
    throw new ValueError('The model has no truncatedLayerIndex. Give one to its constructor.');
  }
}
