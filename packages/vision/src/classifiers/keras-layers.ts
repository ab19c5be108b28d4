import * as tf from '@tensorflow/tfjs-core';
import { constantOf, type Attribute, type Constant } from './graph';

/** The fields of a layer's `getConfig()` that matter here. */
export interface KerasConfig {
  activation?: string;
  alpha?: number;
  axis?: number;
  dataFormat?: string;
  dilationRate?: number | number[];
  epsilon?: number;
  maxValue?: number | null;
  offset?: number;
  padding?: string | number[][];
  poolSize?: number | number[];
  scale?: number | boolean;
  strides?: number | number[];
  targetShape?: number[];
}

/** One use of a Keras layer, and the means to express it in ONNX's ops. Values of rank 4 are NCHW. */
export interface KerasLayer {
  config: KerasConfig;
  inputs: string[];
  /** The rank of the first input. */
  rank: number;
  emit(op: string, inputs: (string | Constant)[], attributes?: Record<string, Attribute>): string;
  weight(name: string): Constant | undefined;
  refuse(what: string): never;
}

type Rule = (layer: KerasLayer) => string;

const pair = (value: number | number[] = 1): number[] => [value, value].flat().slice(-2);
const scalar = (value: number): Constant => constantOf([value], []);

function activate(layer: KerasLayer, x: string, rank: number, name = layer.config.activation ?? 'linear'): string {
  const { emit } = layer;
  if (name === 'linear') return x;
  if (name === 'relu6') return emit('Clip', [x], { min: 0, max: 6 });
  if (name === 'swish') return emit('Mul', [x, emit('Sigmoid', [x])]);
  if (name === 'softmax' && rank !== 4) return emit('Softmax', [x]);
  const op = { relu: 'Relu', sigmoid: 'Sigmoid', tanh: 'Tanh', hardSigmoid: 'HardSigmoid' }[name];
  return op ? emit(op, [x]) : layer.refuse(`the activation ${name}`);
}

function windowOf({ padding, strides, dilationRate }: KerasConfig): Record<string, Attribute> {
  return {
    auto_pad: padding === 'same' ? 'SAME_UPPER' : 'VALID',
    strides: pair(strides),
    dilations: pair(dilationRate),
  };
}

/** Keras stores `[height, width, in, out]`, where a depthwise kernel's `out` counts for each input channel. */
function convolve(layer: KerasLayer, x: string, name: string, config: KerasConfig, bias?: Constant): string {
  const kernel = layer.weight(name)!;
  const [height, width, channels, filters] = kernel.shape;
  const group = name === 'depthwise_kernel' ? channels : 1;
  const stored = [height, width, channels / group, filters * group];
  const values = tf.tidy(() => tf.transpose(tf.tensor(kernel.read(), stored), [3, 2, 0, 1]).dataSync());
  const weight = constantOf(values, [stored[3], stored[2], height, width]);
  return layer.emit('Conv', bias ? [x, weight, bias] : [x, weight], { ...windowOf(config), group });
}

const convolution =
  (name: string): Rule =>
  (layer) =>
    activate(layer, convolve(layer, layer.inputs[0], name, layer.config, layer.weight('bias')), 4);

const pooling =
  (op: string): Rule =>
  ({ emit, inputs, config }) =>
    emit(op, inputs, { ...windowOf(config), kernel_shape: pair(config.poolSize) });

const channelsLast = ({ emit, inputs, rank }: KerasLayer): string =>
  rank === 4 ? emit('Transpose', inputs, { perm: [0, 2, 3, 1] }) : inputs[0];

function demandChannelAxis({ config: { axis = -1 }, rank, refuse }: KerasLayer): void {
  if (rank === 3 || (Number(axis) !== -1 && Number(axis) !== rank - 1)) refuse(`axis ${axis} of ${rank}`);
}

const batchNormalization: Rule = (layer) => {
  demandChannelAxis(layer);
  const mean = layer.weight('moving_mean')!;
  const variance = layer.weight('moving_variance')!;
  const filled = (value: number): Constant =>
    constantOf(
      mean.read().map(() => value),
      mean.shape,
    );
  const statistics = [layer.weight('gamma') ?? filled(1), layer.weight('beta') ?? filled(0), mean, variance];
  return layer.emit('BatchNormalization', [layer.inputs[0], ...statistics], { epsilon: layer.config.epsilon ?? 1e-3 });
};

const unchanged: Rule = ({ inputs }) => inputs[0];

/** The supported layers, by class name. */
export const KERAS_LAYERS: Record<string, Rule> = {
  Activation: (layer) => activate(layer, layer.inputs[0], layer.rank),
  Add: ({ emit, inputs }) => emit('Sum', inputs),
  AveragePooling2D: pooling('AveragePool'),
  BatchNormalization: batchNormalization,
  Concatenate: (layer) => {
    demandChannelAxis(layer);
    return layer.emit('Concat', layer.inputs, { axis: 1 });
  },
  Conv2D: convolution('kernel'),
  Dense: (layer) => {
    if (layer.rank !== 2) layer.refuse('an input that is not flat');
    const weights = [layer.weight('kernel'), layer.weight('bias')].filter((weight) => weight !== undefined);
    return activate(layer, layer.emit('Gemm', [layer.inputs[0], ...weights]), 2);
  },
  DepthwiseConv2D: convolution('depthwise_kernel'),
  Dropout: unchanged,
  Flatten: (layer) => layer.emit('Flatten', [channelsLast(layer)]),
  GaussianNoise: unchanged,
  GlobalAveragePooling2D: ({ emit, inputs }) => emit('Flatten', [emit('GlobalAveragePool', inputs)]),
  GlobalMaxPooling2D: ({ emit, inputs }) => emit('Flatten', [emit('GlobalMaxPool', inputs)]),
  LeakyReLU: ({ emit, inputs, config }) => emit('LeakyRelu', inputs, { alpha: config.alpha ?? 0.3 }),
  MaxPooling2D: pooling('MaxPool'),
  Multiply: ({ emit, inputs }) => emit('Mul', inputs),
  ReLU: ({ emit, inputs, config: { maxValue } }) =>
    typeof maxValue === 'number' ? emit('Clip', inputs, { min: 0, max: maxValue }) : emit('Relu', inputs),
  Rescaling: ({ emit, inputs, config }) =>
    emit('Add', [emit('Mul', [inputs[0], scalar(Number(config.scale))]), scalar(config.offset ?? 0)]),
  Reshape: (layer) => {
    const shape = [0, ...layer.config.targetShape!];
    const reshaped = layer.emit('Reshape', [channelsLast(layer)], { shape });
    return shape.length === 4 ? layer.emit('Transpose', [reshaped], { perm: [0, 3, 1, 2] }) : reshaped;
  },
  SeparableConv2D: (layer) => {
    const spatial = convolve(layer, layer.inputs[0], 'depthwise_kernel', layer.config);
    return activate(layer, convolve(layer, spatial, 'pointwise_kernel', {}, layer.weight('bias')), 4);
  },
  Softmax: (layer) => {
    demandChannelAxis(layer);
    return activate(layer, layer.inputs[0], layer.rank, 'softmax');
  },
  ZeroPadding2D: ({ emit, inputs, config }) => {
    const [[top, bottom], [left, right]] = config.padding as number[][];
    return emit('Pad', inputs, { pads: [0, 0, top, left, 0, 0, bottom, right] });
  },
};
