import type { Module } from '@sg/core-tensor';
import { recomputeLayers, type TextBaseModel } from '@sg/hf-transformers';
import { DiffusionCloak } from '@sg/noise-layers';
import { sum, type Footprint, type StepSizes } from '../memory/estimate-memory';
import { countWeights } from './next-tokens';
import type { TextObjective } from './recipes/recipe';

type ObjectiveSizes = Pick<TextObjective, 'layer' | 'auxiliary' | 'keepsLogits' | 'blocks'>;

// These are fitted to measured peaks; docs/performance.md compares them.
const COPIES = { activations: 1.3, logits: 10 };
/** The logits and lookup scores that the chunked losses hold at once. */
const CHUNK_VALUES = 2 ** 23;

/** The values that a gradient keeps for one token: the input and output of each matrix, and the attention weights. */
function keptValues(module: Module, attention: number): number {
  const matrices = module.parameters().filter(({ shape, isBuffer }) => shape.length === 2 && !isBuffer);
  return sum(matrices.flatMap(({ shape }) => shape)) + attention;
}

function activationValues(model: TextBaseModel, objective: ObjectiveSizes | undefined, sizes: StepSizes): number {
  const { batchSize, contextLength = model.contextLength, recompute } = sizes;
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

/**
 * The memory of a text run. Without the objective it is a lower bound: no transform, and one block.
 *
 * @param writesText - Whether the model writes its own training text, for which it is in memory whole.
 */
export function textFootprint(model: TextBaseModel, objective?: ObjectiveSizes, writesText = false): Footprint {
  const blocks = objective ? objective.blocks : 1;
  // The final measure runs the later blocks a few at a time, in the memory that training has freed.
  const unread = blocks === undefined || writesText ? [] : model.layers.slice(blocks);
  return {
    model,
    unreadWeights: sum(unread.map(countWeights)),
    trained: objective && [objective.layer, ...(objective.auxiliary ?? [])],
    copiedWeights: model.vocabSize * model.width,
    activations: (sizes) => activationValues(model, objective, sizes),
    recompute: () => recomputeLayers(model),
  };
}
