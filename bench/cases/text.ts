import { defaultGenerator, freeze, Generator, type Backend } from '@sg/core-tensor';
import { RandomStream } from '@sg/foundation';
import { loadCausalLM, NearestTokenSearch, resolveModelFolder, type CausalLM } from '@sg/hf-transformers';
import type { TransformerCloak } from '@sg/noise-layers';
import type { LossFunction, TextInput } from '@sg/train';
import * as tf from '@tensorflow/tfjs-core';
import { makeBatch } from '../../packages/train/src/text/batch';
import { parseConfig, resolveSettings } from '../../packages/train/src/text/config';
import type { TextRecipeContext } from '../../packages/train/src/text/recipes/recipe';
import { checkNoise, trainingStep, weightsOf, type Workload } from './case';

export const SMOL_LM = 'hf:HuggingFaceTB/SmolLM2-135M-Instruct';

const EMBEDDING_SCALE = 0.1;
const RIVALS = 2048;

async function load(source: string): Promise<CausalLM> {
  const model = await loadCausalLM(await resolveModelFolder(source));
  freeze(model.eval());
  return model;
}

/** A step of the default recipe as `sg train` builds it, on a full batch, through the first `blocks` blocks. */
export async function step(source: string, blocks: number | 'all', backend: Backend): Promise<Workload> {
  const model = await load(source);
  const count = blocks === 'all' ? model.layers.length : blocks;
  const config = parseConfig({ truncatedLayerIndex: count - 1 });
  const settings = resolveSettings(config, model, 1);
  const context = { model, settings, embeddingScale: EMBEDDING_SCALE, backend } as TextRecipeContext;
  const objective = await config.recipe.build(context, config.options);
  const layer = (objective.layer as TransformerCloak).train();
  const random = new RandomStream({ seed: 1 });
  const { batchSize, contextLength } = settings;
  const windows = Array.from({ length: batchSize }, () => ({
    inputIds: [...random.integers(contextLength, model.vocabSize)],
    frame: { head: [], tail: [] },
  }));
  const batch = makeBatch(windows, settings, random);
  const trainer = trainingStep(
    backend,
    layer,
    batch,
    (inputs) => (objective.loss as LossFunction<TextInput>)(inputs, tf.scalar(0)).loss,
  );

  // The recipe draws which tokens to replace, their replacements and the rivals, in this order.
  const generator = new Generator({ seed: 1 });
  const tokens = batchSize * contextLength;
  const drawn = Float32Array.from([tokens, tokens, RIVALS].flatMap((count) => [...generator.uniformValues(count)]));
  const draws = { data: drawn, shape: [drawn.length] };
  const inputs = Object.entries(batch).map(([name, { data, shape }]) => [name, { data: Int32Array.from(data), shape }]);
  const used = [model.getInputEmbeddings(), ...model.layers.slice(0, count)].flatMap((module) => module.parameters());
  return {
    tensors: {
      ...Object.fromEntries(model.backbone.namedParameters().filter(([, parameter]) => used.includes(parameter))),
      ...weightsOf(layer),
      ...Object.fromEntries(inputs),
      draws,
      noise: checkNoise(layer, [batchSize, contextLength, model.width]),
    },
    settings: {
      twin: 'step',
      config: model.config,
      blocks: count,
      layer: layer.getState().options,
      ...trainer.settings,
    },
    run(check) {
      if (check) defaultGenerator().manualSeed(1);
      return trainer.run(check);
    },
  };
}

/** The nearest row of SmolLM2's table, for each of 2,048 noisy embeddings. */
export async function nearestToken(backend: Backend): Promise<Workload> {
  const embeddings = (await load(SMOL_LM)).getInputEmbeddings();
  const [count, width] = [2048, embeddings.weight.shape[1]];
  const rows = embeddings.weight.read();
  const noise = new RandomStream({ seed: 1 }).normalValues(count * width);
  const data = noise.map((value, at) => rows[count * width + at] + EMBEDDING_SCALE * value);
  const vectors = { data, shape: [count, width] };
  const search = new NearestTokenSearch({ embeddings, backend });
  return {
    tensors: { table: embeddings.weight, vectors },
    settings: { twin: 'nearest' },
    flops: 2 * count * rows.length,
    run: async () => [...(await search.search(vectors)).data.subarray(0, 8)],
  };
}
