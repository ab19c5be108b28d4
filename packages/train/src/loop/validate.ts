import type { Backend, Module } from '@sg/core-tensor';
import type { RandomStream } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import type { Communicator } from '../distributed/communicator';
import { readLosses } from './step';
import type { Batch, LossFunction } from './task';
import { WeightedLosses } from './weighted-losses';

/** What validation is made from. */
export interface ValidatorParts {
  backend: Backend;
  communicator: Communicator;
  module: Module;
  loss: LossFunction;
  batches: readonly Batch[];
  generators: readonly RandomStream[];
  weigh: (batch: Batch) => number;
  /** The most that one validation takes in each process. A batch is always scored. */
  limit?: { batches?: number; seconds?: number };
}

/** Scores held-out batches. */
export interface Validator {
  run(): Promise<Record<string, number>>;
  dispose(): Promise<void>;
}

/** Each batch meets the same noise every time, so that scores compare, and training's random streams do not move. */
export function makeValidator(parts: ValidatorParts): Validator {
  const { backend, communicator, module, loss, batches, generators, weigh } = parts;
  const program = backend.compile<string, string>((batch) => loss(batch, tf.scalar(1)));
  // The first validation finds how many batches fit, and later ones score the same.
  let { batches: most = Infinity, seconds = Infinity } = parts.limit ?? {};
  const run = async (): Promise<Record<string, number>> => {
    const modes = module.namedModules().map(([, part]) => [part, part.training] as const);
    const states = generators.map((generator) => generator.getState());
    const mean = new WeightedLosses();
    try {
      module.eval();
      // A process without a batch of its own scores one at no weight, to learn the names of the losses.
      const started = performance.now();
      for (let done = 1, index = communicator.rank; index < Math.max(batches.length, communicator.size); done++) {
        const batch = batches[index % batches.length];
        generators.forEach((generator, which) => generator.manualSeed(-1 - index * generators.length - which));
        mean.add(readLosses(await program.run(batch)), index < batches.length ? weigh(batch) : 0);
        index += communicator.size;
        const elapsed = (performance.now() - started) / 1000;
        if (elapsed + elapsed / done > seconds) most = done;
        if (done + 1 > most) break;
      }
      seconds = Infinity;
    } finally {
      for (const [part, training] of modes) part.training = training;
      generators.forEach((generator, which) => generator.setState(states[which]));
    }
    return (await mean.merge(communicator)).losses;
  };
  return { run, dispose: () => program.dispose() };
}
