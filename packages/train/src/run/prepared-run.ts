import type { Backend, Module } from '@sg/core-tensor';
import type { HubOptions } from '@sg/hf-transformers';
import type { BaseNoiseLayer } from '@sg/noise-layers';
import type { Communicator } from '../distributed/communicator';
import type { BatchSource, TrainingTask } from '../loop/task';
import type { Footprint } from '../memory/estimate-memory';
import type { MemoryPlan } from '../memory/plan-memory';
import type { RunConfig } from './config';
import type { Objective } from './objective';

/** A config with its defaults filled in. Any further keys are JSON, and are kept in checkpoints and in the transform. */
export interface ResolvedConfig extends RunConfig {
  batchSize: number;
  contextLength?: number;
  recompute?: boolean | 'auto';
}

/** What a run offers while it is prepared. */
export interface RunContext {
  backend: Backend;
  communicator: Communicator;
  signal?: AbortSignal;
  /** The same in every process. The default generator starts from it. */
  seed: number;
  /** Whether it continues from a checkpoint. */
  isResumed: boolean;
  /** Set if that is an image run of this version, which must go on reading its data as it did. */
  resumedVersion?: '0.1';
  onNotice: (message: string) => void;
  onActivity: (activity: string) => void;
  /** The local path of a model or a tokenizer. `resolve` downloads it if it is a Hub id. */
  fetch(source: string, resolve: (source: string, hub: HubOptions) => Promise<string>): Promise<string>;
  /** Refuses now, and not after the work, if a file or folder that will be saved is already in `out`. */
  checkOutputs(names: readonly string[]): void;
  /** Refuses a run that cannot fit. A footprint without what is trained gives a lower bound, before any weight is read. */
  planMemory(footprint: Footprint, config: ResolvedConfig): Promise<MemoryPlan>;
}

/** What a run needs of a transform. */
export interface TrainableTransform extends Module {
  noiseLayer: BaseNoiseLayer;
  trainingNotes?: Record<string, unknown>;
  save(folder: string, options: { overwrite?: boolean }): Promise<void>;
}

/** All that differs from one kind of run to another: the model with its transform, the batches, the loss and the measure. */
export interface PreparedRun<Input extends string, Transform, Measures, Details> extends Pick<
  TrainingTask<Input>,
  'validation' | 'countItems' | 'weigh'
> {
  transform: Transform;
  objective: Objective<Input>;
  config: ResolvedConfig;
  /** JSON that identifies the model, the data and any code of the user's. A checkpoint resumes only with the same. */
  identity: Record<string, unknown>;
  footprint: Footprint;
  /** JSON for the saved transform, beside the config. */
  notes?: Record<string, unknown>;
  /** What the result has beside what every run gives. */
  details: Details;
  /** The training batches of this process. `seed` is its own. */
  openBatches(seed: number): BatchSource<Input> & { close?(): Promise<void> };
  /** Measures the finished transform on the held-out data, if there is any, in about `maxSeconds`. */
  measure(maxSeconds: number): Promise<Measures | undefined>;
  /** Writes what belongs beside the transform, and gives its paths. */
  saveBeside(out: string): Promise<Partial<Details>>;
}
