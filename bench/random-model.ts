// Writes a BF16 checkpoint of random weights, a tensor at a time. Usage: random-model.ts CONFIG_FOLDER OUT
import { RandomStream } from '@sg/foundation';
import { causalLMFromConfig, readModelConfig, saveModel } from '@sg/hf-transformers';

/** Drawing billions of values would take longer than the benchmark, so the matrices repeat these. */
const POOL = new RandomStream({ seed: 0 }).normalValues(4_000_037).map((value) => 0.02 * value);

function repeated(size: number, offset: number): Float32Array {
  const values = new Float32Array(size);
  const pool = POOL.subarray(offset);
  for (let start = 0; start < size; start += pool.length) values.set(pool.subarray(0, size - start), start);
  return values;
}

const [config, out] = process.argv.slice(2);
const model = causalLMFromConfig(readModelConfig(config));
for (const [index, parameter] of model.parameters().entries()) {
  const { shape, size } = parameter;
  if (shape.length === 2) parameter.load({ shape, read: () => repeated(size, 2 * index) });
}
await saveModel(model, out, { floatType: 'BF16' });
