import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { FileError } from '@sg/foundation';
import { withFileErrors } from '@sg/foundation/node';
import type { ImageSource } from './image-source';
import { decodeImage, type ImageBytes, type ImageShape } from './read-image';

/** Formats that cannot be read are listed too, so that they are reported and not passed over. */
export const IMAGE_NAME = /\.(jpe?g|jfif|png|webp|avif|gif|tiff?|hei[cf]|bmp|svg|jxl|jp2|p[pgb]m|dcm|dng)$/i;

const MAX_CACHED_BYTES = 2 ** 30;
const DECODED_AT_ONCE = 4;

/** The images at any depth, as sorted relative paths with `/`. */
function listImages(folder: string, prefix = '', above: string[] = []): string[] {
  const real = withFileErrors(folder, () => realpathSync(folder));
  if (above.includes(real)) return [];
  const names = withFileErrors(folder, () => readdirSync(folder)).filter((name) => !/^(\.|__MACOSX$)/.test(name));
  return names.sort().flatMap((name) => {
    const path = join(folder, name);
    if (existsSync(path) && statSync(path).isDirectory())
      return listImages(path, `${prefix}${name}/`, [...above, real]);
    return IMAGE_NAME.test(name) ? [prefix + name] : [];
  });
}

/** Folders named by numbers are those classes. Other names are numbered in sorted order, as in torchvision. */
function labelsOf(names: string[], listed: string[]): Pick<ImageSource, 'labels' | 'classNames'> {
  if (!listed.every((name) => name.includes('/'))) return {};
  const classOf = (name: string): string => name.slice(0, name.indexOf('/'));
  const classNames = [...new Set(listed.map(classOf))];
  if (classNames.every((name) => /^\d{1,6}$/.test(name))) {
    return { labels: Int32Array.from(names, (name) => Number(classOf(name))) };
  }
  const numbers = new Map(classNames.map((name, label) => [name, label]));
  return { classNames, labels: Int32Array.from(names, (name) => numbers.get(classOf(name))!) };
}

/** Decodes every image once, to find the unreadable ones. The first gibibyte of pixels stays in memory. */
export async function openImageFolder(folder: string, wanted: ImageShape | undefined): Promise<ImageSource> {
  const listed = listImages(folder);
  const names: string[] = [];
  const skipped: FileError[] = [];
  const cache: ImageBytes[] = [];
  let shape = wanted;
  for (let next = 0; next < listed.length;) {
    const group = listed.slice(next, (next += shape ? DECODED_AT_ONCE : 1));
    const results = await Promise.allSettled(group.map((name) => decodeImage(join(folder, name), shape)));
    for (const [i, result] of results.entries()) {
      if (result.status === 'rejected') {
        if (!(result.reason instanceof FileError)) throw result.reason;
        skipped.push(result.reason);
        continue;
      }
      shape ??= result.value.shape;
      if (names.push(group[i]) * result.value.bytes.length <= MAX_CACHED_BYTES) cache.push(result.value);
    }
  }
  if (names.length === 0) {
    const cause = skipped[0]?.message ?? 'Give a folder of JPEG or PNG files, or a CIFAR or IDX file itself.';
    throw new FileError(folder, `holds no image that can be read. ${cause}`);
  }
  const get: ImageSource['get'] = (index) => cache[index] ?? decodeImage(join(folder, names[index]), shape);
  return { names, skipped, get, ...labelsOf(names, listed) };
}
