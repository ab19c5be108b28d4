import { createHash } from 'node:crypto';
import { defaultBackend, Module, type Backend, type Program } from '@sg/core-tensor';
import { checkOptions, FileError, formatShape, ValueError, type HostTensor } from '@sg/foundation';
import { readTransformFolder, writeTransformFolder, type SaveTransformOptions } from '@sg/model/node';
import {
  noiseLayerFromState,
  type BaseNoiseLayer,
  type NoiseLayerFromStateOptions,
  type NoiseLayerInputs,
} from '@sg/noise-layers';
import * as tf from '@tensorflow/tfjs-core';
import { z } from 'zod';
import type { ImageClassifier } from '../classifiers/image-classifier';
import { checkImageShape, checkResize, type ImageShape } from '../images/read-image';
import { FILTERS, type ImageResize } from '../images/resample';

/** How to make a {@link StainedGlassTransformForImages}. */
export interface ImageTransformOptions {
  /** Transforms normalised images. */
  noiseLayer: BaseNoiseLayer;
  /** The shape of one image. */
  inputShape: ImageShape;
  /** What the classifier expects subtracted from pixels of 0 to 1: one value, or one for each channel. The default is 0. */
  mean?: readonly number[];
  /** What it expects them then divided by. The default is 1. */
  std?: readonly number[];
  /** How image files are scaled for the classifier, if its preprocessor says. */
  resize?: ImageResize;
  /** The classifier that the transform fits, or the SHA-256 of its weights. */
  model?: ImageClassifier | string;
  /** JSON that describes how it was trained. */
  trainingNotes?: Record<string, unknown>;
}

const manifestSchema = z.object({
  inputShape: z.tuple([z.int(), z.int(), z.int()]),
  mean: z.array(z.number()),
  std: z.array(z.number()),
  resize: z.object({ to: z.union([z.int(), z.tuple([z.int(), z.int()])]), filter: z.enum(FILTERS) }).optional(),
  model: z.object({ sha256: z.string() }).optional(),
  noiseLayer: z.object({ formatVersion: z.int(), type: z.string(), options: z.record(z.string(), z.unknown()) }),
  training: z.record(z.string(), z.unknown()).optional(),
});

const PREFIX = 'noiseLayer.';

function fingerprint(classifier: ImageClassifier): string {
  const hash = createHash('sha256');
  for (const [, weight] of classifier.namedTensors()) hash.update(weight.read());
  return hash.digest('hex');
}

function perChannel(name: 'mean' | 'std', values: readonly number[], channels: number): number[] {
  const isValid = (value: number): boolean => Number.isFinite(value) && (name === 'mean' || value > 0);
  if ((values.length !== 1 && values.length !== channels) || !values.every(isValid)) {
    throw new ValueError(
      `"${name}" is ${formatShape(values.slice(0, 5))}, but the images have ${channels} channel(s). Give one ${name === 'std' ? 'positive ' : ''}number, or one for each channel.`,
    );
  }
  return Array.from({ length: channels }, (_, channel) => values[channel % values.length]);
}

const byChannel = (values: readonly number[]): tf.Tensor => tf.tensor([...values], [values.length, 1, 1]);

/**
 * What the owner of images runs. It takes `[batch, channels, height, width]` pixels from 0 to 1, normalises them and
 * applies the noise layer. The result goes into the classifier as it is, with no further normalisation.
 */
export class StainedGlassTransformForImages extends Module<[pixels: tf.Tensor, inputs?: NoiseLayerInputs], tf.Tensor> {
  /** Transforms normalised images. */
  noiseLayer: BaseNoiseLayer;
  /** The shape of one image. */
  readonly inputShape: ImageShape;
  /** What is subtracted from each channel. */
  readonly mean: readonly number[];
  /** What each channel is then divided by. */
  readonly std: readonly number[];
  /** How image files are scaled for it. Pass it to `readImage` or `openImageDataset`, with `inputShape`. */
  readonly resize?: ImageResize;
  /** The SHA-256 of the weights of the classifier that it fits, if known. */
  readonly model?: string;
  /** JSON that describes how it was trained. */
  trainingNotes?: Record<string, unknown>;

  private compiled?: { backend: Backend; program: Program<'pixels', 'output'> };

  constructor({ noiseLayer, inputShape, mean = [0], std = [1], resize, model, trainingNotes }: ImageTransformOptions) {
    super();
    checkImageShape(inputShape);
    if (resize) checkResize(resize, inputShape);
    this.resize = resize;
    this.noiseLayer = noiseLayer;
    this.inputShape = [...inputShape];
    this.mean = perChannel('mean', mean, inputShape[0]);
    this.std = perChannel('std', std, inputShape[0]);
    this.model = typeof model === 'object' ? fingerprint(model) : model;
    this.trainingNotes = trainingNotes;
  }

  /**
   * Opens a folder that `save` wrote. Its noise is cryptographic, even if it was trained with a seed. Loading runs no code
   * from the folder, so pass the class of a layer of your own in `layerClasses`.
   */
  static async load(
    folder: string,
    options: Pick<NoiseLayerFromStateOptions, 'layerClasses'> = {},
  ): Promise<StainedGlassTransformForImages> {
    const { layerClasses } = checkOptions('load', options, ['layerClasses']);
    const { manifest, tensors } = readTransformFolder(folder, 'image', manifestSchema);
    const { noiseLayer: state, model, training: trainingNotes, ...imageSettings } = manifest;
    const named = Object.entries(tensors).map(([name, tensor]) => [name.replace(PREFIX, ''), tensor] as const);
    try {
      const noiseLayer = noiseLayerFromState(
        { ...state, stateDict: Object.fromEntries(named) },
        { layerClasses, dropGenerator: true },
      );
      // The weights are small. Once they are read, the folder may change under a running program.
      noiseLayer.loadStateDict(noiseLayer.stateDict());
      return new StainedGlassTransformForImages({
        ...imageSettings,
        noiseLayer,
        model: model?.sha256,
        trainingNotes,
      }).eval();
    } catch (cause) {
      if (!(cause instanceof ValueError)) throw cause;
      throw new FileError(folder, `does not hold a usable transform. ${cause.message}`, { cause });
    }
  }

  /** Writes `transform.json` and `transform.safetensors`, which hold no seed and no image. */
  async save(folder: string, options: SaveTransformOptions = {}): Promise<void> {
    const { stateDict, ...noiseLayer } = this.noiseLayer.getState({ dropGenerator: true });
    const { inputShape, mean, std, resize, model, trainingNotes: training } = this;
    const manifest = { inputShape, mean, std, resize, model: model && { sha256: model }, noiseLayer, training };
    const tensors = Object.fromEntries(Object.entries(stateDict).map(([name, tensor]) => [PREFIX + name, tensor]));
    await writeTransformFolder(folder, { kind: 'image', manifest, tensors }, options);
  }

  /** Refuses a classifier other than the one that the transform was trained for. */
  checkModel(classifier: ImageClassifier): void {
    const fits = String(classifier.inputShape) === String(this.inputShape);
    if (fits && (this.model === undefined || this.model === fingerprint(classifier))) return;
    throw new ValueError(
      `The transform was trained for a classifier with ${fits ? 'other weights' : `inputs of ${formatShape(this.inputShape)}`}. Give that classifier, or train a transform for this one.`,
    );
  }

  /** The protected images in the classifier's units, as a new tensor. */
  forward(pixels: tf.Tensor, inputs: NoiseLayerInputs = {}): tf.Tensor {
    this.checkShape(pixels.shape);
    return this.noiseLayer.call(this.normalize(pixels), inputs);
  }

  /** Pixels from 0 to 1 in the classifier's units, without any noise, as a new tensor. */
  normalize(pixels: tf.Tensor): tf.Tensor {
    return tf.tidy(() => tf.div(tf.sub(pixels, byChannel(this.mean)), byChannel(this.std)));
  }

  /** The inverse of `normalize`, as a new tensor. Protected values may lie outside 0 to 1. */
  denormalize(values: tf.Tensor): tf.Tensor {
    return tf.tidy(() => tf.add(tf.mul(values, byChannel(this.std)), byChannel(this.mean)));
  }

  /** Transforms a batch of pixels from 0 to 1 on the default backend, with fresh noise at each call. */
  async protect(pixels: HostTensor): Promise<HostTensor<Float32Array>> {
    this.checkShape(pixels.shape);
    // Pixels of 0 to 255 would meet noise that is 255 times too weak.
    if (!(pixels.data instanceof Float32Array) || !pixels.data.every((value) => value >= -0.001 && value <= 1.001)) {
      throw new ValueError(
        'Pixels must be float32 values from 0 to 1. Divide bytes by 255, and do not normalise them.',
      );
    }
    const backend = defaultBackend();
    if (this.compiled?.backend !== backend) {
      void this.compiled?.program.dispose();
      const program = backend.compile<'pixels', 'output'>((inputs) => ({ output: this.call(inputs.pixels) }), {
        freeAxes: { pixels: ['batch', null, null, null] },
      });
      this.compiled = { backend, program };
    }
    return (await this.compiled.program.run({ pixels })).output as HostTensor<Float32Array>;
  }

  /** What `protect` gave, on the scale of pixels, for `encodePng` or `contactSheet`. */
  toPixels({ data, shape }: HostTensor): HostTensor<Float32Array> {
    const [channels, height, width] = this.inputShape;
    const pixels = new Float32Array(data.length);
    for (let i = 0; i < pixels.length; i++) {
      const channel = Math.floor(i / (height * width)) % channels;
      pixels[i] = data[i] * this.std[channel] + this.mean[channel];
    }
    return { data: pixels, shape };
  }

  /** Frees the weights' backend memory and the compiled program. */
  override dispose(): void {
    super.dispose();
    void this.compiled?.program.dispose();
    this.compiled = undefined;
  }

  private checkShape(shape: readonly number[]): void {
    if (String(shape.slice(1)) === String(this.inputShape)) return;
    throw new ValueError(
      `The transform takes ${formatShape(['batch', ...this.inputShape])}, but the images are ${formatShape(shape)}. Read them with its inputShape as "shape".`,
    );
  }
}
