import type { Backend } from '@sg/core-tensor';
import { sizeOf } from '@sg/foundation';
import type { ImageClassifier } from '@sg/vision';
import * as tf from '@tensorflow/tfjs-core';
import type { Footprint } from '../memory/estimate-memory';

// These are fitted to the measured peaks of a ResNet-20.
const COPIES = { layerOutputs: 0.5, pixels: 20 };

/** The number of values that the classifier's innermost modules put out for one image. */
async function countLayerOutputs(model: ImageClassifier, backend: Backend): Promise<number> {
  let count = 0;
  const innermost = model.namedModules().filter(([, module]) => module.namedModules().length === 1);
  const hooks = innermost.map(([, module]) =>
    module.registerForwardHook((_module, _inputs, output) => {
      if (output instanceof tf.Tensor) count += output.size;
    }),
  );
  // Tracing gives the shapes. The result does not depend on the model, so none of it runs.
  const program = backend.compile<'pixels', 'total'>(({ pixels }) => {
    model.call(pixels);
    return { total: tf.sum(pixels) };
  });
  try {
    await program.run({
      pixels: { data: new Float32Array(sizeOf(model.inputShape)), shape: [1, ...model.inputShape] },
    });
  } finally {
    for (const hook of hooks) hook.dispose();
    await program.dispose();
  }
  return count;
}

/** The memory of an image run, without what is trained. */
export async function imageFootprint(model: ImageClassifier, backend: Backend): Promise<Footprint> {
  const layerOutputs = await countLayerOutputs(model, backend);
  const perImage = COPIES.layerOutputs * layerOutputs + COPIES.pixels * sizeOf(model.inputShape);
  return { model, activations: ({ batchSize }) => batchSize * perImage };
}
