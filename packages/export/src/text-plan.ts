import type { TextManifest } from '@sg/client';
import { RandomStream, sizeOf, type HostTensor } from '@sg/foundation';
import { Backbone, type StainedGlassTransformForText } from '@sg/hf-transformers';
import type { BaseNoiseLayer } from '@sg/noise-layers';
import type { ExportMetadata, GraphPlan } from './graph-plan';
import { exampleProbes, type TextExample } from './text-example';

/** The `[batch, length]` of the checks. They are small, since the eager side is slow on a full-size model. */
const PROBE_SHAPES = [
  [1, 1],
  [3, 5],
];

/** The sizes that a client needs. An estimator is built from the base model's config, so it knows that model's context. */
function sizesOf({
  noiseLayer,
  width,
  model,
  maxLength,
}: StainedGlassTransformForText): Record<'width' | 'noiseWidth' | 'vocabSize' | 'maxLength' | 'contextLength', number> {
  const contexts = noiseLayer
    .namedModules()
    .map(([, module]) => (module instanceof Backbone ? module.contextLength : 0));
  const noiseWidth = noiseLayer.noiseShape([1, 1, width])[2];
  return { width, noiseWidth, vocabSize: model.vocabSize, maxLength, contextLength: Math.max(maxLength, ...contexts) };
}

/** The task that training noted. A language model has none. */
export function taskOf({
  trainingNotes: { task },
}: Pick<StainedGlassTransformForText, 'trainingNotes'>): Pick<TextManifest, 'task'> {
  return task === 'classifier' || task === 'embedder' ? { task } : {};
}

/** What a text graph says of itself and of the model that it fits. */
export function textMetadata(transform: StainedGlassTransformForText): ExportMetadata {
  const { bosTokenId, eosTokenId, padTokenId } = transform.tokenizer ?? {};
  const specialIds = Object.entries({ bosTokenId, eosTokenId, padTokenId }).filter(([, id]) => id !== undefined);
  return {
    formatVersion: 1,
    kind: 'text',
    dtype: 'float32',
    noiseLayer: (transform.noiseLayer.constructor as typeof BaseNoiseLayer).typeName,
    ...transform.model,
    ...sizesOf(transform),
    ...(Object.fromEntries(specialIds) as Record<string, number>),
  };
}

/** Random ids. The first row is private but for its second token, the second is padded left, and the third right. */
function probe([batch, length]: number[], vocabSize: number, noiseWidth: number): Record<string, HostTensor> {
  const random = new RandomStream({ seed: length });
  const shape = [batch, length];
  const isPad = (row: number, at: number): boolean =>
    (row === 1 && at < length >> 1) || (row === 2 && at > length >> 1);
  const real = Int32Array.from({ length: sizeOf(shape) }, (_, i) => Number(!isPad(Math.floor(i / length), i % length)));
  return {
    input_ids: { data: random.integers(real.length, vocabSize), shape },
    attention_mask: { data: real, shape },
    noise_mask: { data: Uint8Array.from(real, (flag, i) => (i === 1 ? 0 : flag)), shape },
    noise: { data: random.normalValues(real.length * noiseWidth), shape: [...shape, noiseWidth] },
  };
}

/** The graph of a text transform: ids, masks and `noise` in, `embeddings` out. */
export function textPlan(transform: StainedGlassTransformForText, example: TextExample): GraphPlan {
  const sizes = sizesOf(transform);
  const { vocabSize, noiseWidth, maxLength } = sizes;
  const files = { ...transform.tokenizer?.files };
  const shape = ['batch', 'length'];
  return {
    module: transform,
    fn: ({ input_ids, attention_mask: attentionMask, noise_mask: noiseMask, noise }) => ({
      embeddings: transform.call(input_ids, { attentionMask, noiseMask, noise }),
    }),
    inputs: {
      input_ids: { dtype: 'int64', shape },
      attention_mask: { dtype: 'int64', shape },
      noise_mask: { dtype: 'bool', shape },
      noise: { dtype: 'float32', shape: [...shape, noiseWidth] },
    },
    probes: [
      ...PROBE_SHAPES.map(([batch, length]) => probe([batch, Math.min(length, maxLength)], vocabSize, noiseWidth)),
      ...exampleProbes(example, sizes),
    ],
    manifest: {
      kind: 'text',
      ...sizes,
      modelType: transform.model.modelType,
      ...taskOf(transform),
      tokenizerFiles: Object.keys(files),
    },
    metadata: textMetadata(transform),
    files,
  };
}
