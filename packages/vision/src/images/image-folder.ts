import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { FileError } from '@sg/foundation';
import { withFileErrors } from '@sg/foundation/node';
import { folderLabels } from './folder-labels';
import type { ImageSource } from './image-source';
import { CAMERA_RAW } from './other-formats';
import { decodeImage, type ImageBytes, type ReadImageOptions } from './read-image';

const IMAGE_NAME =
  /\.(jpe?g|jpe|jfif|a?png|webp|avif|gif|tiff?|hei[cf]|hif|bmp|svg|jxl|jp2|j2k|p[pgbn]m|dcm|psd|exr)$/i;

/** Formats that cannot be read count too, so that they are reported and not passed over. */
export const isImageName = (name: string): boolean => IMAGE_NAME.test(name) || CAMERA_RAW.test(name);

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
    return isImageName(name) ? [prefix + name] : [];
  });
}

function adviceFor(names: string[]): string {
  const archive = names.find((name) => /\.(zip|tar|tgz|tar\.gz|7z)$/i.test(name));
  return archive ? `Unpack ${archive} first.` : 'Give a folder of JPEG or PNG files, or a CIFAR or IDX file itself.';
}

/** Decodes every image once, to find the unreadable ones. The first gibibyte of pixels stays in memory. */
export async function openImageFolder(folder: string, options: ReadImageOptions): Promise<ImageSource> {
  const listed = listImages(folder);
  const names: string[] = [];
  const skipped: FileError[] = [];
  const cache: ImageBytes[] = [];
  let { shape } = options;
  for (let next = 0; next < listed.length;) {
    const group = listed.slice(next, (next += shape ? DECODED_AT_ONCE : 1));
    const results = await Promise.allSettled(
      group.map((name) => decodeImage(join(folder, name), { ...options, shape })),
    );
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
    const cause = skipped[0]?.message ?? adviceFor(readdirSync(folder));
    throw new FileError(folder, `holds no image that can be read. ${cause}`);
  }
  const get: ImageSource['get'] = (index) =>
    cache[index] ?? decodeImage(join(folder, names[index]), { ...options, shape });
  return { names, skipped, isFitted: true, get, ...folderLabels(names, listed, options.asVersion === '0.1') };
}
