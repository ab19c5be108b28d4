import { Module, Parameter } from '@sg/core-tensor';
import { checkOptions, FileError, formatShape, sizeOf, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { MAX_PIXELS, type ImageShape } from '../images/read-image';
import type { ImageResize } from '../images/resample';
import type { Graph } from './graph';
import { planGraph, type Step } from './plan';
import { withoutProbabilities } from './scores';

/** How to load a classifier. */
export interface ClassifierOptions {
  /** The height and width of the images. Needed only for a model that leaves them free. */
  size?: readonly [height: number, width: number];
}

/**
 * A frozen classifier, through which gradients flow. It maps normalised images, `[batch, channels, height, width]`,
 * to logits, `[batch, classes]`, at any batch size. Each layer of a graph is a submodule named after its node, with `_`
 * for other signs than letters and digits. A last softmax or sigmoid is left out, and a batch normalization takes in
 * the convolution before it. A model with one logit `z` has two classes, with the logits `[0, z]`.
 */
export interface ImageClassifier extends Module<[pixelValues: tf.Tensor], tf.Tensor> {
  /** The shape of one image. */
  readonly inputShape: ImageShape;
  /** The number of classes. */
  readonly classes: number;
  /** The name of each class, if its `config.json` has them. */
  readonly labels?: readonly string[];
  /** What it expects subtracted from pixels of 0 to 1, if it has a `preprocessor_config.json`. */
  readonly mean?: readonly number[];
  /** What it expects them then divided by. */
  readonly std?: readonly number[];
  /** How that file scales images. Pass it to `readImage` or `openImageDataset`, with `inputShape`. */
  readonly resize?: ImageResize;
}

/** The fields that a classifier may be given after it is made. */
const NOTES = ['labels', 'mean', 'std', 'resize'];
const MAX_BATCH = 2 ** 16;

class GraphLayer extends Module<tf.Tensor[], tf.Tensor> {
  weights: Parameter[];
  private readonly step: { isWeight: boolean[]; run: Step['run'] };

  constructor({ inputs, run }: Step) {
    super();
    const constants = inputs.filter((input) => typeof input !== 'string');
    this.weights = constants.map((constant) => Parameter.from(constant, { requiresGrad: false }));
    this.step = { isWeight: inputs.map((input) => typeof input !== 'string'), run };
  }

  forward(...inputs: tf.Tensor[]): tf.Tensor {
    const weights = this.weights.map((weight) => weight.value);
    return this.step.run(...this.step.isWeight.map((isWeight) => (isWeight ? weights : inputs).shift()!));
  }
}

/** The declared shape. Optimum leaves even the channels free, and then the first convolution tells them. */
function withChannels({ input, inputShape, nodes, constants }: Graph): (number | null)[] {
  if (inputShape.length !== 4 || inputShape[1] !== null || inputShape[3] === 1 || inputShape[3] === 3)
    return inputShape;
  const first = nodes.find(({ op }) => op === 'Conv');
  const isTransposed = nodes.some(({ op, inputs }) => op === 'Transpose' && inputs[0] === input);
  return isTransposed ? inputShape : inputShape.with(1, constants.get(first?.inputs[1] ?? '')?.shape[1] ?? null);
}

/** The shape to plan with, and whether the channels come last, as in a model from TensorFlow. */
function layoutOf(graph: Graph, { size }: ClassifierOptions): { shape: number[]; channelsLast: boolean } {
  const { source } = graph;
  const declared = withChannels(graph);
  const isChannels = (extent: number | null): boolean => extent === 1 || extent === 3;
  const found = `takes ${formatShape(declared.slice(0, 8).map((extent) => extent ?? 'any'))}`;
  if (declared.length !== 4 || !(isChannels(declared[1]) || isChannels(declared[3]))) {
    throw new FileError(source, `${found}. Export a classifier of [batch, 1 or 3 channels, height, width].`);
  }
  const channelsLast = !isChannels(declared[1]);
  const first = channelsLast ? 1 : 2;
  const sides = [0, 1].map((axis) => declared[first + axis] ?? size?.[axis]);
  if (!sides.every((side): side is number => Number.isInteger(side) && side! > 0)) {
    throw new FileError(source, `${found}, so the size of its images is open. Give their height and width as "size".`);
  }
  if (size && String(size) !== String(sides)) {
    throw new FileError(source, `${found}, but "size" is ${formatShape(size)}. Leave "size" out.`);
  }
  const batch = declared[0] ?? 1;
  if (sizeOf(sides) > MAX_PIXELS || batch > MAX_BATCH) {
    throw new FileError(
      source,
      `${found}, but the limits are ${MAX_BATCH} images of ${MAX_PIXELS} pixels. Use a smaller model.`,
    );
  }
  return { shape: channelsLast ? [batch, ...sides, declared[3]!] : [batch, declared[1]!, ...sides], channelsLast };
}

/** `[batch, classes]` scores as they are. One score `z` becomes `[0, z]`, whose softmax is its sigmoid. */
export function asLogits(scores: tf.Tensor): tf.Tensor {
  return scores.shape[1] === 1 ? tf.concat([tf.zerosLike(scores), scores], 1) : scores;
}

/** Runs a graph step by step. */
export class GraphClassifier extends Module<[pixelValues: tf.Tensor], tf.Tensor> implements ImageClassifier {
  readonly inputShape: ImageShape;
  readonly classes: number;
  private readonly wiring: {
    input: string;
    channelsLast: boolean;
    isSingle: boolean;
    scores: number;
    steps: { layer: string; inputs: string[]; output: string }[];
  };

  constructor(graph: Graph, options: ClassifierOptions) {
    super();
    const { shape, channelsLast } = layoutOf(graph, checkOptions('A classifier', options, ['size']));
    const plan = planGraph(graph, shape);
    this.inputShape = channelsLast ? [shape[3], shape[1], shape[2]] : [shape[1], shape[2], shape[3]];
    const scores = sizeOf(plan.shape) / shape[0];
    if (scores > 1 && !plan.shape.includes(scores)) {
      const found = `gives ${formatShape(['batch', ...plan.shape.slice(1)])}`;
      throw new FileError(graph.source, `${found}. Export a classifier with one score for each class.`);
    }
    this.classes = Math.max(scores, 2);
    this.wiring = { input: graph.input, channelsLast, isSingle: plan.isSingle, scores, steps: [] };
    for (const [index, step] of withoutProbabilities(plan.steps).entries()) {
      let layer = step.name.replace(/[^\p{L}\p{N}]+/gu, '_').replace(/^_|_$/g, '') || step.op;
      while (layer in this || NOTES.includes(layer)) layer += `_${index}`;
      Object.assign(this, { [layer]: new GraphLayer(step) });
      const inputs = step.inputs.filter((input) => typeof input === 'string');
      this.wiring.steps.push({ layer, inputs, output: step.output });
    }
  }

  forward(pixelValues: tf.Tensor): tf.Tensor {
    if (String(pixelValues.shape.slice(1)) !== String(this.inputShape)) {
      const [wanted, found] = [['batch', ...this.inputShape], pixelValues.shape].map(formatShape);
      throw new ValueError(`The classifier takes ${wanted}, but its input is ${found}. Resize the images.`);
    }
    if (!this.wiring.isSingle) return asLogits(this.runSteps(pixelValues));
    return asLogits(tf.concat(tf.split(pixelValues, pixelValues.shape[0]).map((image) => this.runSteps(image))));
  }

  private runSteps(pixelValues: tf.Tensor): tf.Tensor {
    const { input, channelsLast, scores, steps } = this.wiring;
    const layers = new Map(this.namedChildren());
    let latest = channelsLast ? tf.transpose(pixelValues, [0, 2, 3, 1]) : pixelValues;
    const values = new Map([[input, latest]]);
    for (const { layer, inputs, output } of steps) {
      latest = layers.get(layer)!.call(...inputs.map((name) => values.get(name))) as tf.Tensor;
      values.set(output, latest);
    }
    return tf.reshape(latest, [-1, scores]);
  }
}
