import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { FileError, formatShape, memorySource, sizeOf, type ByteSource } from '@sg/foundation';
import { fileSource } from '@sg/foundation/node';
import type { ImageSource } from './image-source';
import { describeOtherFormat } from './other-formats';
import { MAX_PIXELS } from './read-image';

const MAX_UNPACKED_BYTES = 2 ** 30;
const MAX_IMAGES = 2 ** 22;
const CIFAR_BYTES = 3 * 32 * 32;

/** A file's bytes, unpacked if it is gzipped. */
function openBytes(path: string): ByteSource {
  const source = fileSource(path);
  if (source.size < 3 || source.read(0, 3).join() !== '31,139,8') return source;
  try {
    return memorySource(gunzipSync(source.read(0, source.size), { maxOutputLength: MAX_UNPACKED_BYTES }), path);
  } catch (cause) {
    const problem = `is a damaged gzip file, or unpacks to more than ${MAX_UNPACKED_BYTES} bytes`;
    throw new FileError(path, `${problem}. Download it again, or unpack it first.`, { cause });
  }
}

/** The shape that an IDX file of bytes with `rank` axes declares, or undefined for any other file. */
function idxShape(source: ByteSource, rank: number): number[] | undefined {
  if (source.size < 4 + 4 * rank) return undefined;
  const header = new DataView(source.read(0, 4 + 4 * rank).buffer);
  if (header.getUint32(0) !== 0x800 + rank) return undefined;
  return Array.from({ length: rank }, (_, axis) => header.getUint32(4 + 4 * axis));
}

function numbered(source: ByteSource, count: number): string[] {
  if (count > MAX_IMAGES) {
    throw new FileError(source.name, `holds ${count} images, but the limit is ${MAX_IMAGES}. Split it.`);
  }
  return Array.from({ length: count }, (_, index) => String(index).padStart(String(count - 1).length, '0'));
}

function idxLabels(imagesPath: string, count: number): Int32Array | undefined {
  const name = basename(imagesPath).replace(/images([-._]idx)3/i, (_, idx: string) => `labels${idx}1`);
  const unpacked = join(dirname(imagesPath), name.replace(/\.gz$/i, ''));
  const path = name === basename(imagesPath) ? undefined : [unpacked, `${unpacked}.gz`].find(existsSync);
  if (!path) return undefined;
  const source = openBytes(path);
  if (idxShape(source, 1)?.[0] !== count || source.size !== 8 + count) {
    throw new FileError(path, `is not an IDX file of ${count} labels, one for each image. Download both again.`);
  }
  return Int32Array.from(source.read(8, count));
}

function openIdx(source: ByteSource, shape: number[]): ImageSource {
  const [count, height, width] = shape;
  const pixels = height * width;
  if (source.size !== 16 + sizeOf(shape) || sizeOf(shape) === 0 || pixels > MAX_PIXELS) {
    const found = `declares IDX images of ${formatShape(shape)}, but has ${source.size - 16} bytes of pixels`;
    throw new FileError(source.name, `${found}. Download it again.`);
  }
  return {
    names: numbered(source, count),
    labels: idxLabels(source.name, count),
    get: (index) => ({ bytes: source.read(16 + index * pixels, pixels), shape: [1, height, width] }),
  };
}

/** CIFAR has no header, so the labels' ranges tell its files from others. CIFAR-100 has a coarse label first. */
function openCifar(source: ByteSource, classes: number[]): ImageSource | undefined {
  const record = classes.length + CIFAR_BYTES;
  if (source.size === 0 || source.size % record !== 0) return undefined;
  const names = numbered(source, source.size / record);
  const labels = new Int32Array(names.length);
  for (let index = 0; index < labels.length; index++) {
    const head = source.read(index * record, classes.length);
    if (head.some((label, i) => label >= classes[i])) return undefined;
    labels[index] = head[classes.length - 1];
  }
  return {
    names,
    labels,
    get: (index) => ({ bytes: source.read(index * record + classes.length, CIFAR_BYTES), shape: [3, 32, 32] }),
  };
}

/** Opens an IDX, CIFAR-10 or CIFAR-100 binary file, gzipped or not. Undefined if the file is none of these. */
export function openPackedImages(path: string): ImageSource | undefined {
  const source = openBytes(path);
  const shape = idxShape(source, 3);
  if (shape) return openIdx(source, shape);
  if (idxShape(source, 1)?.[0] === source.size - 8) {
    throw new FileError(path, 'holds IDX labels. Give the file of images; its labels are found beside it.');
  }
  const cifar = openCifar(source, [10]) ?? openCifar(source, [20, 100]);
  const problem = cifar ? undefined : describeOtherFormat(source);
  if (problem) throw new FileError(path, problem);
  return cifar;
}
