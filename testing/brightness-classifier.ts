import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { RandomStream } from '@sg/foundation';
import { encodePng } from '@sg/vision';
import * as tf from '@tensorflow/tfjs-core';
import * as tfl from '@tensorflow/tfjs-layers';

/**
 * Writes a classifier that says whether the top half of a grey 8x8 picture is bright, and never looks at the bottom
 * half, with 60 images in the folders `dark` and `light`.
 */
export async function writeBrightnessTask(folder: string): Promise<{ model: string; data: string }> {
  const [model, data] = [join(folder, 'model.json'), join(folder, 'images')];
  const network = tfl.sequential({
    layers: [tfl.layers.flatten({ inputShape: [8, 8, 1] }), tfl.layers.dense({ units: 2 })],
  });
  network.setWeights([
    tf.tensor(Array.from({ length: 64 }, (_, pixel) => [0, pixel < 32 ? 1 : 0])),
    tf.tensor([16, 0]),
  ]);
  const saveHandler = tf.io.withSaveHandler(async ({ modelTopology, weightSpecs, weightData }) => {
    writeFileSync(join(folder, 'weights.bin'), new Uint8Array(weightData as ArrayBuffer));
    writeFileSync(
      model,
      JSON.stringify({ modelTopology, weightsManifest: [{ paths: ['weights.bin'], weights: weightSpecs }] }),
    );
    return { modelArtifactsInfo: { dateSaved: new Date(), modelTopologyType: 'JSON' } };
  });
  await network.save(saveHandler);
  const random = new RandomStream({ seed: 1 });
  for (const [name, level] of Object.entries({ dark: 0.42, light: 0.58 })) {
    mkdirSync(join(data, name), { recursive: true });
    for (let index = 0; index < 30; index++) {
      const pixels = random.uniformValues(64).map((value, pixel) => (pixel < 32 ? level : value));
      writeFileSync(join(data, name, `${index}.png`), await encodePng({ data: pixels, shape: [1, 8, 8] }));
    }
  }
  return { model, data };
}
