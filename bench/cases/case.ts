import { valueAndGrads, type Backend, type HostTensor, type Module, type NamedTensors } from '@sg/core-tensor';
import type { BaseNoiseLayer } from '@sg/noise-layers';
import { AdamW } from '@sg/train';
import type { Tensor } from '@tensorflow/tfjs-core';

/** One piece of work, ready to be timed. */
export interface Workload {
  /** The inputs and weights, which the PyTorch twin loads. */
  tensors: NamedTensors;
  /** What else the twin needs. `twin` names its function in `peer/cases.py`. */
  settings: { twin: string } & Record<string, unknown>;
  /** The operations of the work's products of float matrices, if those are most of it. */
  flops?: number;
  /** Does the work once, and gives a few numbers of the result. With `check`, it draws the noise in `tensors`. */
  run(check: boolean): Promise<number[]>;
}

/** Makes a workload on a backend. */
export type Case = (backend: Backend) => Workload | Promise<Workload>;

const LEARNING_RATE = 1e-3;
const NOISE_SEED = 1;

/** The noise that the layer draws in a run with `check`. */
export function checkNoise(layer: BaseNoiseLayer, shape: number[]): HostTensor {
  chooseNoise(layer, true);
  return { data: layer.generator.normalValues(shape.reduce((a, b) => a * b)), shape };
}

/** Seeded noise to compare the two sides, and secure noise to be timed. */
export function chooseNoise(layer: BaseNoiseLayer, check: boolean): void {
  layer.manualSeed(check ? NOISE_SEED : null);
}

/** A module's tensors, unread. */
export function weightsOf(module: Module): NamedTensors {
  return Object.fromEntries(module.materialize().namedTensors({ removeDuplicate: false }));
}

/** A whole training step of `layer`: noise, forward, backward, clipping and AdamW. It gives the loss and the norm. */
export function trainingStep<Input extends string>(
  backend: Backend,
  layer: BaseNoiseLayer,
  batch: Record<Input, HostTensor>,
  loss: (batch: Record<Input, Tensor>) => Tensor,
): Pick<Workload, 'run'> & { settings: Record<string, unknown> } {
  const trainable = layer.namedParameters().filter(([, parameter]) => parameter.requiresGrad);
  const parameters = trainable.map(([, parameter]) => parameter);
  const optimizer = new AdamW({ parameters, weightDecay: 0 });
  const program = backend.compile((inputs: Record<Input, Tensor>) => {
    const { value, grads } = valueAndGrads(() => loss(inputs), parameters);
    return { value, norm: optimizer.call(grads, LEARNING_RATE) };
  });
  return {
    settings: { trainable: trainable.map(([name]) => name), learningRate: LEARNING_RATE },
    async run(check) {
      chooseNoise(layer, check);
      const { value, norm } = await program.run(batch);
      return [value.data[0], norm.data[0]];
    },
  };
}
