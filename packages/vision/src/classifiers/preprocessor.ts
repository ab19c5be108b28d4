import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { FileError } from '@sg/foundation';
import { readJsonFile } from '@sg/foundation/node';
import { z } from 'zod';
import { FILTERS, type ImageResize } from '../images/resample';

type Sides = readonly [height: number, width: number];

/** What a `preprocessor_config.json` does to an image. */
export interface Preprocessor {
  /** The size of the result, unless that is the image's own. */
  size?: Sides;
  resize?: ImageResize;
  /** For pixels of 0 to 1. */
  mean: number[];
  std: number[];
}

const side = z
  .int()
  .min(1)
  .max(2 ** 14);
const sizeEntry = z.union([
  side,
  z.tuple([side, side]),
  z.strictObject({ height: side, width: side }).transform(({ height, width }): Sides => [height, width]),
  z.strictObject({ shortest_edge: side }),
]);
const perChannel = (value: z.ZodNumber): z.ZodType<number[]> =>
  z.union([value.transform((one) => [one]), z.array(value).min(1).max(3)]);

const schema = z.object({
  do_resize: z.boolean().default(true),
  size: sizeEntry,
  resample: z.int().min(0).max(5).default(3),
  crop_pct: z.number().gt(0).max(1).default(0.875),
  do_center_crop: z.boolean().default(false),
  crop_size: sizeEntry.default(224),
  do_rescale: z.boolean().default(true),
  rescale_factor: z
    .number()
    .positive()
    .default(1 / 255),
  do_normalize: z.boolean().default(true),
  image_mean: perChannel(z.number()).default([0.5]),
  image_std: perChannel(z.number().positive()).default([0.5]),
  do_pad: z.literal(false).optional(),
});

/** The defaults in which transformers' classes differ. Where they name a shortest edge, so does a bare number. */
const CLASSES: Record<string, Partial<z.input<typeof schema>>> = {
  Beit: { size: 224 },
  ConvNext: { size: { shortest_edge: 384 } },
  DeiT: { size: 256, do_center_crop: true },
  MobileNetV1: { size: { shortest_edge: 256 }, do_center_crop: true, resample: 2 },
  MobileNetV2: { size: { shortest_edge: 256 }, do_center_crop: true, resample: 2 },
  ViT: { size: 224, resample: 2 },
};
const CLASS_OF_MODEL: Record<string, string> = { vit: 'ViT', resnet: 'ConvNext', convnext: 'ConvNext' };
/** From this size on, ConvNeXt's class stretches an image instead of cropping it. */
const CONVNEXT_UNCROPPED = 384;

/** Parses the entries of a JSON object, where null means that one is not given. An error names the entry. */
export function parseConfig<Value>(file: string, schema: z.ZodType<Value>, entries: unknown): Value {
  const { data, error } = schema.safeParse(withoutNulls(entries));
  if (!error) return data;
  const [{ path, message }] = error.issues;
  throw new FileError(file, `its entry "${path.join('.')}" is not valid or not supported (${message}). Correct it.`);
}

function withoutNulls(value: unknown): unknown {
  if (typeof value !== 'object' || !value || Array.isArray(value)) return value;
  const given = Object.entries(value).filter(([, entry]) => entry !== null);
  return Object.fromEntries(given.map(([key, entry]) => [key, withoutNulls(entry)]));
}

const sidesOf = (size: z.output<typeof sizeEntry>): Sides =>
  typeof size === 'number' ? [size, size] : 'shortest_edge' in size ? sidesOf(size.shortest_edge) : size;

function geometryOf(name: string, entries: z.output<typeof schema>): { size?: Sides; to?: ImageResize['to'] } {
  const { size, do_resize: resizes, do_center_crop: crops } = entries;
  const crop = crops ? sidesOf(entries.crop_size) : undefined;
  if (!resizes) return { size: crop };
  const sides = sidesOf(size);
  const isEdge = typeof size === 'number' ? typeof CLASSES[name].size === 'object' : 'shortest_edge' in size;
  if (!isEdge || (name === 'ConvNext' && sides[0] >= CONVNEXT_UNCROPPED)) return { size: crop ?? sides, to: sides };
  return { size: crop ?? sides, to: name === 'ConvNext' ? Math.floor(sides[0] / entries.crop_pct) : sides[0] };
}

/** The preprocessor in a model's folder, if it has one. `modelType` decides its class if the file names none. */
export function readPreprocessor(folder: string, modelType: unknown): Preprocessor | undefined {
  const file = join(folder, 'preprocessor_config.json');
  if (!existsSync(file)) return undefined;
  const given = withoutNulls(readJsonFile(file)) as Record<string, unknown> | null;
  const type = given?.image_processor_type ?? given?.feature_extractor_type ?? CLASS_OF_MODEL[String(modelType)];
  const name = String(type ?? 'ViT').replace(/(ImageProcessor|FeatureExtractor)(Fast|Pil)?$/, '');
  if (!Object.hasOwn(CLASSES, name)) {
    const known = Object.keys(CLASSES).join(', ');
    throw new FileError(file, `is for ${JSON.stringify(name.slice(0, 60))}, but only these are read: ${known}.`);
  }
  const entries = parseConfig(file, schema, { ...CLASSES[name], ...given });
  const { size, to } = geometryOf(name, entries);
  if (size && to && sidesOf(to).some((extent, axis) => extent < size[axis])) {
    throw new FileError(file, 'has a "crop_size" above its "size", so it would pad the images. Correct it.');
  }
  // The white of an image, after rescaling. Rounding takes 255 times the stored 1/255 back to 1.
  const white = Number((255 * (entries.do_rescale ? entries.rescale_factor : 1)).toPrecision(12));
  const [mean, std] = entries.do_normalize ? [entries.image_mean, entries.image_std] : [[0], [1]];
  return {
    size,
    resize: to === undefined ? undefined : { to, filter: FILTERS[entries.resample] },
    mean: mean.map((value) => value / white),
    std: std.map((value) => value / white),
  };
}

/** The preprocessor's `resize` for a model that takes images of `size`, cropping the same share. */
export function resizeFor({ size: own, resize }: Preprocessor, size: Sides): ImageResize | undefined {
  if (!own || !resize) return undefined;
  const [height, width] = sidesOf(resize.to).map((extent, axis) => Math.floor((extent * size[axis]) / own[axis]));
  return { ...resize, to: typeof resize.to === 'number' ? Math.max(height, width) : [height, width] };
}
