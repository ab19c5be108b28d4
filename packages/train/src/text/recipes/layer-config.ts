import { backboneType } from '@sg/hf-transformers';
import { DiffusionCloak, TransformerCloak, type BaseNoiseLayer } from '@sg/noise-layers';
import { z } from 'zod';
import type { TextRecipeContext } from './recipe';

const LAYERS = { TransformerCloak, DiffusionCloak };
const experts = z.int().min(0).max(64);
const dropout = z.number().min(0).lt(1);

/** The layer's class and its options. Unlike the class's own, `scale` is in units of the embeddings' scale. */
export const layerConfig = z
  .strictObject({
    type: z.enum(['TransformerCloak', 'DiffusionCloak']),
    scale: z.tuple([z.number().min(0), z.number().positive()]),
    rhoInit: z.number(),
    shallow: z.number().positive(),
    directlyLearnStds: z.boolean(),
    percentToMask: z.number().min(0).max(1).nullable(),
    useCausalMask: z.boolean(),
    initializationScale: z.number().min(0),
    meanDropout: dropout,
    stdDropout: dropout,
    meanNumExperts: experts,
    stdNumExperts: experts,
    numDiffusionSteps: z.int().positive(),
    stoppingTime: z.number().positive(),
    configOverrides: z.record(z.string(), z.unknown()),
    stdConfigOverrides: z.record(z.string(), z.unknown()),
  })
  .partial();

export type LayerConfig = z.output<typeof layerConfig>;

/** The user's own layer, or else a text layer whose estimators have the model's own architecture. */
export function makeLayer(
  { model, embeddingScale, noiseLayer }: TextRecipeContext,
  config: LayerConfig,
): BaseNoiseLayer {
  if (noiseLayer) return noiseLayer;
  const { type = 'TransformerCloak', scale: [least, greatest] = [1e-3, 1], ...options } = config;
  return new LAYERS[type]({
    ...options,
    transformerType: backboneType(model.config),
    config: model.config,
    scale: [least * embeddingScale, greatest * embeddingScale],
    embeddingScale,
  });
}
