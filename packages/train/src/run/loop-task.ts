import { defaultGenerator } from '@sg/core-tensor';
import type { TrainingTask } from '../loop/task';
import { TrainedModules } from './objective';
import type { PreparedRun, RunContext, TrainableTransform } from './prepared-run';

/** A task for the loop, whose batches may hold files and threads. */
export type LoopTask<Input extends string> = TrainingTask<Input> & { data: { close?(): Promise<void> } };

/** Gives every process the same initial weights, and its own data and noise. */
export function makeLoopTask<Input extends string>(
  prepared: PreparedRun<Input, TrainableTransform, unknown, unknown>,
  { seed, communicator }: Pick<RunContext, 'seed' | 'communicator'>,
  layerName: string,
): LoopTask<Input> {
  const { transform, objective, validation, countItems, weigh } = prepared;
  const { auxiliary = [], loss, validationLoss, learningRateScale } = objective;
  const layer = transform.noiseLayer.train();
  const module = new TrainedModules(layerName, layer, auxiliary);
  // Initial values are drawn when they are first read, which must be before each process gets its own seed.
  for (const parameter of module.parameters()) if (parameter.requiresGrad) parameter.read();
  const ownSeed = (stream: number): number => (seed % 2 ** 52) + 1 + 3 * communicator.rank + stream;
  defaultGenerator().manualSeed(ownSeed(0));
  layer.manualSeed(ownSeed(1), { rankDependent: false });
  const data = prepared.openBatches(ownSeed(2));
  const generators = [layer.generator];
  return { module, loss, validationLoss, learningRateScale, data, validation, generators, countItems, weigh };
}
