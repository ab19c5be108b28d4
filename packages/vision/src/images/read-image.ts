import { checkOptions, FileError, formatShape, ValueError, type HostTensor } from '@sg/foundation';
import { fileSource } from '@sg/foundation/node';
import sharp from 'sharp';

/** The channels (1 for grey, 3 for RGB), height and width of an image. */
export type ImageShape = readonly [channels: number, height: number, width: number];

/** How to read images. */
export interface ReadImageOptions {
  /** The shape to bring an image to, by scaling it and cropping its centre. The default is its own size, in RGB. */
  shape?: ImageShape;
}

/** Pixels from 0 to 255, channel by channel. */
export interface ImageBytes {
  bytes: Uint8Array;
  shape: ImageShape;
}

export const MAX_PIXELS = 2 ** 27;
const MAX_FILE_BYTES = 2 ** 30;
const FORMATS = new Set(['jpeg', 'png', 'webp', 'gif', 'tiff', 'heif']);
const SAVE_AGAIN = 'Save it again as JPEG, PNG, WebP, AVIF, GIF or TIFF.';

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

async function render(image: ReturnType<typeof sharp>, shape: ImageShape | undefined): Promise<ImageBytes> {
  // Flattening comes first, so colours hidden under transparent pixels reach nothing.
  const flat = image.autoOrient().flatten({ background: 'white' });
  const sized = shape ? flat.resize(shape[2], shape[1], { fit: 'cover' }) : flat;
  const coloured = sized.toColourspace(shape?.[0] === 1 ? 'b-w' : 'srgb');
  const { data, info } = await coloured.raw().toBuffer({ resolveWithObject: true });
  return { bytes: transposeBytes(data, info.channels), shape: [info.channels, info.height, info.width] };
}

/** Brings pixels to another shape, in the same way as a file is read. */
export async function fitImage(image: ImageBytes, shape: ImageShape): Promise<ImageBytes> {
  if (shape.every((extent, axis) => extent === image.shape[axis])) return image;
  const [channels, height, width] = image.shape;
  const raw = { width, height, channels: channels as 1 | 3 };
  return render(sharp(transposeBytes(image.bytes, height * width), { raw }), shape);
}

/** The pixels of a file. Every failure is a {@link FileError}. */
export async function decodeImage(path: string, shape: ImageShape | undefined): Promise<ImageBytes> {
  const source = fileSource(path);
  if (source.size > MAX_FILE_BYTES) {
    throw new FileError(path, `has ${source.size} bytes, but the limit is ${MAX_FILE_BYTES}. Scale it down.`);
  }
  try {
    const image = sharp(source.read(0, source.size), { limitInputPixels: false, failOn: 'error' });
    const { format, width, height } = await image.metadata();
    if (!FORMATS.has(format)) throw new FileError(path, `is in the ${format} format, which is not read. ${SAVE_AGAIN}`);
    if (width * height > MAX_PIXELS) {
      throw new FileError(path, `has ${width} x ${height} pixels, but the limit is ${MAX_PIXELS}. Scale it down.`);
    }
    return await render(image, shape);
  } catch (cause) {
    if (cause instanceof FileError) throw cause;
    const reason = (cause as Error).message.split('\n')[0];
    throw new FileError(path, `cannot be read as an image (${reason}). ${SAVE_AGAIN}`, { cause });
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
  const { shape } = checkOptions('readImage', options, ['shape']);
  if (shape) checkImageShape(shape);
  const image = await decodeImage(path, shape);
  return { data: scaleBytes(image.bytes), shape: image.shape };
}
