import { checkOptions, formatShape, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { customOp } from '../autodiff/tape';
import { fused } from '../backend/tracer';
import { imagePaddings, reach, windowOver, type Window, type WindowOptions } from './window';

/** The options of {@link conv2d}. */
export interface Conv2dOptions extends WindowOptions {
  /** `[outChannels]`, added to the result. */
  bias?: tf.Tensor;
  /** The number of channel groups that are convolved apart. The default is 1; the channel count is depthwise. */
  groups?: number;
}

type Geometry = Window & { groups: number };
type Pair = [number, number];

function composed(x: tf.Tensor, weight: tf.Tensor, { strides, pads, dilations, groups }: Geometry): tf.Tensor {
  const [outChannels, inChannels, height, width] = weight.shape;
  const input = tf.transpose(tf.pad(x, imagePaddings(pads)), [0, 2, 3, 1]) as tf.Tensor4D;
  const filter = tf.transpose(weight, [2, 3, 1, 0]) as tf.Tensor4D;
  // TensorFlow.js cannot stride and dilate at once.
  const stridesLater = dilations.some((step) => step > 1) && strides.some((step) => step > 1);
  const rest = [(stridesLater ? [1, 1] : strides) as Pair, 'valid', 'NHWC', dilations as Pair] as const;
  const byGroup = (): tf.Tensor => {
    const filters = tf.split<tf.Tensor4D>(filter, groups, 3);
    return tf.concat(
      tf.split<tf.Tensor4D>(input, groups, 3).map((part, i) => tf.conv2d(part, filters[i], ...rest)),
      3,
    );
  };
  const depthwise = (): tf.Tensor =>
    tf.depthwiseConv2d(input, tf.reshape<tf.Rank.R4>(filter, [height, width, groups, outChannels / groups]), ...rest);
  const y = tf.transpose(inChannels === 1 ? depthwise() : byGroup(), [0, 3, 1, 2]);
  return stridesLater ? tf.stridedSlice(y, [0, 0, 0, 0], y.shape, [1, 1, ...strides]) : y;
}

function convolve(x: tf.Tensor, weight: tf.Tensor, { bias, groups = 1, ...options }: Conv2dOptions): tf.Tensor {
  const geometry = { ...windowOver('conv2d', x.shape, weight.shape.slice(2), options), groups };
  const compiled = fused('conv2d', bias ? [x, weight, bias] : [x, weight], geometry)?.[0];
  if (compiled) return compiled;
  const y = composed(x, weight, geometry);
  return bias ? tf.add(y, tf.reshape(bias, [-1, 1, 1])) : y;
}

/** Puts `strides - 1` zeros after each row and column. */
function spread(x: tf.Tensor, [down, across]: readonly number[]): tf.Tensor {
  const [batch, channels, height, width] = x.shape;
  const cells = tf.pad(tf.reshape(x, [-1, 1, width, 1]), [
    [0, 0],
    [0, down - 1],
    [0, 0],
    [0, across - 1],
  ]);
  return tf.reshape(cells, [batch, channels, height * down, width * across]);
}

/** The gradient of a convolution for an input of `shape`: a convolution of `dy` with the kernel turned around. */
export function inputGradient(dy: tf.Tensor, weight: tf.Tensor, shape: number[], geometry: Geometry): tf.Tensor {
  const { strides, pads, dilations, groups, kernel } = geometry;
  const isStrided = strides.some((step) => step > 1);
  const compiled = isStrided && fused('conv2dInputGradient', [dy, weight], { ...geometry, shape })?.[0];
  if (compiled) return compiled;

  const byGroup = tf.reshape(tf.reverse(weight, [2, 3]), [groups, -1, weight.shape[1]!, kernel[0] * kernel[1]]);
  const turned = tf.reshape(tf.transpose(byGroup, [0, 2, 1, 3]), [shape[1], -1, ...kernel]);
  const dense = isStrided ? spread(dy, strides) : dy;
  const before = [0, 1].map((axis) => reach(geometry, axis) - 1 - pads[axis]);
  const after = [0, 1].map((axis) => shape[2 + axis] + pads[axis] - dense.shape[2 + axis]);
  const borders = [...before, ...after];
  const full = convolve(dense, turned, { pads: borders.map((extent) => Math.max(extent, 0)), dilations, groups });
  if (borders.every((extent) => extent >= 0)) return full;
  return tf.slice(full, [0, 0, ...before.map((extent) => Math.max(-extent, 0))], shape);
}

/** The gradient for the kernel: a convolution of `x` with `dy`, in which the batch plays the channels. */
function weightGradient(
  dy: tf.Tensor,
  x: tf.Tensor,
  { strides, pads, dilations, groups, kernel }: Geometry,
): tf.Tensor {
  const [batch, channels, height, width] = x.shape;
  const perGroup = channels / groups;
  const swapped = tf.transpose(tf.reshape(x, [batch, groups, perGroup, height * width]), [2, 1, 0, 3]);
  const taps = convolve(
    tf.reshape(swapped, [perGroup, groups * batch, height, width]),
    tf.transpose(dy, [1, 0, 2, 3]),
    {
      strides: dilations,
      dilations: strides,
      pads,
      groups,
    },
  );
  return tf.transpose(tf.slice(taps, [0, 0, 0, 0], [perGroup, taps.shape[1]!, ...kernel]), [1, 0, 2, 3]);
}

/**
 * The two-dimensional cross-correlation that PyTorch and ONNX call a convolution, with zeros as the border.
 *
 * @param x - `[batch, inChannels, height, width]`.
 * @param weight - `[outChannels, inChannels / groups, kernelHeight, kernelWidth]`.
 * @returns A new tensor, `[batch, outChannels, outHeight, outWidth]`.
 */
export function conv2d(x: tf.Tensor, weight: tf.Tensor, options: Conv2dOptions = {}): tf.Tensor {
  options = checkOptions('conv2d', options, ['bias', 'groups', 'strides', 'pads', 'dilations']);
  const { bias, groups = 1 } = options;
  const geometry = { ...windowOver('conv2d', x.shape, weight.shape.slice(2), options), groups };
  const [outChannels, inChannels] = weight.shape;
  if (!Number.isInteger(groups) || x.shape[1] !== inChannels * groups || outChannels % groups !== 0) {
    throw new ValueError(
      `conv2d has weights of ${formatShape(weight.shape)} in ${groups} group(s), which do not fit an input of ${formatShape(x.shape)}. Check the channels.`,
    );
  }
  if (bias && (bias.rank !== 1 || bias.size !== outChannels)) {
    throw new ValueError(`conv2d needs a bias of shape [${outChannels}], not ${formatShape(bias.shape)}.`);
  }
  return customOp(
    bias ? [x, weight, bias] : [x, weight],
    () => ({ value: convolve(x, weight, options), saved: [x, weight] }),
    (dy, [x, weight]) => [
      inputGradient(dy, weight, x.shape, geometry),
      weightGradient(dy, x, geometry),
      ...(bias ? [tf.sum(dy, [0, 2, 3])] : []),
    ],
  );
}
