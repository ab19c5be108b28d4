import { cloneModule, Module, noGrad } from '@sg/core-tensor';
import { checkOptions, scope, ValueError, type Scope } from '@sg/foundation';
import {
  noiseLayerFromState,
  type BaseNoiseLayer,
  type NoiseLayerClass,
  type NoiseLayerInputs,
} from '@sg/noise-layers';
import * as tf from '@tensorflow/tfjs-core';
import { ActivationRecord, logitsOf } from './activation-record';
import { buildCoreModule, describeModule } from './base-model-state';
import { splitArguments, takeOverrides, type NoisyArguments } from './call-arguments';
import type { DistillationActivations, DistillationOptions, DistillationSource } from './distillation';
import { withSubmodules } from './frozen-snapshot';
import { mapTensors } from './map-tensors';
import { findTargetLayer, parameterIndex, transformLayer, transformParameter } from './noise-target';
import {
  checkNoisyModelState,
  loadKnownWeights,
  restoreTrainingFlags,
  trainingFlagsOf,
  type DeserializeOptions,
  type NoisyModelState,
} from './noisy-model-state';
import { catchTruncation, cleanOutput } from './truncated-pass';

const DESERIALIZE_OPTIONS = ['createBaseModel', 'layerClasses', 'transformerType', 'dropGenerator'] as const;

/** How to make a {@link NoisyModel}. Give exactly one of `targetLayer` and `targetParameter`. */
export interface NoisyModelOptions<Base extends Module = Module, Layer extends BaseNoiseLayer = BaseNoiseLayer> {
  /** The model to protect the input of. It is neither changed nor frozen. */
  baseModel: Base;
  /** The transform. */
  noiseLayer: Layer;
  /** The dotted name of the submodule whose output to transform. */
  targetLayer?: string;
  /** The argument to transform: its position, `'input'` for the first, or the name of a field of the options object. */
  targetParameter?: string | number;
}

/**
 * A model with a noise layer on one of its inputs, or on the output of one of its submodules. Call it as you would the
 * base model, with {@link NoisyCallOptions} as the last argument if you need them.
 */
export class NoisyModel<
  Base extends Module = Module,
  Layer extends BaseNoiseLayer = BaseNoiseLayer,
  Output = ReturnType<Base['forward']>,
>
  extends Module<unknown[], Output>
  implements DistillationSource
{
  /** The wrapped model. Called directly, it sees no noise. */
  baseModel: Base;
  /** The transform. */
  noiseLayer: Layer;

  private target: Pick<NoisyModelOptions, 'targetLayer' | 'targetParameter'>;
  private isNoiseDisabled = false;
  private context?: { options: DistillationOptions; record: ActivationRecord };

  /** @throws ValueError unless there is exactly one target, and it exists. */
  constructor(options: NoisyModelOptions<Base, Layer>) {
    super();
    const { baseModel, noiseLayer, targetLayer, targetParameter } = checkOptions(
      'NoisyModel',
      options,
      ['baseModel', 'noiseLayer', 'targetLayer', 'targetParameter'],
      { allowOthers: new.target !== NoisyModel },
    );
    if (!(baseModel instanceof Module && noiseLayer instanceof Module)) {
      throw new ValueError('baseModel and noiseLayer must be modules. Construct each, then pass the instances.');
    }
    if ((targetLayer === undefined) === (targetParameter === undefined)) {
      throw new ValueError(
        `${targetLayer === undefined ? 'Neither targetLayer nor targetParameter is' : 'Both targetLayer and targetParameter are'} given. Give exactly one; targetParameter "input" means the first argument.`,
      );
    }
    if (targetLayer === undefined) parameterIndex(targetParameter!);
    else findTargetLayer(baseModel, targetLayer);
    this.baseModel = baseModel;
    this.noiseLayer = noiseLayer;
    this.target = targetLayer === undefined ? { targetParameter } : { targetLayer };
  }

  /** Rebuilds a model of this class from what `getState` gave. */
  static fromState<Model extends Module>(
    this: (new (options: never) => Model) & Pick<typeof NoisyModel, 'deserializeBaseModel' | 'deserializeNoiseLayer'>,
    state: NoisyModelState,
    options: DeserializeOptions = {},
  ): Model {
    checkNoisyModelState(state);
    options = checkOptions('fromState', options, DESERIALIZE_OPTIONS, {
      allowOthers: true,
      surplus: arguments.length - 2,
    });
    const baseModel = this.deserializeBaseModel(state.baseModel, options);
    const noiseLayer = this.deserializeNoiseLayer(state.noiseLayer, options);
    const model = new this({ ...state.options, baseModel, noiseLayer } as never);
    loadKnownWeights(model, state.stateDict ?? {});
    restoreTrainingFlags(model, state);
    return model;
  }

  /**
   * Builds the base model, without its weights, from what {@link NoisyModel.serializeBaseModel} gave.
   *
   * @throws TypeError if `createBaseModel` returns something other than a module.
   */
  static deserializeBaseModel(state: Record<string, unknown>, { createBaseModel }: DeserializeOptions = {}): Module {
    if (!createBaseModel) {
      const model = buildCoreModule(state);
      if (model) return model;
      throw new ValueError(
        'A state names no code, so it cannot build its base model. Pass createBaseModel: a function that makes or loads it, or for a Hugging Face model baseModelFromState.',
      );
    }
    const model = createBaseModel(state);
    if (model instanceof Module) return model;
    throw new TypeError('createBaseModel did not return a Module. Return the base model itself.');
  }

  /** Builds the noise layer from its part of a state. */
  static deserializeNoiseLayer(state: NoisyModelState['noiseLayer'], options: DeserializeOptions = {}): BaseNoiseLayer {
    return noiseLayerFromState(state, options);
  }

  /**
   * The submodule whose output is transformed; the base model itself when the target is an argument.
   *
   * @throws ValueError if the base model no longer has it.
   */
  get targetLayer(): Module {
    return findTargetLayer(this.baseModel, this.target.targetLayer ?? '');
  }

  /** The argument that is transformed, if the target is one. */
  get targetParameter(): string | number | undefined {
    return this.target.targetParameter;
  }

  /** The position of that argument: -1, the last, for a field of the options object. */
  get targetParameterIndex(): number | undefined {
    return this.targetParameter === undefined ? undefined : parameterIndex(this.targetParameter);
  }

  /** The record of the last pass inside `distillationContext`. */
  get distillation(): DistillationActivations {
    const activations = this.context?.record.activations;
    if (activations) return activations;
    throw new ValueError(
      'No distillation pass is on record. Call the model inside distillationContext(), and compute the loss before leaving it.',
    );
  }

  /** Runs the hooks and `forward`. It takes the base model's arguments, and those of the noise layer by name. */
  override call(...args: NoisyArguments<Parameters<Base['forward']>>): Output {
    return super.call(...args);
  }

  /**
   * The base model's output for the transformed input.
   *
   * @throws HookNotCalledError if the pass does not run the target layer.
   */
  forward(...args: unknown[]): Output {
    const { baseArgs, inputs } = splitArguments(args);
    if (this.isNoiseDisabled) return this.runBase(baseArgs);
    if (!this.context) return this.runStudent(baseArgs, inputs);
    return this.distill(baseArgs, inputs, this.context.options, this.context.record);
  }

  /**
   * The clean output, which has no gradient, and the noisy output for the same arguments. The last argument may have
   * `frozenOverrides`, as {@link DistillationOptions} describes. The caller owns both results.
   *
   * @throws TypeError if `noiseMask` is not a tensor.
   */
  cleanAndNoisyForward(...given: unknown[]): [clean: Output, noisy: Output] {
    const [args, overrides] = takeOverrides(given);
    const { baseArgs, inputs } = splitArguments(args);
    this.layerInputs(inputs);
    const pair = (): unknown[] => {
      const teach = (): Output => mapTensors(this.runBase(baseArgs), (x) => tf.clone(x));
      const clean = cleanOutput(catchTruncation(() => this.asTeacher(overrides, teach)));
      return [clean, (this as Module).call(...args)];
    };
    return tf.tidy(pair as () => tf.TensorContainer) as [Output, Output];
  }

  /** Until disposed, calls go straight to the base model: **nothing is protected**, and `noiseMask` is ignored. */
  disableNoiseLayer(): Scope {
    const before = this.isNoiseDisabled;
    this.isNoiseDisabled = true;
    return scope(() => (this.isNoiseDisabled = before));
  }

  /**
   * Until disposed, each call also runs the clean input, off the tape, and records both passes in
   * `distillation`. A compiled function keeps only the work that its results read.
   */
  distillationContext(options: DistillationOptions = {}): Scope {
    options = checkOptions('distillationContext', options, ['layers', 'frozenOverrides']);
    for (const name of options.layers ?? []) this.baseModel.getSubmodule(name);
    const outer = this.context;
    const record = new ActivationRecord();
    this.context = { options, record };
    return scope(() => {
      record.clear();
      this.context = outer;
    });
  }

  /** Gives the noise layer new initial values. The pretrained base model keeps its own. */
  override resetParameters(): void {
    this.noiseLayer.resetParameters();
  }

  /** The settings and weights of the model and its noise layer. */
  getState(): Required<NoisyModelState> {
    const { stateDict: _weights, ...noiseLayer } = this.noiseLayer.getState();
    const options = this.serializeInitPassthroughKwargs();
    const baseModel = this.serializeBaseModel();
    return { formatVersion: 1, baseModel, noiseLayer, options, stateDict: this.stateDict(), ...trainingFlagsOf(this) };
  }

  /** Becomes the model that `state` describes. Its own classes need not be passed again. After an error, nothing has changed. */
  setState(state: NoisyModelState, options: DeserializeOptions = {}): void {
    options = checkOptions('setState', options, DESERIALIZE_OPTIONS, {
      allowOthers: true,
      surplus: arguments.length - 2,
    });
    checkNoisyModelState(state);
    const next = (this.constructor as typeof NoisyModel).fromState(state, { ...this.ownClasses(state), ...options });
    this.dispose();
    Object.assign(this, next, { hooks: this.hooks });
  }

  /**
   * The base model's settings as JSON, from its own `getState` method. Without one, they are those of a layer of
   * `@sg/core-tensor`, or else the name of its class.
   *
   * @throws ValueError if the result is not JSON.
   */
  serializeBaseModel(): Record<string, unknown> {
    return describeModule(this.baseModel);
  }

  /** The constructor's options other than the two modules, as JSON. */
  serializeInitPassthroughKwargs(): Record<string, unknown> {
    return { ...this.target };
  }

  /** Runs the base model. A subclass may stop early. */
  protected runBase(args: unknown[]): Output {
    return this.baseModel.call(...args) as Output;
  }

  /** Checks what a call gave for the noise layer, and puts it in the form that the layer takes. */
  protected layerInputs(inputs: NoiseLayerInputs): NoiseLayerInputs {
    if (inputs.noiseMask === undefined || inputs.noiseMask instanceof tf.Tensor) return inputs;
    throw new TypeError('noiseMask must be a tensor. Convert it with tf.tensor or toTensor.');
  }

  /** The submodules that a distillation pass records unless told otherwise. */
  protected hiddenLayerNames(): string[] {
    return [];
  }

  /** Runs `pass` off the tape, with the base model as the teacher should see it. */
  protected asTeacher<Result>(overrides: DistillationOptions['frozenOverrides'], pass: () => Result): Result {
    return withSubmodules(this.baseModel, overrides ?? {}, () => noGrad(pass));
  }

  /** What builds the parts of `state` that are of the same kind as this model's. */
  protected ownClasses(state: NoisyModelState): DeserializeOptions {
    const Layer = this.noiseLayer.constructor as NoiseLayerClass;
    const isSameLayer = Object.hasOwn(Layer, 'typeName') && Layer.typeName === state.noiseLayer.type;
    const isSameBase = JSON.stringify(this.serializeBaseModel()) === JSON.stringify(state.baseModel);
    return {
      ...(isSameLayer && { layerClasses: [Layer], transformerType: Reflect.get(this.noiseLayer, 'transformerType') }),
      ...(isSameBase && { createBaseModel: () => cloneModule(this.baseModel) }),
    } as DeserializeOptions;
  }

  private runWith(args: unknown[], transform: (clean: tf.Tensor) => tf.Tensor): Output {
    const { targetLayer, targetParameter } = this.target;
    if (targetLayer === undefined) return this.runBase(transformParameter(args, targetParameter!, transform));
    return transformLayer(this.baseModel, targetLayer, transform, () => this.runBase(args));
  }

  private runStudent(
    args: unknown[],
    inputs: NoiseLayerInputs,
    see?: (clean: tf.Tensor, noisy: tf.Tensor) => void,
  ): Output {
    const layerInputs = this.layerInputs(inputs);
    return this.runWith(args, (clean) => {
      const noisy = this.noiseLayer.call(clean, layerInputs);
      see?.(clean, noisy);
      return noisy;
    });
  }

  private distill(
    args: unknown[],
    inputs: NoiseLayerInputs,
    options: DistillationOptions,
    record: ActivationRecord,
  ): Output {
    record.clear();
    const layers = options.layers ?? this.hiddenLayerNames();
    const [clean, cleanHiddenStates] = this.asTeacher(options.frozenOverrides, () =>
      record.watch(this.baseModel, layers, () => this.runBase(args)),
    );
    const cleanLogits = logitsOf(cleanOutput(clean));
    let embeddings: undefined | Pick<DistillationActivations, 'cleanEmbeddings' | 'transformedEmbeddings'>;
    const [noisy, noisyHiddenStates] = record.watch(this.baseModel, layers, () =>
      this.runStudent(args, inputs, (x, y) => {
        embeddings = { cleanEmbeddings: noGrad(() => record.hold(x)), transformedEmbeddings: record.hold(y) };
      }),
    );
    const { noiseMask, attentionMask } = inputs;
    record.activations = embeddings && {
      ...embeddings,
      ...record.hold({ noiseMask, attentionMask, cleanLogits, noisyLogits: logitsOf(noisy.output) }),
      cleanHiddenStates: cleanHiddenStates.slice(0, noisyHiddenStates.length),
      noisyHiddenStates,
    };
    if (noisy.truncation) throw noisy.truncation;
    return noisy.output;
  }
}
