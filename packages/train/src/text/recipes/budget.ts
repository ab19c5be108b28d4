import type { Embedding } from '@sg/core-tensor';
import type { HostTensor } from '@sg/foundation';
import { backboneType } from '@sg/hf-transformers';
import { BudgetCloak } from '@sg/noise-layers';
import { z } from 'zod';
import type { TextWindow } from '../windows';
import { layerConfig } from './layer-config';
import type { Recipe } from './recipe';

const bitsField = z.number().positive().max(32);

const options = z.strictObject({
  bits: bitsField.default(2.3),
  peakBits: bitsField.optional(),
  codebookSize: z.int().min(2).max(262_144).default(4096),
  layer: layerConfig.pick({ configOverrides: true }).default({}),
});

/** With this many bits more than it takes to number the codebook's rows, nearly every code arrives. */
const SPARE_BITS = 3;

/** The embeddings of the `size` commonest tokens of `sample`, and their counts. Among equals, the lowest id wins. */
function commonestRows(
  { weight, scale }: Embedding,
  sample: readonly TextWindow[],
  size: number,
): { rows: HostTensor; counts: number[] } {
  const [vocabSize, width] = weight.shape;
  const counts = new Int32Array(vocabSize);
  for (const { inputIds } of sample) for (const id of inputIds) counts[id]++;
  const ids = [...counts.keys()].sort((a, b) => counts[b] - counts[a]).slice(0, size);
  const table = weight.readShared();
  const data = new Float32Array(size * width);
  ids.forEach((id, row) => data.set(table.subarray(id * width, (id + 1) * width), row * width));
  return {
    rows: { data: data.map((value) => value * scale), shape: [size, width] },
    counts: ids.map((id) => counts[id]),
  };
}

function describeAllocation({ bits, peakBits }: BudgetCloak): string {
  if (bits === peakBits) {
    return `Every private token passes up to ${bits} bits a request. A text that is sent again passes as many more.`;
  }
  const share = Number(((100 * bits) / peakBits).toPrecision(2));
  return (
    `The last ${share}% of each private text passes up to ${peakBits} bits a token, so treat it as readable. Nothing of ` +
    `the earlier tokens is sent, so the model cannot use them. To spread the bits evenly, set "peakBits" to ${bits}.`
  );
}

function describeCodebook(counts: number[], sample: readonly TextWindow[]): string {
  const covered = counts.reduce((sum, count) => sum + count, 0);
  const total = sample.reduce((sum, { inputIds }) => sum + inputIds.length, 0);
  return (
    `Only the ${counts.length} commonest tokens can be sent. Any other, ${(100 - (100 * covered) / total).toFixed(1)}% ` +
    'of the first records, is sent as the nearest of them. To send more, raise "codebookSize".'
  );
}

/** A {@link BudgetCloak}. Its limit holds for any weights, so the only loss is the KL divergence. */
export const budget: Recipe<typeof options> = {
  options,
  defaults: () => ({ schedule: { decay: 'linear' }, optimizer: { betas: [0.9, 0.95] } }),
  build({ model, embeddingScale, sample, protect, divergence, onNotice }, { bits, layer: config, ...given }) {
    const codebookSize = Math.min(given.codebookSize, model.vocabSize);
    const { peakBits = Math.max(bits, Math.ceil(Math.log2(codebookSize)) + SPARE_BITS) } = given;
    const decoder = { transformerType: backboneType(model.config), config: model.config, ...config };
    const layer = new BudgetCloak({ ...decoder, bits, peakBits, codebookSize, embeddingScale });
    const { rows, counts } = commonestRows(model.getInputEmbeddings(), sample, codebookSize);
    layer.setCodebook(rows, { counts });
    onNotice(describeAllocation(layer));
    if (codebookSize < model.vocabSize) onNotice(describeCodebook(counts, sample));
    return { layer, loss: (batch) => ({ loss: divergence(protect(layer, batch), batch) }) };
  },
};
