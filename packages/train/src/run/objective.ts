import { Module, type Parameter } from '@sg/core-tensor';
import type { BaseNoiseLayer } from '@sg/noise-layers';
import type { LossFunction, Phase } from '../loop/task';

/** What a recipe lowers, and what it needs for that beside the noise layer. */
export interface Objective<Input extends string = string> {
  /** The loss of a batch at a point of the schedule, or phases of such losses. */
  loss: LossFunction<Input> | readonly Phase<Input>[];
  /** What validation measures, if not the last phase's loss. */
  validationLoss?: LossFunction<Input>;
  /** Modules that train beside the layer, such as an adversary. Checkpoints keep them, and the transform does not. */
  auxiliary?: Module[];
  /** A factor on the learning rate of one parameter. */
  learningRateScale?: (parameter: Parameter) => number;
  /** Runs after the last step, before the transform is measured and saved. */
  finish?(): void | Promise<void>;
  /** Frees what the losses hold. */
  dispose?(): void;
}

/** All that a run trains, as one module. The names of its members are those of a checkpoint's tensors. */
export class TrainedModules extends Module {
  constructor(layerName: string, layer: BaseNoiseLayer, auxiliary: Module[]) {
    super();
    Object.assign(this, { [layerName]: layer, auxiliary });
  }

  forward(): never {
    throw new TypeError('This module only holds others.');
  }
}
