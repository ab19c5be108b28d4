import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { FileError, sizeOf, ValueError, type HostTensor } from '@sg/foundation';
import { withFileErrors } from '@sg/foundation/node';
import { isImageName, openImageFolder } from './image-folder';
import type { ImageSource } from './image-source';
import { openPackedImages } from './packed-images';
import {
  checkReadOptions,
  decodeImage,
  fitImage,
  scaleBytes,
  type ImageShape,
  type ReadImageOptions,
} from './read-image';
import type { ImageResize } from './resample';

/** Images of one shape, in a fixed order. */
export interface ImageDataset {
  /** The number of images. */
  readonly size: number;
  /** The shape of each. */
  readonly shape: ImageShape;
  /** Each image's path within its folder, or its number within its file. */
  readonly names: readonly string[];
  /** Each image's class, if the data has labels. */
  readonly labels?: Int32Array;
  /** The folder names that the labels stand for, unless the folders are named by number. */
  readonly classNames?: readonly string[];
  /** How the images are scaled, if as a model's preprocessor says. */
  readonly resize?: ImageResize;
  /** What is doubtful about the labels that the folders give. */
  readonly warnings?: readonly string[];
  /** One error for each file that could not be read. These files are not counted in `size`. */
  readonly skipped: readonly FileError[];
  /** The chosen images as `[count, channels, height, width]`, from 0 to 1. */
  read(indices: ArrayLike<number>): Promise<HostTensor<Float32Array>>;
}

async function openSource(path: string, options: ReadImageOptions): Promise<ImageSource> {
  if (withFileErrors(path, () => statSync(path)).isDirectory()) return openImageFolder(path, options);
  const packed = isImageName(path) ? undefined : openPackedImages(path);
  if (packed) return packed;
  const image = await decodeImage(path, options).catch((cause: unknown) => {
    if (isImageName(path) || !/unsupported image format/.test((cause as Error).message)) throw cause;
    const problem = 'is not an image, an IDX file or a whole CIFAR binary file. Give one of these, or a folder.';
    throw new FileError(path, problem, { cause });
  });
  return { names: [basename(path)], isFitted: true, get: () => image };
}

/**
 * Opens a folder of images, one image, or an IDX or CIFAR binary file. A folder has labels when every image is
 * inside a subfolder, which names its class. Folders such as `train` and `val` are looked through.
 * Without `shape`, all images take the shape of the first.
 */
export async function openImageDataset(path: string, options: ReadImageOptions = {}): Promise<ImageDataset> {
  options = checkReadOptions('openImageDataset', options);
  const { names, labels, classNames, warnings = [], skipped = [], isFitted, get } = await openSource(path, options);
  const shape = options.shape ?? (await get(0)).shape;
  const read = async (indices: ArrayLike<number>): Promise<HostTensor<Float32Array>> => {
    const data = new Float32Array(indices.length * sizeOf(shape));
    const readOne = async (index: number, row: number): Promise<void> => {
      if (names[index] === undefined)
        throw new ValueError(`${path} has ${names.length} images, so none is number ${index}.`);
      const image = isFitted ? await get(index) : await fitImage(await get(index), { ...options, shape });
      scaleBytes(image.bytes, data, row * sizeOf(shape));
    };
    await Promise.all(Array.from(indices, readOne));
    return { data, shape: [indices.length, ...shape] };
  };
  return { size: names.length, shape, names, labels, classNames, resize: options.resize, warnings, skipped, read };
}
