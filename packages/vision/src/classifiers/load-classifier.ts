import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { FileError, SgError } from '@sg/foundation';
import { fileSource, readJsonFile, resolveInside, withFileErrors } from '@sg/foundation/node';
import * as tf from '@tensorflow/tfjs-core';
import type { Graph } from './graph';
import { GraphClassifier, type ClassifierOptions, type ImageClassifier } from './image-classifier';
import { layersModelGraph } from './layers-model';
import { readOnnxGraph } from './onnx-graph';

async function readLayersModelGraph(path: string): Promise<Graph> {
  const json = readJsonFile(path) as tf.io.ModelJSON | null;
  if (!json?.modelTopology || !json.weightsManifest || json.format === 'graph-model') {
    throw new FileError(
      path,
      'is not a TensorFlow.js LayersModel with weights. Save one, or export the model to ONNX.',
    );
  }
  const layers = await import('@tensorflow/tfjs-layers').catch((cause: unknown) => {
    throw new FileError(path, 'is a LayersModel. To load it, run "npm install @tensorflow/tfjs-layers".', { cause });
  });
  const readShard = (name: string): ArrayBuffer => {
    const source = fileSource(resolveInside(dirname(path), name, path));
    return source.read(0, source.size).buffer as ArrayBuffer;
  };
  try {
    const shards = json.weightsManifest.flatMap(({ paths }) => paths.map(readShard));
    const artifacts = tf.io.getModelArtifactsForJSONSync(json, tf.io.getWeightSpecs(json.weightsManifest), shards);
    const model = await layers.loadLayersModel(tf.io.fromMemory(artifacts));
    try {
      return layersModelGraph(model, path);
    } finally {
      model.dispose();
    }
  } catch (cause) {
    if (cause instanceof SgError) throw cause;
    const reason = (cause as Error).message.split('\n')[0];
    throw new FileError(path, `was refused by TensorFlow.js (${reason}). Save it again, or export it to ONNX.`, {
      cause,
    });
  }
}

/**
 * Loads a classifier from an ONNX file, or from a TensorFlow.js `model.json` or its folder. Loading runs no code, and
 * weights in other files must lie within the model's folder. An unsupported op or layer is named in the error.
 */
export async function loadClassifier(path: string, options: ClassifierOptions = {}): Promise<ImageClassifier> {
  if (path.startsWith('hf:')) {
    throw new FileError(path, 'is a Hub id. Get its file with "await resolveOnnxFile(id)" from @sg/hf-transformers.');
  }
  const file = withFileErrors(path, () => statSync(path)).isDirectory() ? join(path, 'model.json') : path;
  return new GraphClassifier(/\.json$/i.test(file) ? await readLayersModelGraph(file) : readOnnxGraph(file), options);
}
