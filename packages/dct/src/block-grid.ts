import { formatShape, ValueError } from '@sg/foundation';
import type { Tensor } from '@tensorflow/tfjs-core';

/** The side of a square, or a height and a width. */
export type Size = number | readonly [height: number, width: number];

/** How the last two axes of a tensor divide into blocks. */
export interface BlockGrid {
  blockHeight: number;
  blockWidth: number;
  rows: number;
  columns: number;
}

function sides(name: string, size: Size): readonly number[] {
  const pair: unknown = typeof size === 'number' ? [size, size] : size;
  if (Array.isArray(pair) && pair.length === 2 && pair.every((side) => Number.isInteger(side) && side > 0)) return pair;
  throw new ValueError(`"${name}" is ${JSON.stringify(size)}. Pass a positive whole number, or [height, width].`);
}

/** The grid of `input`. It refuses a tensor that is not float32 images of whole blocks and, if given, of `imageSize`. */
export function blockGrid({ shape, dtype }: Tensor, patchSize: Size, imageSize?: Size): BlockGrid {
  const [blockHeight, blockWidth] = sides('patchSize', patchSize);
  if (shape.length < 2 || dtype !== 'float32') {
    throw new ValueError(`The input is ${dtype} of shape ${formatShape(shape)}. Pass float32 [..., height, width].`);
  }
  const [height, width] = shape.slice(-2);
  const stated = sides('imageSize', imageSize ?? [height, width]);
  if (stated[0] !== height || stated[1] !== width) {
    throw new ValueError(
      `"imageSize" is ${formatShape(stated)}, but the input's images are ${formatShape([height, width])}. Correct it, or leave it out.`,
    );
  }
  if (height % blockHeight !== 0 || width % blockWidth !== 0) {
    throw new ValueError(
      `Images of ${height} x ${width} do not divide into blocks of ${blockHeight} x ${blockWidth}. Pad them first, or change "patchSize".`,
    );
  }
  return { blockHeight, blockWidth, rows: height / blockHeight, columns: width / blockWidth };
}
