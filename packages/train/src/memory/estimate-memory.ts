import type { Module, Parameter } from '@sg/core-tensor';
import type { Scope } from '@sg/foundation';

/** The sizes of one process's step. */
export interface StepSizes {
  batchSize: number;
  /** The tokens in a row, for text. */
  contextLength?: number;
  gradientAccumulation: number;
  processes: number;
  recompute: boolean;
}

/** What a model and its transform hold in memory. */
export interface Footprint {
  model: Module;
  /** The modules that are trained. Without them, the estimate is a lower bound. */
  trained?: readonly Module[];
  /** The number of the model's weights that training never reads. */
  unreadWeights?: number;
  /** The number of the model's weights that the loss copies. */
  copiedWeights?: number;
  /** The number of values that a step holds for one batch. */
  activations(sizes: StepSizes): number;
  /** Makes the model run its blocks again for the gradient, if it can. */
  recompute?(): Scope;
}

/** What decides the memory of one process. */
export interface Workload extends StepSizes {
  footprint: Footprint;
}

/** An estimate of peak memory, in bytes. */
export interface MemoryParts {
  /** Node, the libraries and the compiled graphs. */
  runtime: number;
  /** The frozen weights, as float32. */
  model: number;
  /** The trained weights, their gradients and AdamW's moments. */
  training: number;
  /** What a step computes for one batch. */
  activations: number;
}

const FLOAT = 4;
// These are fitted to measured peaks; docs/performance.md compares them.
const RUNTIME_BYTES = 400e6;
/** Up to this size, each program packs copies of the model. Above it, they share one. */
const PACKED_MODEL_BYTES = 2 ** 28;
const COPIES = { packedModel: 6, trained: 9, summedGradients: 2 };

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const countValues = (parameters: Iterable<Parameter>): number => sum([...parameters].map(({ size }) => size));

/** The peak memory of one process on the CPU, from shapes alone: no weight is read. */
export function estimateMemory({ footprint, ...sizes }: Workload): MemoryParts {
  const { model, trained = [], unreadWeights = 0, copiedWeights = 0 } = footprint;
  const own = new Set(trained.flatMap((module) => module.parameters()).filter(({ requiresGrad }) => requiresGrad));
  const frozen = FLOAT * (countValues(model.parameters().filter((parameter) => !own.has(parameter))) - unreadWeights);
  const copies = COPIES.trained + (sizes.gradientAccumulation * sizes.processes > 1 ? COPIES.summedGradients : 0);
  return {
    runtime: RUNTIME_BYTES,
    model: frozen * (frozen > PACKED_MODEL_BYTES ? 1 : COPIES.packedModel) + FLOAT * copiedWeights,
    training: FLOAT * copies * countValues(own),
    activations: FLOAT * footprint.activations(sizes),
  };
}

export const totalBytes = (parts: MemoryParts): number => sum(Object.values(parts));
