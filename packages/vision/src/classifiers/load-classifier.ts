import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { checkOptions, FileError, SgError } from '@sg/foundation';
import { fileSource, readJsonFile, resolveInside, withFileErrors } from '@sg/foundation/node';
import type { HubOptions } from '@sg/hf-transformers';
import * as tf from '@tensorflow/tfjs-core';
import type { Graph } from './graph';
import { GraphClassifier, type ClassifierOptions, type ImageClassifier } from './image-classifier';
import { layersModelGraph } from './layers-model';
import { readModelNotes, sizeFor, tryModelNotes, withNotes } from './model-folder';
import { readOnnxGraph } from './onnx-graph';
import { resnetGraph } from './resnet';
import { ViTClassifier } from './vit';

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

/** How to load a classifier, and how to reach the Hub for one. */
export interface LoadClassifierOptions extends ClassifierOptions, HubOptions {}

/** A ViT or a ResNet as transformers saves it. */
async function loadCheckpoint(folder: string, options: ClassifierOptions, hub: HubOptions): Promise<ImageClassifier> {
  const { loadModel, openWeights, ViTForImageClassification } = await import('@sg/hf-transformers');
  const notes = readModelNotes(folder);
  if (notes.config?.model_type === 'resnet') {
    const graph = resnetGraph(folder, notes.config, openWeights(folder, hub.onWarning).tensors);
    return withNotes(new GraphClassifier(graph, sizeFor(graph.inputShape, notes, options)), notes);
  }
  const model = await loadModel(folder, hub);
  if (model instanceof ViTForImageClassification) return withNotes(new ViTClassifier(model, folder, options), notes);
  throw new FileError(folder, 'is a ViT without a head that classifies. Choose one that was trained to classify.');
}

function loadOnnx(
  file: string,
  options: ClassifierOptions,
  { onWarning = process.emitWarning }: HubOptions,
): ImageClassifier {
  const graph = readOnnxGraph(file);
  const folder = dirname(file);
  const isNested = basename(folder) === 'onnx' && !existsSync(join(folder, 'config.json'));
  const notes = tryModelNotes(isNested ? dirname(folder) : folder, onWarning);
  return withNotes(new GraphClassifier(graph, sizeFor(graph.inputShape, notes, options)), notes);
}

/**
 * Loads a classifier from a ViT or ResNet checkpoint, an ONNX file, or a TensorFlow.js `model.json`. `source` is the
 * file, its folder, or a Hub id such as `hf:microsoft/resnet-50`. Loading runs no code, and weights in other files must
 * lie within the model's folder. An unsupported op or layer is named in the error.
 */
export async function loadClassifier(source: string, options: LoadClassifierOptions = {}): Promise<ImageClassifier> {
  const { size, ...hub } = checkOptions('loadClassifier', options, ['size'], { allowOthers: true });
  // Protecting images needs no classifier, and so need not wait for this package.
  const { resolveImageModel } = await import('@sg/hf-transformers');
  const path = await resolveImageModel(source, hub);
  if (withFileErrors(path, () => statSync(path)).isDirectory()) return loadCheckpoint(path, { size }, hub);
  return /\.json$/i.test(path)
    ? new GraphClassifier(await readLayersModelGraph(path), { size })
    : loadOnnx(path, { size }, hub);
}
