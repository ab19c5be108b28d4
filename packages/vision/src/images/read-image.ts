import { checkOptions, FileError, formatShape, ValueError, type HostTensor } from '@sg/foundation';
import { fileSource } from '@sg/foundation/node';
import sharp, { type Metadata } from 'sharp';
import { CAMERA_RAW, describeOtherFormat, SAVE_AGAIN } from './other-formats';
import { FILTERS, resample, type ImageResize } from './resample';

/** The channels (1 for grey, 3 for RGB), height and width of an image. */
export type ImageShape = readonly [channels: number, height: number, width: number];

/** How to read images. */
export interface ReadImageOptions {
  /** The shape to bring an image to, by scaling it and cropping its centre. The default is its own size, in RGB. */
  shape?: ImageShape;
  /** The `resize` of a classifier or a transform. By default an image is scaled just to cover `shape`. */
  resize?: ImageResize;
  /** Reads as that version did, for its checkpoints: grey is luminance, and the outermost folders are the classes. */
  asVersion?: '0.1';
}

/** Pixels from 0 to 255, channel by channel. */
export interface ImageBytes {
  bytes: Uint8Array;
  shape: ImageShape;
}

export const MAX_PIXELS = 2 ** 27;
const MAX_FILE_BYTES = 2 ** 30;
const FORMATS = new Set(['jpeg', 'png', 'webp', 'gif', 'tiff', 'heif']);
const MAX_RESIZED_SIDE = 2 ** 14;

/** Refuses a shape that no image can have. */
export function checkImageShape(shape: readonly number[]): asserts shape is ImageShape {
  const [channels, height, width] = shape;
  const isWhole = shape.length === 3 && shape.every((extent) => Number.isInteger(extent) && extent > 0);
  if (!isWhole || (channels !== 1 && channels !== 3) || height * width > MAX_PIXELS) {
    throw new ValueError(
      `An image has the shape [1 or 3 channels, height, width] and at most ${MAX_PIXELS} pixels, but this is ${formatShape(shape)}.`,
    );
  }
}

/** Swaps the two axes of a table of bytes, which turns interleaved channels into planes, and back. */
export function transposeBytes(bytes: Uint8Array | Uint8ClampedArray, columns: number): Uint8Array {
  const rows = bytes.length / columns;
  const swapped = new Uint8Array(bytes.length);
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++) swapped[column * rows + row] = bytes[row * columns + column];
  }
  return swapped;
}

/** Refuses options that are unknown, or that do not fit each other. */
export function checkReadOptions(owner: string, given: ReadImageOptions): ReadImageOptions {
  const options = checkOptions(owner, given, ['shape', 'resize', 'asVersion']);
  if (options.shape) checkImageShape(options.shape);
  if (options.resize) checkResize(options.resize, options.shape);
  return options;
}

/** Refuses a `resize` that would leave an image smaller than `shape`. */
export function checkResize({ to, filter }: ImageResize, shape: ImageShape | undefined): void {
  const sides = typeof to === 'number' ? [to, to] : [...(to ?? [])];
  const covers = (side: number, axis: number): boolean =>
    Number.isInteger(side) && side >= shape![1 + axis] && side <= MAX_RESIZED_SIDE;
  if (shape && sides.length === 2 && sides.every(covers) && FILTERS.includes(filter)) return;
  throw new ValueError(
    `"resize" needs a "shape", a size "to" from the shape's up to ${MAX_RESIZED_SIDE}, and a "filter" among ${FILTERS.join(', ')}. Give a classifier's or a transform's own.`,
  );
}

/** Interleaved RGB as grey, with the weights of ITU-R BT.601 on the stored values, as Pillow and OpenCV have them. */
function luma(rgb: Uint8Array): Uint8Array {
  const grey = new Uint8Array(rgb.length / 3);
  for (let i = 0; i < grey.length; i++)
    grey[i] = (19595 * rgb[3 * i] + 38470 * rgb[3 * i + 1] + 7471 * rgb[3 * i + 2] + 0x8000) >> 16;
  return grey;
}

async function render(image: ReturnType<typeof sharp>, options: ReadImageOptions): Promise<ImageBytes> {
  const { shape, resize, asVersion } = options;
  const isGrey = shape?.[0] === 1;
  // Flattening comes first, so colours hidden under transparent pixels reach nothing.
  const flat = image.autoOrient().flatten({ background: 'white' });
  const sized = shape && !resize ? flat.resize(shape[2], shape[1], { fit: 'cover' }) : flat;
  const coloured = sized.toColourspace(isGrey && asVersion === '0.1' ? 'b-w' : 'srgb');
  const { data, info } = await coloured.raw().toBuffer({ resolveWithObject: true });
  const pixels = isGrey && info.channels === 3 ? luma(data) : data;
  const result = shape ?? [3, info.height, info.width];
  const [channels, ...sides] = result;
  const fitted = resize ? resample(pixels, [info.height, info.width, channels], resize, sides) : pixels;
  return { bytes: transposeBytes(fitted, channels), shape: result };
}

/** Brings pixels to another shape, in the same way as a file is read. */
export async function fitImage(image: ImageBytes, options: ReadImageOptions): Promise<ImageBytes> {
  if (!options.resize && String(options.shape) === String(image.shape)) return image;
  const [channels, height, width] = image.shape;
  const raw = { width, height, channels: channels as 1 | 3 };
  return render(sharp(transposeBytes(image.bytes, height * width), { raw }), options);
}

/** Why an image whose header is readable would still be misread, or is too large. */
function problemOf({ format, width, height, depth }: Metadata): string | undefined {
  if (!FORMATS.has(format)) return `is in the ${format} format, which is not read. ${SAVE_AGAIN}`;
  if (width * height > MAX_PIXELS)
    return `has ${width} x ${height} pixels, but the limit is ${MAX_PIXELS}. Scale it down.`;
  if (depth === 'uchar' || depth === 'ushort') return undefined;
  return `holds values of the type ${depth}, which have no fixed black and white. Save it again with 8 or 16 bits, unsigned.`;
}

/** The pixels of a file. Every failure is a {@link FileError}. */
export async function decodeImage(path: string, options: ReadImageOptions): Promise<ImageBytes> {
  const source = fileSource(path);
  if (source.size > MAX_FILE_BYTES) {
    throw new FileError(path, `has ${source.size} bytes, but the limit is ${MAX_FILE_BYTES}. Scale it down.`);
  }
  if (CAMERA_RAW.test(path)) throw new FileError(path, `is a camera's raw file, which is not read. ${SAVE_AGAIN}`);
  try {
    const image = sharp(source.read(0, source.size), { limitInputPixels: false, failOn: 'error' });
    const problem = problemOf(await image.metadata());
    if (problem) throw new FileError(path, problem);
    return await render(image, options);
  } catch (cause) {
    if (cause instanceof FileError) throw cause;
    const reason = (cause as Error).message.split('\n')[0];
    const problem = describeOtherFormat(source) ?? `cannot be read as an image (${reason}). ${SAVE_AGAIN}`;
    throw new FileError(path, problem, { cause });
  }
}

/** Writes `bytes / 255` into `values`, from `offset` on. */
export function scaleBytes(bytes: Uint8Array, values = new Float32Array(bytes.length), offset = 0): Float32Array {
  for (let i = 0; i < bytes.length; i++) values[offset + i] = bytes[i] / 255;
  return values;
}

/**
 * Reads a JPEG, PNG, WebP, AVIF, GIF or TIFF file as `[channels, height, width]` values from 0 to 1, in 256 levels.
 * The image is turned upright, converted to sRGB and laid on white; no metadata is kept. The limit is 2^27 pixels.
 */
export async function readImage(path: string, options: ReadImageOptions = {}): Promise<HostTensor<Float32Array>> {
  const image = await decodeImage(path, checkReadOptions('readImage', options));
  return { data: scaleBytes(image.bytes), shape: image.shape };
}
