import { NotImplementedError } from '@sg/foundation';
import type { Tensor } from '@tensorflow/tfjs-core';
import { constantOf, type Attribute, type Constant, type Graph } from './graph';
import { GraphClassifier, type ClassifierOptions, type ImageClassifier } from './image-classifier';
import { KERAS_LAYERS, type KerasConfig, type KerasLayer } from './keras-layers';

/** A `LayersModel` of `@tensorflow/tfjs-layers`, described here so that the package is needed only by its users. */
export interface LayersModelLike {
  /** Its symbolic inputs. */
  readonly inputs: readonly object[];
  /** Its symbolic outputs. */
  readonly outputs: readonly object[];
}

interface Symbolic {
  shape: (number | null)[];
  inputs: Symbolic[];
  sourceLayer: Partial<LayersModelLike> & {
    name: string;
    getClassName(): string;
    getConfig(): KerasConfig;
    weights: { originalName: string; read(): Tensor }[];
  };
}

function addLayer(graph: Graph, symbolic: Symbolic, inputs: string[]): string {
  const { sourceLayer: layer } = symbolic;
  const kind = layer.getClassName();
  const config = layer.getConfig();
  const first = graph.nodes.length;
  const refuse = (what: string): never => {
    throw new NotImplementedError(
      `${graph.source}: the layer "${layer.name}" uses ${what}, which is not supported. Build the model from these, with channels last: ${Object.keys(KERAS_LAYERS).join(', ')}.`,
    );
  };
  if (!Object.hasOwn(KERAS_LAYERS, kind)) refuse(kind);
  if (config.dataFormat === 'channelsFirst') refuse('channelsFirst');
  const nameOf = (input: string | Constant): string => {
    if (typeof input === 'string') return input;
    const name = `weight ${graph.constants.size}`;
    graph.constants.set(name, input);
    return name;
  };
  const emit: KerasLayer['emit'] = (op, operands, attributes: Record<string, Attribute> = {}) => {
    const output = `value ${graph.nodes.length}`;
    const name = `${layer.name}_${op}`;
    const entries = Object.entries(attributes);
    graph.nodes.push({ name, op, inputs: operands.map(nameOf), output, attributes: new Map(entries) });
    return output;
  };
  const weight: KerasLayer['weight'] = (name) => {
    const tensor = layer.weights.find(({ originalName }) => originalName.split('/').at(-1) === name)?.read();
    return tensor && constantOf(tensor.dataSync().slice(), tensor.shape);
  };
  const output = KERAS_LAYERS[kind]({ config, inputs, rank: symbolic.inputs[0].shape.length, emit, weight, refuse });
  if (graph.nodes.length > first) graph.nodes.at(-1)!.name = layer.name;
  return output;
}

/** Adds the layers of a model, and of the models inside it. */
function addModel(graph: Graph, model: LayersModelLike, inputs: string[]): string {
  const known = new Map(model.inputs.map((input, index) => [input, inputs[index]]));
  const valueOf = (symbolic: Symbolic): string => {
    if (known.has(symbolic)) return known.get(symbolic)!;
    const layer = symbolic.sourceLayer;
    const given = symbolic.inputs.map(valueOf);
    const value = layer.outputs ? addModel(graph, layer as LayersModelLike, given) : addLayer(graph, symbolic, given);
    known.set(symbolic, value);
    return value;
  };
  return valueOf(model.outputs[0] as Symbolic);
}

/** A Keras model as a graph whose images have their channels first. `source` is what errors call it. */
export function layersModelGraph(model: LayersModelLike, source: string): Graph {
  if (model.inputs.length !== 1 || model.outputs.length !== 1) {
    throw new NotImplementedError(
      `${source} must have one input and one output. Wrap the classifying part in tf.model.`,
    );
  }
  const [, ...image] = (model.inputs[0] as Symbolic).shape;
  const inputShape = [null, ...image.slice(-1), ...image.slice(0, -1)];
  const graph: Graph = { source, opset: 13, input: 'input', inputShape, output: '', nodes: [], constants: new Map() };
  graph.output = addModel(graph, model, [graph.input]);
  return graph;
}

/**
 * A TensorFlow.js `LayersModel` as a classifier that runs eager or compiled. It takes NCHW images, though the model
 * has its channels last. The weights are copied, and the model stays the caller's. An unsupported layer is named.
 */
export function classifierFromLayersModel(model: LayersModelLike, options: ClassifierOptions = {}): ImageClassifier {
  return new GraphClassifier(layersModelGraph(model, 'The LayersModel'), options);
}
