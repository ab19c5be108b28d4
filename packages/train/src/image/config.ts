import { readConfigFile, type DecodeOptions } from '@sg/data';
import { ValueError } from '@sg/foundation';
import { z } from 'zod';
import { overlayConfig, parseSettings, runConfigFields, type RunConfig } from '../run/config';

/** The settings that decide what an image transform becomes. A config file holds the same keys. */
export interface ImageTrainingConfig extends RunConfig {
  /** The family: noise for each pixel (`cloak`, the default), computed from each `patch`, or on each patch's `frequency` coefficients. */
  layer?: 'cloak' | 'patch' | 'frequency';
  /** What the classifier expects subtracted from pixels of 0 to 1. The default is its preprocessor's, or else ImageNet's for colour and 0 for grey. */
  mean?: readonly number[];
  /** What it expects them then divided by. The default is found likewise, and is 1 for grey. */
  std?: readonly number[];
  /** The height and width of the images, for a model file that leaves them free. */
  size?: readonly [height: number, width: number];
  /** Trains a `patch` or `frequency` layer against a denoiser, with this weight on the denoiser's error. More hides more, and costs more accuracy. */
  denoiserWeight?: number;
  /** Pins the mean standard deviation of the noise, in the classifier's units. The default is 0.5. */
  meanStd?: number;
  /** In place of `meanStd`, lowers the Cloak loss with this weight on the noise, from 0 to 1. */
  alpha?: number;
  /** The least and the greatest standard deviation. The default is `[0.0001, 2]`, and `[0.02, 2]` against a denoiser. */
  scale?: readonly [min: number, max: number];
  /** The weight of a penalty on MS-SSIM between clean and protected images. The default is 0. */
  msSsimWeight?: number;
  /** The weight of a penalty on their squared correlation. The default is 0. */
  pearsonWeight?: number;
  /** Learns the noise in the first half of the run, then freezes it, applies `mask` and tunes the means. */
  twoStep?: boolean;
  /** The share of the values to hide, the noisiest first. The default is 0.25 with `twoStep`, and otherwise none. */
  mask?: number;
  /** For `patch` and `frequency`: one mask for all images, whose hidden values have no effect on what is sent. It turns `twoStep` on, unless that is set. */
  sealMask?: boolean;
  /** The side of a patch. The default is 4, or 8 for images from 64 pixels a side. */
  patchSize?: number;
  /** The range to clamp the output into, in the classifier's units. By default there is none. */
  valueRange?: readonly [min: number, max: number];
  /** Whether the frequency layer sends each patch's average colour in the clear. The default is false. */
  preserveAverageColor?: boolean;
  /** What the classifier should still say: the labels of the `data`, or what the `model` says of the clean image. The default is the labels, if they fit. */
  labels?: 'data' | 'model';
  /** The number of images in a batch. The default is 32, or 8 for images from 128 pixels a side. */
  batchSize?: number;
  /** The number of steps. The default is 1500, unless `minutes` is given. */
  steps?: number;
  /** The peak learning rate. The default is 0.05. */
  learningRate?: number;
}

const positive = z.number().positive();
const count = z.int().positive();
const share = z.number().min(0).max(1);
const numbers = z.union([z.number().transform((value) => [value]), z.array(z.number())]);

const schema = z
  .strictObject({
    ...runConfigFields,
    layer: z.enum(['cloak', 'patch', 'frequency']),
    mean: numbers,
    std: numbers,
    size: z.tuple([count, count]),
    denoiserWeight: positive,
    meanStd: positive,
    alpha: share,
    scale: z.tuple([z.number().min(0), positive]),
    msSsimWeight: z.number().min(0),
    pearsonWeight: z.number().min(0),
    twoStep: z.boolean(),
    mask: share.lt(1),
    sealMask: z.boolean(),
    patchSize: count,
    valueRange: z.tuple([z.number(), z.number()]),
    preserveAverageColor: z.boolean(),
    labels: z.enum(['data', 'model']),
  })
  .partial() satisfies z.ZodType<ImageTrainingConfig>;

type Defaulted = 'layer' | 'scale' | 'msSsimWeight' | 'pearsonWeight' | 'twoStep' | 'learningRate';

/** A config with the defaults that do not depend on the model or the data. */
export type CheckedImageConfig = ImageTrainingConfig & Required<Pick<ImageTrainingConfig, Defaulted>>;

/** The same with those that depend on the model. */
export type ImageSettings = CheckedImageConfig & { batchSize: number };

export function defaultBatchSize([, ...sides]: readonly number[]): number {
  return Math.min(...sides) < 128 ? 32 : 8;
}

/** Each of these sets the strength of the noise, so one replaces the other. */
export const NOISE_STRENGTHS = ['denoiserWeight', 'meanStd', 'alpha'] as const;

/** The settings that have no effect once an option brings the user's own code. */
const REPLACED_BY = {
  noiseLayer: [
    'layer',
    'patchSize',
    'valueRange',
    'preserveAverageColor',
    'mask',
    'sealMask',
    'twoStep',
    'denoiserWeight',
  ],
  recipe: [...NOISE_STRENGTHS, 'msSsimWeight', 'pearsonWeight', 'twoStep'],
} as const;

/** The options that bring the user's own code. */
export type OwnParts = Partial<Record<keyof typeof REPLACED_BY, unknown>>;

function replacedSettings(own: OwnParts): { option: string; key: keyof ImageTrainingConfig }[] {
  const given = (['noiseLayer', 'recipe'] as const).filter((option) => own[option] !== undefined);
  return given.flatMap((option) => REPLACED_BY[option].map((key) => ({ option, key })));
}

/** The settings that have an effect, for checkpoints and the saved transform. */
export function settingsInEffect(settings: ImageSettings, own: OwnParts): ImageSettings {
  return { ...settings, ...Object.fromEntries(replacedSettings(own).map(({ key }) => [key, undefined])) };
}

/**
 * Reads an {@link ImageTrainingConfig} from a JSON file. An error names the line of a bad or unknown setting.
 *
 * @param options - `overrides` win over the file, as the flags of a command do.
 */
export function readImageTrainingConfig(
  path: string,
  { overrides = {}, ...decoding }: DecodeOptions & { overrides?: ImageTrainingConfig } = {},
): ImageTrainingConfig {
  return overlayConfig<ImageTrainingConfig>(readConfigFile(path, { ...decoding, schema }), overrides, [
    NOISE_STRENGTHS,
  ]);
}

/** Checks a config, and fills in its defaults. */
export function resolveImageConfig(given: ImageTrainingConfig, own: OwnParts = {}): CheckedImageConfig {
  const config = parseSettings(schema, given, 'An image run');
  const { name, build } = Object(own.recipe) as Record<string, unknown>;
  if (own.recipe !== undefined && (typeof name !== 'string' || typeof build !== 'function')) {
    throw new ValueError('For images, "recipe" must be an object with a "name" and a function "build".');
  }
  const replaced = replacedSettings(own).find(({ key }) => config[key] !== undefined);
  if (replaced)
    throw new ValueError(`"${replaced.key}" has no effect beside "${replaced.option}". Remove one of them.`);
  const [strength, rival] = NOISE_STRENGTHS.filter((key) => config[key] !== undefined);
  if (rival) throw new ValueError(`"${strength}" and "${rival}" both set the strength of the noise. Give one of them.`);
  const { layer = 'cloak', denoiserWeight, sealMask, twoStep = sealMask ?? false, minutes } = config;
  const { scale = [denoiserWeight ? 0.02 : 0.0001, 2] } = config;
  const meanStd = strength ? config.meanStd : 0.5;
  if (meanStd !== undefined && !(scale[0] < meanStd && meanStd < scale[1])) {
    throw new ValueError(
      `"meanStd" is ${meanStd}, but "scale" keeps the noise between ${scale.join(' and ')}. Change one of them.`,
    );
  }
  const ofPatches = layer === 'cloak' ? (['patchSize', 'denoiserWeight', 'sealMask'] as const) : [];
  const unused = [...ofPatches, layer !== 'frequency' && 'preserveAverageColor'] as const;
  const stray = unused.find((key) => key && config[key] !== undefined);
  if (stray) throw new ValueError(`The ${layer} layer has no "${stray}". Remove it, or choose another layer.`);
  return {
    ...config,
    layer,
    scale,
    twoStep,
    meanStd,
    msSsimWeight: config.msSsimWeight ?? 0,
    pearsonWeight: config.pearsonWeight ?? 0,
    mask: config.mask ?? (twoStep ? 0.25 : undefined),
    steps: config.steps ?? (minutes === undefined ? 1500 : undefined),
    learningRate: config.learningRate ?? 0.05,
  };
}
