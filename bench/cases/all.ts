import { fileURLToPath } from 'node:url';
import { Generator, linear, normalInit, Parameter, type Backend } from '@sg/core-tensor';
import * as tf from '@tensorflow/tfjs-core';
import type { Case, Workload } from './case';
import { blockDct, patchCloak } from './images';
import { nearestToken, SMOL_LM, step } from './text';

/** The noise for 512 tokens of width 2,048, from the cryptographic source. PyTorch's twin is not cryptographic. */
function secureNormal(): Workload {
  const [generator, values] = [new Generator(), new Float32Array(512 * 2048)];
  const deviation = (values: Float32Array): number => Math.hypot(...values) / Math.sqrt(values.length);
  return {
    tensors: {},
    settings: { twin: 'normal', count: values.length },
    run: async () => [Math.round(deviation(generator.fillNormal(values).subarray(0, 1000)))],
  };
}

/** One large product with packed weights: the most that this machine does. It has no twin. */
function matrixProduct(backend: Backend): Workload {
  const size = 2048;
  const weight = new Parameter({ shape: [size, size], init: normalInit(1), requiresGrad: false });
  const x = { data: new Generator().normalValues(size * size), shape: [size, size] };
  const program = backend.compile<'x', 'y'>(({ x }) => ({ y: tf.sum(linear(x, weight.value), 1) }));
  return {
    tensors: {},
    settings: { twin: '' },
    flops: 2 * size ** 3,
    run: async () => [(await program.run({ x })).y.data[0]],
  };
}

export const CASES: Record<string, Case> = {
  step: (backend) => step(SMOL_LM, 3, backend),
  'step-every-block': (backend) => step(SMOL_LM, 'all', backend),
  'step-demo': (backend) => step(fileURLToPath(new URL('../../packages/cli/demo-model', import.meta.url)), 2, backend),
  'patch-cloak': patchCloak,
  'nearest-token': nearestToken,
  'block-dct': blockDct,
  'secure-normal': secureNormal,
  'matrix-product': matrixProduct,
};
