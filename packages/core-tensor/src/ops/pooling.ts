import { checkOptions } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { customOp } from '../autodiff/tape';
import { fused } from '../backend/tracer';
import { conv2d, inputGradient } from './convolution';
import { imagePaddings, reach, windowOver, type Window, type WindowOptions } from './window';

/** The options of {@link maxPool2d}. */
export interface Pool2dOptions extends WindowOptions {
  /** Keeps a last window that hangs over the bottom or right edge. The default is false. */
  ceilMode?: boolean;
}

/** The options of {@link avgPool2d}. */
export interface AvgPool2dOptions extends Pool2dOptions {
  /** Whether the zeros of `pads` count in the average. The default is true, as in PyTorch. */
  countIncludePad?: boolean;
}

/** One object serves both kinds of pooling. */
const POOL_OPTIONS = ['strides', 'pads', 'dilations', 'ceilMode', 'countIncludePad'] as const;

/** Below every value, yet finite, so that a product with zero is zero. */
const LOWEST = -3e38;

/** The window, with the overhang of `ceilMode` added to its pads. */
function poolingWindow(
  op: string,
  shape: readonly number[],
  kernel: readonly number[],
  options: Pool2dOptions,
): Window {
  const window = windowOver(op, shape, kernel, { ...options, strides: options.strides ?? kernel });
  if (!options.ceilMode) return window;
  const { pads, strides, output } = window;
  const ends = [0, 1].map((axis) => {
    const start = output[axis] * strides[axis];
    const filled = pads[axis] + shape[2 + axis];
    const end = start + reach(window, axis);
    return start < filled && end - strides[axis] < filled + pads[2 + axis] ? end - filled : pads[2 + axis];
  });
  return windowOver(op, shape, kernel, { ...window, pads: [pads[0], pads[1], ...ends] });
}

/** The height and width that pooling gives for an NCHW `shape`. With `strides` stated, also those of a convolution. */
export function pooledSize(shape: readonly number[], kernel: readonly number[], options: Pool2dOptions = {}): number[] {
  options = checkOptions('pooledSize', options, ['ceilMode', 'strides', 'pads', 'dilations'], { allowOthers: true });
  return [...poolingWindow('The layer', shape, kernel, options).output];
}

/** Every window's values, as `[batch * channels, taps, outHeight, outWidth]`, and the way back for a gradient. */
function unfold(x: tf.Tensor, window: Window): { taps: tf.Tensor; fold: (dy: tf.Tensor) => tf.Tensor } {
  const count = window.kernel[0] * window.kernel[1];
  const picker = tf.reshape(tf.eye(count), [count, 1, ...window.kernel]);
  const padded = tf.pad(tf.maximum(x, LOWEST), imagePaddings(window.pads), LOWEST);
  const planes = tf.reshape(padded, [-1, 1, ...padded.shape.slice(2)]);
  const inside = { strides: window.strides, dilations: window.dilations, pads: [0, 0, 0, 0], groups: 1 };
  const fold = (dy: tf.Tensor): tf.Tensor => {
    const gradient = tf.reshape(inputGradient(dy, picker, planes.shape, { ...window, ...inside }), padded.shape);
    return tf.slice(gradient, [0, 0, window.pads[0], window.pads[1]], x.shape);
  };
  return { taps: conv2d(planes, picker, inside), fold };
}

function maxGradient(dy: tf.Tensor, x: tf.Tensor, window: Window): tf.Tensor {
  const { taps, fold } = unfold(x, window);
  const positions = tf.reshape(tf.range(0, taps.shape[1]!, 1, 'int32'), [-1, 1, 1]);
  const winners = tf.equal(tf.expandDims(tf.argMax(taps, 1), 1), positions);
  return fold(tf.mul(tf.cast(winners, 'float32'), tf.reshape(dy, [-1, 1, ...window.output])));
}

/**
 * The largest value in each window. Where several tie, the first takes the gradient.
 *
 * @param x - `[batch, channels, height, width]`.
 * @param kernel - The window's height and width.
 * @returns A new tensor, `[batch, channels, outHeight, outWidth]`.
 */
export function maxPool2d(x: tf.Tensor, kernel: readonly number[], options: Pool2dOptions = {}): tf.Tensor {
  options = checkOptions<AvgPool2dOptions>('maxPool2d', options, POOL_OPTIONS);
  const window = poolingWindow('maxPool2d', x.shape, kernel, options);
  const composed = (): tf.Tensor =>
    tf.reshape(tf.max(unfold(x, window).taps, 1), [...x.shape.slice(0, 2), ...window.output]);
  return customOp(
    [x],
    () => ({ value: fused('maxPool2d', [x], window)?.[0] ?? composed(), saved: [x] }),
    (dy, [x]) => [fused('maxPool2dGradient', [dy, x], window)?.[0] ?? maxGradient(dy, x, window)],
  );
}

/**
 * The mean of each window.
 *
 * @param x - `[batch, channels, height, width]`.
 * @param kernel - The window's height and width.
 * @returns A new tensor, `[batch, channels, outHeight, outWidth]`.
 */
export function avgPool2d(x: tf.Tensor, kernel: readonly number[], options: AvgPool2dOptions = {}): tf.Tensor {
  options = checkOptions('avgPool2d', options, POOL_OPTIONS);
  const window = poolingWindow('avgPool2d', x.shape, kernel, options);
  const { countIncludePad = true, pads = [0, 0, 0, 0] } = options;
  const [rows, columns] = [0, 1].map((axis) => {
    const [low, high] = countIncludePad ? [-pads[axis], x.shape[2 + axis] + pads[2 + axis]] : [0, x.shape[2 + axis]];
    return Array.from({ length: window.output[axis] }, (_, cell) => {
      const start = cell * window.strides[axis] - pads[axis];
      const taps = Array.from({ length: kernel[axis] }, (_, tap) => start + tap * window.dilations[axis]);
      return Math.max(1, taps.filter((position) => position >= low && position < high).length);
    });
  });
  return tf.tidy(() => {
    const groups = x.shape[1]!;
    const { strides, dilations } = window;
    const sums = conv2d(x, tf.ones([groups, 1, ...kernel]), { strides, dilations, pads: window.pads, groups });
    return tf.div(sums, tf.tensor(rows.map((row) => columns.map((column) => row * column))));
  });
}
