import { Generator, Module } from '@sg/core-tensor';
import { checkOptions, formatShape, NotImplementedError, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { distributedRank } from './distributed-rank';
import type { Estimator, EstimatorInputs, EstimatorModule } from './estimators/estimator';
import {
  appliedComponents,
  emptyLastCall,
  isStale,
  peek,
  recall,
  remember,
  type LastCall,
  type TransformComponents,
} from './last-call';
import { booleanMask, checkInputs, type NoiseLayerInputs } from './layer-inputs';
import {
  parseState,
  stampState,
  type NoiseLayerState,
  type NoiseLayerStateOptions,
  type StoredNoiseLayerState,
} from './noise-layer-state';
import type { NoiseLayerOptions } from './options';

/** How to make a {@link BaseNoiseLayer}. */
export interface BaseNoiseLayerOptions<Inner extends EstimatorModule = EstimatorModule> extends NoiseLayerOptions {
  /** Gives the means. */
  meanEstimator: Estimator<Inner>;
  /** Gives the standard deviations, and the mask if it has a masker. */
  stdEstimator: Estimator<Inner>;
}

/**
 * A stochastic transform, `y = keep (x + std(x) u) + mean(x)`, where `u` is standard normal and fresh for every call
 * and example, and `keep` is 0 at the elements that a masker hides. Noise is added in evaluation mode too.
 */
export class BaseNoiseLayer<Inner extends EstimatorModule = EstimatorModule> extends Module<
  [input: tf.Tensor, inputs?: NoiseLayerInputs],
  tf.Tensor
> {
  /** The `type` in a saved state. A subclass that can be saved declares its own, and sets `options`. */
  static readonly typeName: string = 'BaseNoiseLayer';

  /** Gives the means. */
  meanEstimator: Estimator<Inner>;
  /** Gives the standard deviations, and the mask if it has a masker. */
  stdEstimator: Estimator<Inner>;
  /** The source of the noise. */
  readonly generator: Generator = new Generator();
  /** The shape that inputs must have, if one was given. */
  readonly inputShape?: readonly number[];
  /** The JSON options from which the class's constructor makes this layer again. */
  protected options?: Record<string, unknown>;

  private readonly last = emptyLastCall();

  constructor(options: BaseNoiseLayerOptions<Inner>) {
    super();
    const {
      meanEstimator,
      stdEstimator,
      seed = null,
      inputShape,
    } = checkOptions(new.target.name, options, ['meanEstimator', 'stdEstimator', 'seed', 'inputShape'], {
      allowOthers: new.target !== BaseNoiseLayer,
    });
    this.meanEstimator = meanEstimator;
    this.stdEstimator = stdEstimator;
    this.inputShape = inputShape;
    this.manualSeed(seed);
  }

  /** The means of the last call, with their gradient. The layer owns them, and frees them at its next call. */
  get mean(): tf.Tensor {
    return recall(this.lastCall(), 'mean');
  }

  set mean(mean: tf.Tensor) {
    remember(this.last.mean, mean);
  }

  /**
   * The standard deviations of the last call, held like `mean`. A compiled call keeps no values: after one, a Cloak layer
   * gives those of its present weights, and any other layer needs an eager call.
   */
  get std(): tf.Tensor {
    return recall(this.lastCall(), 'std');
  }

  set std(std: tf.Tensor) {
    remember(this.last.std, std);
  }

  /** False where the last call's masker hid the input, held like `mean`. Undefined without a masker. */
  get mask(): tf.Tensor | undefined {
    return peek(this.lastCall().mask, 'mask');
  }

  set mask(mask: tf.Tensor | undefined) {
    remember(this.last.mask, mask);
  }

  /** The boolean noise mask of the last call, less any padding. It broadcasts to `std`; undefined selects all. */
  get noiseMask(): tf.Tensor | undefined {
    return peek(this.lastCall().selected, 'noise mask');
  }

  /** The transformed input, as a new tensor of the same shape. */
  forward(input: tf.Tensor, inputs: NoiseLayerInputs = {}): tf.Tensor {
    const { noise: givenNoise, ...estimatorInputs } = checkInputs(inputs, arguments.length - 2);
    const { attentionMask } = estimatorInputs;
    this.checkInput(input);
    const noiseMask = estimatorInputs.noiseMask && booleanMask(estimatorInputs.noiseMask, input.shape);
    const noiseShape = this.noiseShape(input.shape);
    const noise = givenNoise ?? this.generator.normal(noiseShape);
    if (!tf.util.arraysEqual(noise.shape, noiseShape)) {
      throw new ValueError(
        `The noise has shape ${formatShape(noise.shape)}, but this input needs ${formatShape(noiseShape)}. Draw it in the shape that noiseShape gives.`,
      );
    }
    const real = attentionMask && booleanMask(tf.expandDims(attentionMask, -1), input.shape);
    const selected = noiseMask && real ? tf.logicalAnd(noiseMask, real) : (noiseMask ?? real);
    const transformed = this.transform(input, noise, { ...estimatorInputs, noiseMask: selected });
    // Padding that the noise mask calls private is zeroed, since it took no part in the transform.
    const visible = real ? tf.where(real, transformed, 0) : transformed;
    const output = noiseMask ? tf.where(noiseMask, visible, input) : visible;
    remember(this.last.output, output);
    return output;
  }

  /** The shape of the standard normal draw that an input of this shape uses. */
  noiseShape(inputShape: readonly number[]): number[] {
    return [...inputShape];
  }

  /** A function that gives the last call's means and standard deviations where they were selected and kept. */
  getAppliedTransformComponentsFactory(): () => TransformComponents {
    return () => appliedComponents(this.lastCall());
  }

  /** A function that gives the last call's output, which the layer holds like `mean`. */
  getTransformedOutputFactory(): () => tf.Tensor {
    return () => recall(this.last, 'output');
  }

  /** The generator's seed, rank included, or null if the noise is cryptographic. */
  initialSeed(): number | null {
    return this.generator.seed;
  }

  /** Restarts the noise from `seed`, plus this process's rank unless told otherwise. Null makes it cryptographic. */
  manualSeed(seed: number | null, options: { rankDependent?: boolean } = {}): void {
    const { rankDependent = true } = checkOptions('manualSeed', options, ['rankDependent']);
    this.generator.manualSeed(seed !== null && rankDependent ? seed + distributedRank() : seed);
  }

  /** Makes the noise unpredictable: it comes from the cryptographic source from now on. */
  seed(): void {
    if (arguments.length > 0)
      throw new ValueError('seed() takes no argument. For reproducible noise, call manualSeed.');
    this.manualSeed(null);
  }

  /** The layer's type, options and weights, and the position of its generator if that is seeded. */
  getState(options: NoiseLayerStateOptions = {}): Required<Pick<NoiseLayerState, 'stateDict'>> & NoiseLayerState {
    const { dropGenerator = false } = checkOptions('getState', options, ['dropGenerator']);
    const stateDict = this.stateDict();
    const generator = dropGenerator || this.generator.seed === null ? {} : { generator: this.generator.getState() };
    return { ...stampState({ type: this.savedType(), options: this.options!, ...generator }), stateDict };
  }

  /**
   * Becomes the layer that `state` describes, which must be of this class. If the options are the same, the parameter
   * objects stay. Without a generator in the state, the noise is cryptographic. After an error, nothing has changed.
   */
  setState(state: StoredNoiseLayerState, options: NoiseLayerStateOptions = {}): void {
    const { dropGenerator = false } = checkOptions('setState', options, ['dropGenerator'], {
      allowOthers: true,
      surplus: arguments.length - 2,
    });
    const { type, options: saved, generator, stateDict } = parseState(state);
    if (type !== this.savedType()) {
      throw new ValueError(
        `The state is of a ${type.slice(0, 60)}, not a ${this.savedType()}. Use noiseLayerFromState, or loadStateDict to take only its weights.`,
      );
    }
    const described = this.rebuild(saved);
    const settings = (layer: BaseNoiseLayer): string => JSON.stringify({ ...layer.options, seed: undefined });
    const target = settings(described) === settings(this) ? this : described;
    if (stateDict) target.loadStateDict(stateDict);
    if (target !== this) {
      this.dispose();
      Object.assign(this, target.train(this.training), { hooks: this.hooks });
    }
    this.generator.setState(generator && !dropGenerator ? generator : { seed: null, draws: 0 });
  }

  /** Frees the backend memory of the weights, and the tensors of the last call. */
  override dispose(): void {
    super.dispose();
    for (const slot of Object.values(this.last)) remember(slot, undefined);
  }

  /**
   * Transforms at least the elements of `inputs.noiseMask`, which here is boolean and leaves out padding; `forward`
   * replaces the others. An override must call `perturb` or `record`.
   */
  protected transform(input: tf.Tensor, noise: tf.Tensor, inputs: EstimatorInputs): tf.Tensor {
    return this.perturb(input, noise, inputs);
  }

  /** Runs the estimators, records what they give, and applies the class's formula. */
  protected perturb(input: tf.Tensor, noise: tf.Tensor, inputs: EstimatorInputs): tf.Tensor {
    const mean = this.meanEstimator.call(input, inputs).value;
    const { value: std, mask } = this.stdEstimator.call(input, inputs);
    const whole = (x: tf.Tensor): tf.Tensor => tf.broadcastTo(x, input.shape);
    this.record({ mean: whole(mean), std: whole(std), mask: mask && whole(mask), noiseMask: inputs.noiseMask });
    const noisy = tf.add(input, tf.mul(std, noise));
    return tf.add(mask ? tf.mul(noisy, tf.cast(mask, 'float32')) : noisy, mean);
  }

  /** Keeps the components of a call for losses and logs. The tensors stay the caller's. */
  protected record(components: { mean: tf.Tensor; std: tf.Tensor; mask?: tf.Tensor; noiseMask?: tf.Tensor }): void {
    this.mean = components.mean;
    this.std = components.std;
    this.mask = components.mask;
    remember(this.last.selected, components.noiseMask);
  }

  /** Refuses an input that the layer cannot transform. */
  protected checkInput({ shape, dtype }: tf.Tensor): void {
    if (dtype !== 'float32') {
      throw new ValueError(
        `A noise layer transforms float32 values, but the input is ${dtype}. Cast or embed it first.`,
      );
    }
    const expected = this.inputShape ?? shape;
    if (expected.length !== shape.length || expected.some((size, i) => i > 0 && size !== -1 && size !== shape[i])) {
      throw new ValueError(
        `The input has shape ${formatShape(shape)}, but the layer's inputShape is ${formatShape(expected)}. Resize the input, or make a layer for its shape.`,
      );
    }
  }

  /** A new layer of this class from saved options, with this one's `transformerType` if it has that field. A subclass adds what else JSON cannot hold. */
  protected rebuild(options: Record<string, unknown>): this {
    const extra = 'transformerType' in this ? { transformerType: this.transformerType } : {};
    return new (this.constructor as new (options: object) => this)({ ...extra, ...options });
  }

  /** Records the components that the weights give now, in a layer whose components do not depend on its input. */
  protected recordFromWeights?(): void;

  private lastCall(): LastCall {
    if (isStale(this.last.std)) this.recordFromWeights?.();
    return this.last;
  }

  private savedType(): string {
    if (this.options && Object.hasOwn(this.constructor, 'typeName')) {
      return (this.constructor as typeof BaseNoiseLayer).typeName;
    }
    throw new NotImplementedError(
      `${this.constructor.name} cannot be saved whole. Give its class a static typeName and set its options, or use stateDict.`,
    );
  }
}
