import { Module, Parameter, type ParameterOptions, type TensorSource } from '@sg/core-tensor';
import { checkOptions, formatShape, scope, ValueError, type Scope } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import type { EstimatorInputs } from '../estimators/estimator';

/** How to make a {@link ParameterWrapper}. */
export interface ParameterWrapperOptions {
  /** The initial weight: a constant, or a function that makes `count` values. */
  initFn: NonNullable<ParameterOptions['init']>;
  /** Whether training changes the weight. The default is true. */
  requiresGrad?: boolean;
  /** The shape of one example. By default it is taken from the first input, or from the first state loaded. */
  size?: readonly number[];
}

/** An estimator module that returns its weight, whatever the input. The weight is exempt from weight decay. */
export class ParameterWrapper extends Module<[input: tf.Tensor, inputs?: EstimatorInputs], tf.Tensor> {
  /** One value for each element of an example. Undefined until the shape is known. */
  weight?: Parameter;

  private readonly settings: Omit<ParameterOptions, 'shape'>;

  constructor(options: ParameterWrapperOptions) {
    super();
    const {
      initFn,
      requiresGrad = true,
      size,
    } = checkOptions('ParameterWrapper', options, ['initFn', 'requiresGrad', 'size'], {
      allowOthers: new.target !== ParameterWrapper,
    });
    this.settings = { init: initFn, requiresGrad, weightDecay: false };
    if (size) this.build(size);
  }

  /** The weight as a new tensor with a batch axis of 1, so that it broadcasts to `input`. */
  forward(input: tf.Tensor): tf.Tensor {
    const size = input.shape.slice(1);
    const weight = this.weight ?? this.build(size);
    if (!tf.util.arraysEqual([...weight.shape], size)) {
      throw new ValueError(
        `The input has shape ${formatShape(input.shape)}, but the layer's weights fit ${formatShape(['batch', ...weight.shape])}. Resize the input, or make a layer for its shape.`,
      );
    }
    return tf.expandDims(weight.value, 0);
  }

  /** Takes the weight's shape from a state that is about to load, if it has none yet. */
  override adoptShapes(find: (name: string) => TensorSource | undefined): Scope | undefined {
    const stored = find('weight');
    if (this.weight || !stored) return undefined;
    this.build(stored.shape);
    return scope(() => (this.weight = undefined));
  }

  private build(shape: readonly number[]): Parameter {
    return (this.weight = new Parameter({ shape, ...this.settings }));
  }
}
