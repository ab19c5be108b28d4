import {
  Embedding,
  Generator,
  noGrad,
  normalInit,
  rowLosses,
  softCrossEntropy,
  type Backend,
  type HostTensor,
} from '@sg/core-tensor';
import { causalLMFromConfig, LlamaModel, NearestTokenSearch, type ModelConfig } from '@sg/hf-transformers';
import { absoluteCosineSimilarity, medianEmbeddingNorm, medianNormPenalty } from '@sg/losses';
import { TransformerCloak } from '@sg/noise-layers';
import * as tf from '@tensorflow/tfjs-core';
import { checkNoise, chooseNoise, trainingStep, weightsOf, type Workload } from './case';

/** The sizes of a Llama, and of a batch for it. */
export interface Sizes {
  width: number;
  layers: number;
  heads: number;
  ffn: number;
  vocabulary: number;
  batch: number;
  length: number;
}

const EMBEDDING_SCALE = 0.02;
const PENALTY_WEIGHT = 0.1;
const CHUNK_LOGITS = 2 ** 22;
const generator = new Generator({ seed: 2 });

function setUp({ width, layers, heads, ffn, vocabulary, batch, length }: Sizes): {
  settings: { config: ModelConfig; scale: [number, number]; embeddingScale: number };
  layer: TransformerCloak;
  ids: HostTensor;
} {
  const config = {
    model_type: 'llama',
    hidden_size: width,
    num_hidden_layers: layers,
    num_attention_heads: heads,
    intermediate_size: ffn,
    vocab_size: vocabulary,
    rms_norm_eps: 1e-6,
  };
  const settings = { config, scale: [1e-4, 0.1] as [number, number], embeddingScale: EMBEDDING_SCALE };
  const layer = new TransformerCloak({ ...settings, transformerType: LlamaModel, rhoInit: -1 });
  return { settings, layer, ids: { data: generator.integers(batch * length, vocabulary), shape: [batch, length] } };
}

/** The multiplications and additions in one block's weights, for the whole batch. */
function blockFlops({ width, ffn, batch, length }: Sizes): number {
  return 2 * batch * length * (4 * width * width + 3 * width * ffn);
}

/** One step of cross-entropy distillation: two estimators, a teacher pass, and a student pass with its gradient. */
export function distill(sizes: Sizes, backend: Backend): Workload {
  const { settings, layer, ids } = setUp(sizes);
  const model = causalLMFromConfig(settings.config).materialize();
  for (const parameter of model.parameters()) parameter.requiresGrad = false;
  const table = model.getInputEmbeddings();
  const medianNorm = medianEmbeddingNorm(table.weight);
  const step = trainingStep(backend, layer, { ids }, ({ ids }) => {
    const x = table.call(ids);
    const hidden = (inputsEmbeds: tf.Tensor): tf.Tensor =>
      tf.reshape(model.backbone.call({ inputsEmbeds }).lastHiddenState, [-1, sizes.width]);
    const teacher = noGrad(() => hidden(x));
    const y = layer.call(x, { noiseMask: tf.onesLike(ids) });
    const penalties = tf.add(absoluteCosineSimilarity(x, y), medianNormPenalty(tf.add(x, layer.mean), medianNorm));
    const crossEntropy = rowLosses(
      (student, clean) =>
        softCrossEntropy(model.logits(student), tf.softmax(model.logits(clean)), { assumeFinite: true }),
      hidden(y),
      teacher,
      { chunkRows: Math.floor(CHUNK_LOGITS / sizes.vocabulary) },
    );
    return tf.add(tf.mean(crossEntropy), tf.mul(penalties, PENALTY_WEIGHT));
  });
  const { width, layers, vocabulary, batch, length } = sizes;
  return {
    tensors: { ...weightsOf(model), ...weightsOf(layer), ids, noise: checkNoise(layer, [batch, length, width]) },
    settings: { twin: 'distill', ...settings, ...step.settings, penaltyWeight: PENALTY_WEIGHT },
    flops: 3 * ((layers + 2) * blockFlops(sizes) + 2 * batch * length * width * (vocabulary + 2 * width)),
    run: step.run,
  };
}

/** Embedding and transforming one prompt, with free batch and length as a deployed transform has them. */
export function protect(sizes: Sizes, backend: Backend): Workload {
  const { settings, layer, ids } = setUp(sizes);
  const { width, vocabulary, length } = sizes;
  const table = new Embedding({
    numEmbeddings: vocabulary,
    embeddingDim: width,
    weightInit: normalInit(EMBEDDING_SCALE),
  });
  const program = backend.compile<'ids', 'y'>(
    ({ ids }) => ({ y: layer.call(table.call(ids), { noiseMask: tf.onesLike(ids) }) }),
    {
      freeAxes: { ids: ['batch', 'length'] },
      constantWeights: true,
    },
  );
  return {
    tensors: { ...weightsOf(layer), table: table.weight, ids, noise: checkNoise(layer, [1, length, width]) },
    settings: { twin: 'protect', ...settings },
    flops: 2 * (blockFlops(sizes) + 2 * length * width * width),
    async run(check) {
      chooseNoise(layer, check);
      return [...(await program.run({ ids })).y.data.subarray(-width, 8 - width)];
    },
  };
}

/** The nearest of Llama 3's 128,256 embeddings of width 2,048, for each of 2,048 vectors. */
export function nearestToken(backend: Backend): Workload {
  const [rows, width, count] = [128256, 2048, 2048];
  const embeddings = new Embedding({
    numEmbeddings: rows,
    embeddingDim: width,
    weightInit: (size) => generator.normalValues(size),
  });
  const vectors = { data: generator.normalValues(count * width), shape: [count, width] };
  const search = new NearestTokenSearch({ embeddings, backend });
  return {
    tensors: { table: embeddings.weight, vectors },
    settings: { twin: 'nearest' },
    run: async () => [...(await search.search(vectors)).data.subarray(0, 8)],
  };
}
