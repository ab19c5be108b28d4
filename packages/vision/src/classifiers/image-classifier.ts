import { Module, Parameter } from '@sg/core-tensor';
import { checkOptions, FileError, formatShape, sizeOf, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { MAX_PIXELS, type ImageShape } from '../images/read-image';
import type { Graph } from './graph';
import { planGraph, type Step } from './plan';

/** How to load a classifier. */
export interface ClassifierOptions {
  /** The height and width of the images. Needed only for a model that leaves them free. */
  size?: readonly [height: number, width: number];
}

/**
 * A frozen classifier, through which gradients flow. It maps normalised images, `[batch, channels, height, width]`,
 * to logits, `[batch, classes]`, at any batch size. Each layer is a submodule named after its node, with `_` for
 * other signs than letters and digits. A last softmax is left out, and a batch normalization takes in the convolution
 * before it.
 */
export interface ImageClassifier extends Module<[pixelValues: tf.Tensor], tf.Tensor> {
  /** The shape of one image. */
  readonly inputShape: ImageShape;
  /** The number of classes. */
  readonly classes: number;
}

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

/** The shape to plan with, and whether the channels come last, as in a model from TensorFlow. */
function layoutOf(
  { source, inputShape: declared }: Graph,
  { size }: ClassifierOptions,
): { shape: number[]; channelsLast: boolean } {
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
  // A free batch is planned as 2, which no broadcast can be taken for.
  const batch = declared[0] ?? 2;
  if (sizeOf(sides) > MAX_PIXELS || batch > MAX_BATCH) {
    throw new FileError(
      source,
      `${found}, but the limits are ${MAX_BATCH} images of ${MAX_PIXELS} pixels. Use a smaller model.`,
    );
  }
  return { shape: channelsLast ? [batch, ...sides, declared[3]!] : [batch, declared[1]!, ...sides], channelsLast };
}

/** The steps without a last softmax, which only reshapes may follow. */
function withoutSoftmax(steps: Step[]): Step[] {
  const last = steps.findLastIndex(({ op }) => !['Identity', 'Reshape', 'Flatten', 'Squeeze'].includes(op));
  return steps[last]?.op === 'Softmax' ? steps.with(last, { ...steps[last], run: tf.clone }) : steps;
}

/** Runs a graph step by step. */
export class GraphClassifier extends Module<[pixelValues: tf.Tensor], tf.Tensor> implements ImageClassifier {
  readonly inputShape: ImageShape;
  readonly classes: number;
  private readonly wiring: {
    input: string;
    channelsLast: boolean;
    steps: { layer: string; inputs: string[]; output: string }[];
  };

  constructor(graph: Graph, options: ClassifierOptions) {
    super();
    const { shape, channelsLast } = layoutOf(graph, checkOptions('A classifier', options, ['size']));
    const plan = planGraph(graph, shape);
    this.inputShape = channelsLast ? [shape[3], shape[1], shape[2]] : [shape[1], shape[2], shape[3]];
    this.classes = sizeOf(plan.shape.slice(1));
    if (this.classes < 2 || !plan.shape.slice(1).includes(this.classes)) {
      const found = `gives ${formatShape(['batch', ...plan.shape.slice(1)])}`;
      throw new FileError(
        graph.source,
        `${found}. Export a classifier with one score for each of two or more classes.`,
      );
    }
    this.wiring = { input: graph.input, channelsLast, steps: [] };
    for (const [index, step] of withoutSoftmax(plan.steps).entries()) {
      let layer = step.name.replace(/[^\p{L}\p{N}]+/gu, '_').replace(/^_|_$/g, '') || step.op;
      while (layer in this) layer += `_${index}`;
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
    const { input, channelsLast, steps } = this.wiring;
    const layers = new Map(this.namedChildren());
    let latest = channelsLast ? tf.transpose(pixelValues, [0, 2, 3, 1]) : pixelValues;
    const values = new Map([[input, latest]]);
    for (const { layer, inputs, output } of steps) {
      latest = layers.get(layer)!.call(...inputs.map((name) => values.get(name))) as tf.Tensor;
      values.set(output, latest);
    }
    return tf.reshape(latest, [-1, this.classes]);
  }
}
