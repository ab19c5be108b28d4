import { checkOptions, formatShape, ValueError, type HostTensor } from '@sg/foundation';
import sharp from 'sharp';
import { checkImageShape, transposeBytes } from './read-image';

/** How to draw images. */
export interface PngOptions {
  /** How many times to enlarge each pixel. The default is 1. */
  scale?: number;
}

const GAP = 1;

/** A PNG with no metadata, of `[channels, height, width]` values. Values outside 0 to 1 are clipped. */
export async function encodePng(image: HostTensor, options: PngOptions = {}): Promise<Uint8Array> {
  const { scale = 1 } = checkOptions('encodePng', options, ['scale']);
  checkImageShape(image.shape);
  const [channels, height, width] = image.shape;
  if (!Number.isInteger(scale) || scale < 1) throw new ValueError(`scale must be a whole number from 1, not ${scale}.`);
  const levels = new Uint8ClampedArray(image.data.length);
  for (let i = 0; i < levels.length; i++) levels[i] = image.data[i] * 255;
  return sharp(transposeBytes(levels, height * width), { raw: { width, height, channels: channels as 1 | 3 } })
    .resize(width * scale, height * scale, { kernel: 'nearest' })
    .toColourspace(channels === 1 ? 'b-w' : 'srgb')
    .png()
    .toBuffer();
}

/** A PNG with one line of images for each of `rows`, which are `[count, channels, height, width]`, from 0 to 1. */
export async function contactSheet(rows: readonly HostTensor[], options: PngOptions = {}): Promise<Uint8Array> {
  const shapes = [...new Set(rows.map(({ shape }) => formatShape(shape)))];
  if (shapes.length !== 1 || rows[0].shape.length !== 4) {
    throw new ValueError(
      `The rows of a contact sheet need one shape, [count, channels, height, width], but have ${shapes.join(' and ') || 'none'}.`,
    );
  }
  const [count, channels, height, width] = rows[0].shape;
  const sheetHeight = rows.length * (height + GAP) + GAP;
  const sheetWidth = count * (width + GAP) + GAP;
  const sheet = new Float32Array(channels * sheetHeight * sheetWidth).fill(1);
  for (const [row, { data }] of rows.entries()) {
    for (let line = 0; line < count * channels * height; line++) {
      const plane = Math.floor(line / height);
      const top = (plane % channels) * sheetHeight + GAP + row * (height + GAP) + (line % height);
      const left = GAP + Math.floor(plane / channels) * (width + GAP);
      sheet.set(data.subarray(line * width, (line + 1) * width), top * sheetWidth + left);
    }
  }
  return encodePng({ data: sheet, shape: [channels, sheetHeight, sheetWidth] }, options);
}
