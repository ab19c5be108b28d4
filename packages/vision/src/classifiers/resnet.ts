import { join } from 'node:path';
import type { StoredTensor } from '@sg/core-tensor';
import { FileError, formatShape } from '@sg/foundation';
import { z } from 'zod';
import type { Attribute, Graph } from './graph';
import { parseConfig } from './preprocessor';

const width = z
  .int()
  .min(1)
  .max(2 ** 16);

const schema = z
  .object({
    num_channels: z.literal([1, 3]).default(3),
    embedding_size: width.default(64),
    hidden_sizes: z.array(width).min(1).max(16).default([256, 512, 1024, 2048]),
    depths: z.array(z.int().min(1).max(128)).default([3, 4, 6, 3]),
    layer_type: z.enum(['basic', 'bottleneck']).default('bottleneck'),
    hidden_act: z.literal('relu').optional(),
    downsample_in_first_stage: z.boolean().default(false),
    downsample_in_bottleneck: z.boolean().default(false),
    quantization_config: z.never().optional(),
  })
  .refine(({ depths, hidden_sizes }) => depths.length === hidden_sizes.length, {
    path: ['depths'],
    error: 'expected one for each of "hidden_sizes"',
  });

const BOTTLENECK_REDUCTION = 4;
const SAME_MODEL = 'Check that config.json and the weights come from the same model.';

/** A value of the graph, with its number of channels. */
type Features = [name: string, channels: number];

/** Adds transformers' layers to a graph, under their names in the checkpoint. */
class Builder {
  constructor(
    private readonly graph: Graph,
    private readonly tensors: ReadonlyMap<string, StoredTensor>,
  ) {}

  emit(name: string, op: string, inputs: string[], attributes: Record<string, Attribute> = {}): string {
    this.graph.nodes.push({ name, op, inputs, output: name, attributes: new Map(Object.entries(attributes)) });
    return name;
  }

  weight(name: string, shape: readonly number[]): string {
    const tensor = this.tensors.get(name);
    const refuse = (problem: string): FileError => new FileError(tensor?.file ?? this.graph.source, problem);
    if (!tensor) throw refuse(`lacks "${name}", which config.json implies. ${SAME_MODEL}`);
    if (String(tensor.shape) !== String(shape)) {
      const [found, implied] = [tensor.shape, shape].map(formatShape);
      throw refuse(`"${name}" has shape ${found}, but config.json implies ${implied}. ${SAME_MODEL}`);
    }
    if (!['F32', 'F16', 'BF16', 'F64'].includes(tensor.dtype)) {
      throw refuse(`"${name}" has the type ${tensor.dtype}, so the model is quantised. Use its original checkpoint.`);
    }
    this.graph.constants.set(name, tensor);
    return name;
  }

  /** A convolution and its batch normalization. */
  unit(name: string, [x, inputs]: Features, outputs: number, side: number, stride = 1): Features {
    const kernel = this.weight(`${name}.convolution.weight`, [outputs, inputs, side, side]);
    const window = { strides: [stride, stride], pads: new Array<number>(4).fill(side >> 1) };
    const convolved = this.emit(`${name}.convolution`, 'Conv', [x, kernel], window);
    const statistics = ['weight', 'bias', 'running_mean', 'running_var'].map((part) =>
      this.weight(`${name}.normalization.${part}`, [outputs]),
    );
    return [this.emit(`${name}.normalization`, 'BatchNormalization', [convolved, ...statistics]), outputs];
  }

  relu(name: string, [x, channels]: Features): Features {
    return [this.emit(`${name}.activation`, 'Relu', [x]), channels];
  }

  block(name: string, x: Features, outputs: number, stride: number, config: z.output<typeof schema>): Features {
    const narrow = Math.floor(outputs / BOTTLENECK_REDUCTION);
    const [first, second] = config.downsample_in_bottleneck ? [stride, 1] : [1, stride];
    const units: [outputs: number, side: number, stride: number][] =
      config.layer_type === 'basic'
        ? [
            [outputs, 3, stride],
            [outputs, 3, 1],
          ]
        : [
            [narrow, 1, first],
            [narrow, 3, second],
            [outputs, 1, 1],
          ];
    const [branch] = units.reduce((features, sizes, index) => {
      const result = this.unit(`${name}.layer.${index}`, features, ...sizes);
      return index < units.length - 1 ? this.relu(`${name}.layer.${index}`, result) : result;
    }, x);
    const [shortcut] = x[1] === outputs && stride === 1 ? x : this.unit(`${name}.shortcut`, x, outputs, 1, stride);
    return this.relu(name, [this.emit(name, 'Add', [branch, shortcut]), outputs]);
  }
}

/** The graph of transformers' `ResNetForImageClassification`, so that its batch normalizations are folded away. */
export function resnetGraph(folder: string, entries: unknown, tensors: ReadonlyMap<string, StoredTensor>): Graph {
  const config = parseConfig(join(folder, 'config.json'), schema, entries);
  const inputShape = [null, config.num_channels, null, null];
  const graph: Graph = {
    source: folder,
    opset: 13,
    input: 'pixels',
    inputShape,
    output: '',
    nodes: [],
    constants: new Map(),
  };
  const build = new Builder(graph, tensors);
  const classes = tensors.get('classifier.1.bias')?.shape[0];
  if (classes === undefined) {
    throw new FileError(folder, 'is a ResNet without a head that classifies. Choose one that was trained to classify.');
  }

  const stem = 'resnet.embedder.embedder';
  const [embedded] = build.relu(
    stem,
    build.unit(stem, [graph.input, config.num_channels], config.embedding_size, 7, 2),
  );
  const window = { kernel_shape: [3, 3], strides: [2, 2], pads: [1, 1, 1, 1] };
  let x: Features = [build.emit('resnet.embedder.pooler', 'MaxPool', [embedded], window), config.embedding_size];
  for (const [stage, outputs] of config.hidden_sizes.entries()) {
    for (let layer = 0; layer < config.depths[stage]; layer++) {
      const halves = layer === 0 && (stage > 0 || config.downsample_in_first_stage);
      x = build.block(`resnet.encoder.stages.${stage}.layers.${layer}`, x, outputs, halves ? 2 : 1, config);
    }
  }
  const pooled = build.emit('classifier.0', 'Flatten', [build.emit('resnet.pooler', 'GlobalAveragePool', [x[0]])]);
  const head = [build.weight('classifier.1.weight', [classes, x[1]]), build.weight('classifier.1.bias', [classes])];
  graph.output = build.emit('classifier.1', 'Gemm', [pooled, ...head], { transB: 1 });

  const stray = [...tensors.keys()].find((name) => !graph.constants.has(name) && !name.endsWith('num_batches_tracked'));
  if (stray)
    throw new FileError(folder, `has "${stray.slice(0, 200)}", for which config.json has no place. ${SAME_MODEL}`);
  return graph;
}
