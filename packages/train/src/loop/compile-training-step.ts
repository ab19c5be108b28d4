import '@sg/backend-onnx';
import {
  defaultBackend,
  toHost,
  type Backend,
  type CompileOptions,
  type Module,
  type Parameter,
} from '@sg/core-tensor';
import { checkOptions, SgError, ValueError, type HostTensor } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { AdamW, type AdamWSettings } from '../optimizer/adamw';
import { fusedStep } from './step';
import type { Losses } from './task';

/** How to make a {@link TrainingStep}. */
export interface TrainingStepOptions<Input extends string = string> extends AdamWSettings {
  /** AdamW's learning rate. The default is 1e-3. */
  learningRate?: number;
  /** What to change. The default is every parameter of the module that is not frozen. */
  parameters?: readonly Parameter[];
  /** The axes whose size changes between batches, as `Backend.compile` takes them. Any other new size compiles again. */
  freeAxes?: CompileOptions<Input>['freeAxes'];
  /** Where to run. The default is `defaultBackend()`. */
  backend?: Backend;
}

/** The forward pass, the backward pass and the update of one batch, as one compiled program. */
export interface TrainingStep<Input extends string = string> {
  /** Its state dict is what a checkpoint needs beside the module's. */
  readonly optimizer: AdamW;
  /**
   * Makes one update. The batch stays the caller's, and `learningRate` holds for this update only.
   *
   * @returns The losses before the update, and `gradientNorm` before clipping.
   */
  run(
    batch: Record<Input, HostTensor | tf.Tensor>,
    options?: { learningRate?: number },
  ): Promise<{ loss: number; gradientNorm: number } & Record<string, number>>;
  /** Frees the program and the optimizer's backend memory. */
  dispose(): Promise<void>;
}

const OPTIONS = [
  'learningRate',
  'betas',
  'eps',
  'weightDecay',
  'maxGradNorm',
  'parameters',
  'freeAxes',
  'backend',
] as const;

function trainableParameters(module: Module): Parameter[] {
  return module.parameters().filter(({ requiresGrad }) => requiresGrad);
}

function checkLearningRate(learningRate: number): void {
  if (Number.isFinite(learningRate) && learningRate >= 0) return;
  throw new ValueError(`learningRate must be a number from 0, but it is ${learningRate}.`);
}

function hostBatch(batch: Record<string, HostTensor | tf.Tensor>): Record<string, HostTensor> {
  if (batch instanceof tf.Tensor) throw new ValueError('A batch names its tensors. Call run({ x }), not run(x).');
  const entries = Object.entries(batch).map(([name, value]) => {
    if (value instanceof tf.Tensor) return [name, toHost(value)];
    if (ArrayBuffer.isView(value?.data)) return [name, value];
    throw new ValueError(`The batch's "${name}" is not a tensor. Make it one with tf.tensor, or leave it out.`);
  });
  return Object.fromEntries(entries) as Record<string, HostTensor>;
}

/**
 * Turns a module and a loss into a training step with AdamW, which is many times faster than `valueAndGrads` op by op.
 * For schedules, validation and checkpoints as well, use `train`.
 *
 * @param loss - From a batch to a scalar, or to scalars by name, of which `loss` is lowered. It is compiled at the first
 * run, so it may not read tensor values, and the module's mode and hooks are fixed then.
 */
export function compileTrainingStep<Input extends string = string>(
  module: Module,
  loss: (batch: Record<Input, tf.Tensor>) => tf.Tensor | Losses,
  options: TrainingStepOptions<NoInfer<Input>> = {},
): TrainingStep<Input> {
  const {
    learningRate: usualRate = 1e-3,
    parameters: chosen,
    freeAxes,
    backend = defaultBackend(),
    ...settings
  } = checkOptions('compileTrainingStep', options, OPTIONS);
  checkLearningRate(usualRate);
  const known = trainableParameters(module);
  const parameters = chosen ?? known;
  if (parameters.length === 0 || parameters.some(({ requiresGrad }) => !requiresGrad)) {
    throw new ValueError(
      parameters.length === 0
        ? 'The module has no parameter to train. Check that it is not frozen, and give a Cloak layer its inputShape.'
        : 'One of "parameters" is frozen. Set its requiresGrad, or leave it out.',
    );
  }
  // Here null turns clipping off, and so is not the same as leaving it out.
  const optimizer = new AdamW({ ...settings, maxGradNorm: options?.maxGradNorm, parameters });
  const losses = (batch: Record<string, tf.Tensor>): Losses => {
    const result = loss(batch);
    if (!chosen && trainableParameters(module).length > known.length) {
      throw new ValueError(
        'The module made new parameters at its first call, which would not be trained. Give a Cloak layer its inputShape.',
      );
    }
    if (result instanceof tf.Tensor) return { loss: result };
    if (result?.loss instanceof tf.Tensor) return result;
    throw new ValueError('The loss function must return a scalar tensor, or an object with one named "loss".');
  };
  const withFreeAxes: Backend = {
    name: backend.name,
    compile: (fn) => backend.compile(fn, { freeAxes } as CompileOptions),
  };
  const step = fusedStep({ backend: withFreeAxes, loss: losses, parameters, optimizer });
  return {
    optimizer,
    async run(batch, runOptions) {
      const { learningRate = usualRate } = checkOptions('run', runOptions, ['learningRate']);
      checkLearningRate(learningRate);
      const { losses, gradientNorm } = await step.run([hostBatch(batch)], { learningRate, progress: 0 });
      if (Number.isFinite(gradientNorm)) return { ...losses, loss: losses.loss, gradientNorm };
      throw new SgError(
        `The gradient is not finite (the loss is ${losses.loss}), and has spoiled the weights. Check the batch or lower learningRate, and start again.`,
      );
    },
    async dispose() {
      await step.dispose();
      optimizer.dispose();
    },
  };
}
