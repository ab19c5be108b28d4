import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { checkOptions, FileError, sizeOf, ValueError, type HostTensor } from '@sg/foundation';
import { withFileErrors } from '@sg/foundation/node';
import { openImageFolder, IMAGE_NAME } from './image-folder';
import type { ImageSource } from './image-source';
import { openPackedImages } from './packed-images';
import {
  checkImageShape,
  decodeImage,
  fitImage,
  scaleBytes,
  type ImageShape,
  type ReadImageOptions,
} from './read-image';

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
  /** One error for each file that could not be read. These files are not counted in `size`. */
  readonly skipped: readonly FileError[];
  /** The chosen images as `[count, channels, height, width]`, from 0 to 1. */
  read(indices: ArrayLike<number>): Promise<HostTensor<Float32Array>>;
}

async function openSource(path: string, shape: ImageShape | undefined): Promise<ImageSource> {
  if (withFileErrors(path, () => statSync(path)).isDirectory()) return openImageFolder(path, shape);
  const packed = IMAGE_NAME.test(path) ? undefined : openPackedImages(path);
  if (packed) return packed;
  const image = await decodeImage(path, shape).catch((cause: unknown) => {
    if (IMAGE_NAME.test(path)) throw cause;
    const problem = 'is not an image, an IDX file or a whole CIFAR binary file. Give one of these, or a folder.';
    throw new FileError(path, problem, { cause });
  });
  return { names: [basename(path)], get: () => image };
}

/**
 * Opens a folder of images, one image, or an IDX or CIFAR binary file. A folder has labels when every image is
 * inside a subfolder, which names its class. Without `shape`, all images take the shape of the first.
 */
export async function openImageDataset(path: string, options: ReadImageOptions = {}): Promise<ImageDataset> {
  options = checkOptions('openImageDataset', options, ['shape']);
  if (options.shape) checkImageShape(options.shape);
  const { names, labels, classNames, skipped = [], get } = await openSource(path, options.shape);
  const shape = options.shape ?? (await get(0)).shape;
  const read = async (indices: ArrayLike<number>): Promise<HostTensor<Float32Array>> => {
    const data = new Float32Array(indices.length * sizeOf(shape));
    const readOne = async (index: number, row: number): Promise<void> => {
      if (names[index] === undefined)
        throw new ValueError(`${path} has ${names.length} images, so none is number ${index}.`);
      scaleBytes((await fitImage(await get(index), shape)).bytes, data, row * sizeOf(shape));
    };
    await Promise.all(Array.from(indices, readOne));
    return { data, shape: [indices.length, ...shape] };
  };
  return { size: names.length, shape, names, labels, classNames, skipped, read };
}
