import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, extname, join, sep } from 'node:path';
import { saveSafetensors } from '@sg/core-tensor/node';
import { checkOptions, FileError, sizeOf, type HostTensor } from '@sg/foundation';
import { checkWritable, writeFileAtomic, writeFolderAtomic } from '@sg/foundation/node';
import { openImageDataset, type ImageDataset } from '../images/image-dataset';
import { encodePng } from '../images/png';
import type { StainedGlassTransformForImages } from './stained-glass-transform-for-images';

/** How to write protected images. */
export interface ProtectImageFilesOptions {
  /**
   * `tensors` are exact, and go into the classifier as they are. A `png` is a preview, clipped and rounded. The default
   * is `png` if `out` ends in `.png`, and otherwise `tensors`.
   */
  format?: 'tensors' | 'png';
  /** Replaces what is already at `out`. */
  overwrite?: boolean;
}

/** What {@link protectImageFiles} did. */
export interface ProtectedImageFiles {
  /** What was written. */
  format: 'tensors' | 'png';
  /** Each image's name, with the tensor or file that it became. The outputs are numbered, since names may be private. */
  pictures: { name: string; output: string }[];
  /** One error for each file that could not be read. */
  skipped: readonly FileError[];
}

const BATCH_VALUES = 2 ** 21;
const MAX_FILE_VALUES = 2 ** 29;

async function* protectEach(
  transform: StainedGlassTransformForImages,
  { size, shape, read }: ImageDataset,
): AsyncIterable<[number, HostTensor]> {
  const values = sizeOf(shape);
  const batch = Math.ceil(BATCH_VALUES / values);
  for (let start = 0; start < size; start += batch) {
    const indices = Array.from({ length: Math.min(batch, size - start) }, (_, row) => start + row);
    const { data } = await transform.protect(await read(indices));
    for (const [row, index] of indices.entries())
      yield [index, { data: data.subarray(row * values, (row + 1) * values), shape }];
  }
}

/** Whether writing to `out` could replace the input, or one of the images in it. */
function overlaps(input: string, out: string): boolean {
  const from = realpathSync(input);
  const to = realpathSync(out);
  return statSync(from).isDirectory() ? (to + sep).startsWith(from + sep) : [from, dirname(from)].includes(to);
}

function checkDestination(input: string, out: string, isFile: boolean, overwrite: boolean): void {
  if (!existsSync(out)) return;
  if (overwrite && existsSync(input) && overlaps(input, out)) {
    throw new FileError(out, 'holds input, which could be lost. Choose a place outside the input.');
  }
  if (isFile && !overwrite)
    throw new FileError(out, 'already exists. Choose another path, or ask to overwrite it (--overwrite).');
  if (isFile === statSync(out).isDirectory()) {
    throw new FileError(
      out,
      `is not a ${isFile ? 'file' : 'folder'}. Give a folder, or a path that ends in .safetensors or .png.`,
    );
  }
}

/**
 * Protects an image, a folder of images, or an IDX or CIFAR file. If `out` ends in `.safetensors`, it gets one
 * float32 `[channels, height, width]` tensor an image, named `images.0`, `images.1` and so on. If it ends in `.png`,
 * it gets the preview of the one image. Otherwise it is a folder, with one numbered file an image.
 */
export async function protectImageFiles(
  transform: StainedGlassTransformForImages,
  input: string,
  out: string,
  options: ProtectImageFilesOptions = {},
): Promise<ProtectedImageFiles> {
  const ending = extname(out).toLowerCase();
  const implied = ending === '.png' ? 'png' : ending === '.safetensors' ? 'tensors' : undefined;
  const { format = implied ?? 'tensors', overwrite = false } = checkOptions('protectImageFiles', options, [
    'format',
    'overwrite',
  ]);
  if ((implied && implied !== format) || /^\.(jpe?g|webp|npy|pt)$/.test(ending)) {
    throw new FileError(
      out,
      `is no name for ${format}. End it in ${format === 'png' ? '.png' : '.safetensors'}, or give a folder.`,
    );
  }
  checkDestination(input, out, implied !== undefined, overwrite);
  checkWritable(out, implied ? 'file' : 'folder');
  const data = await openImageDataset(input, { shape: transform.inputShape, resize: transform.resize });
  if ((implied === 'png' && data.size > 1) || (implied && data.size * sizeOf(data.shape) > MAX_FILE_VALUES)) {
    throw new FileError(out, `cannot hold ${data.size} images. Give a folder, which gets one file for each.`);
  }

  const outputs: string[] = [];
  const writeEach = async (folder: string | undefined): Promise<void> => {
    for await (const [index, image] of protectEach(transform, data)) {
      const name = `${String(index).padStart(String(data.size - 1).length, '0')}.${format === 'png' ? 'png' : 'safetensors'}`;
      const path = folder ? join(folder, name) : out;
      if (format === 'png') writeFileAtomic(path, await encodePng(transform.toPixels(image)));
      else saveSafetensors(path, { 'images.0': image });
      outputs.push(folder ? join(out, name) : out);
    }
  };
  if (implied === 'tensors') {
    const tensors: Record<string, HostTensor> = {};
    for await (const [index, image] of protectEach(transform, data))
      tensors[(outputs[index] = `images.${index}`)] = image;
    saveSafetensors(out, tensors);
  } else {
    await (implied ? writeEach(undefined) : writeFolderAtomic(out, writeEach, { overwrite }));
  }
  return {
    format,
    pictures: data.names.map((name, index) => ({ name, output: outputs[index] })),
    skipped: data.skipped,
  };
}
