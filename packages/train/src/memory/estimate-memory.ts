import type { Module, Parameter } from '@sg/core-tensor';
import type { CausalLM } from '@sg/hf-transformers';
import { DiffusionCloak } from '@sg/noise-layers';
import type { Objective } from '../text/recipes/recipe';

/** What decides the memory of one process of a text run. */
export interface Workload {
  model: CausalLM;
  /** Without it, the estimate is a lower bound: no transform, and one block. */
  objective?: Pick<Objective, 'layer' | 'auxiliary' | 'keepsLogits' | 'blocks'>;
  batchSize: number;
  contextLength: number;
  gradientAccumulation: number;
  processes: number;
  recompute: boolean;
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
const COPIES = { packedModel: 6, table: 1, trained: 9, summedGradients: 2, activations: 1.3, logits: 10 };
/** The logits and lookup scores that the chunked losses hold at once. */
const CHUNK_VALUES = 2 ** 23;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const countValues = (parameters: Iterable<Parameter>): number => sum([...parameters].map(({ size }) => size));

/** The values that a gradient keeps for one token: the input and output of each matrix, and the attention weights. */
function keptValues(module: Module, attention: number): number {
  const matrices = module.parameters().filter(({ shape, isBuffer }) => shape.length === 2 && !isBuffer);
  return sum(matrices.flatMap(({ shape }) => shape)) + attention;
}

function activationValues({ model, objective, batchSize, contextLength, recompute }: Workload): number {
  const tokens = batchSize * contextLength;
  const { num_attention_heads: heads = model.config.n_head } = model.config;
  const attention = Number(heads ?? 1) * contextLength;
  const blocks = model.layers.slice(0, objective ? objective.blocks : 1).map((layer) => keptValues(layer, attention));
  const largest = Math.max(0, ...blocks);
  // A block's gradient takes about as much again while it is computed.
  const base = largest + (recompute ? largest + 2 * blocks.length * model.width : sum(blocks));
  const { layer, keepsLogits } = objective ?? {};
  const passes = layer instanceof DiffusionCloak ? 1.5 * layer.numDiffusionSteps : 1;
  const transform = layer ? passes * keptValues(layer, 2 * attention) : 0;
  const logits = keepsLogits ? tokens * model.vocabSize : Math.min(tokens * model.vocabSize, CHUNK_VALUES) / 2;
  return COPIES.activations * tokens * (base + transform) + COPIES.logits * logits;
}

/** The peak memory of one process on the CPU, from shapes alone: no weight is read. */
export function estimateMemory(workload: Workload): MemoryParts {
  const { model, objective, gradientAccumulation, processes } = workload;
  const modules = objective ? [objective.layer, ...(objective.auxiliary ?? [])] : [];
  const own = new Set(modules.flatMap((module) => module.parameters()).filter(({ requiresGrad }) => requiresGrad));
  const frozen = FLOAT * countValues(model.parameters().filter((parameter) => !own.has(parameter)));
  const table = FLOAT * model.vocabSize * model.width;
  const copies = COPIES.trained + (gradientAccumulation * processes > 1 ? COPIES.summedGradients : 0);
  return {
    runtime: RUNTIME_BYTES,
    model: frozen * (frozen > PACKED_MODEL_BYTES ? 1 : COPIES.packedModel) + table * COPIES.table,
    training: FLOAT * copies * countValues(own),
    activations: FLOAT * activationValues(workload),
  };
}

export const totalBytes = (parts: MemoryParts): number => sum(Object.values(parts));
