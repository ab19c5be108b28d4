import { FileError, formatShape, sizeOf, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { constantOf, MAX_ELEMENTS, MAX_RANK, type Constant, type Graph, type GraphNode } from './graph';
import { elementwiseOps } from './ops/elementwise-ops';
import { affineOfBatchNorm, layerOps } from './ops/layer-ops';
import { BatchAxisError, demand, Operands, type Computation, type Op, type Value } from './ops/operands';
import { shapeOps } from './ops/shape-ops';

/** A node that depends on the image. Each input is a weight, or the name of an earlier result. */
export interface Step {
  name: string;
  op: string;
  inputs: (string | Constant)[];
  output: string;
  run: Computation['run'];
}

const OPS = new Map<string, Op>(Object.entries({ ...elementwiseOps, ...layerOps, ...shapeOps }));
/** For all the constants that are computed while a model loads. */
const MAX_FOLDED_ELEMENTS = 2 ** 24;

/** The nodes that the output depends on. */
function neededNodes({ nodes, output }: Graph): GraphNode[] {
  const needed = new Set([output]);
  const isNeeded = (node: GraphNode): boolean => {
    if (!needed.has(node.output)) return false;
    for (const input of node.inputs) needed.add(input);
    return true;
  };
  return nodes.toReversed().filter(isNeeded).reverse();
}

function checkShape(shape: readonly number[], batch: number): void {
  const isValid = shape.length <= MAX_RANK && shape.every((extent) => Number.isInteger(extent) && extent >= 0);
  demand(isValid, `its result would have the shape ${formatShape(shape)}`);
  demand(Math.max(...shape, sizeOf(shape) / batch) <= MAX_ELEMENTS, `its result has over ${MAX_ELEMENTS} elements`);
}

/** Checks a graph's shapes, computes whatever does not depend on the image, and lists what does. */
class Planner {
  readonly steps = new Map<string, Step>();
  readonly values = new Map<string, Value>();
  private readonly uses = new Map<string, number>();
  private folded = 0;

  constructor(
    private readonly graph: Graph,
    nodes: GraphNode[],
    private readonly inputShape: readonly number[],
    private readonly isSingle: boolean,
  ) {
    for (const [name, constant] of graph.constants) this.values.set(name, { shape: constant.shape, constant });
    this.values.set(graph.input, { shape: inputShape });
    for (const name of nodes.flatMap(({ inputs }) => inputs)) this.uses.set(name, (this.uses.get(name) ?? 0) + 1);
  }

  add(node: GraphNode): void {
    const inputs = node.inputs.map((name) => {
      demand(name === '' || this.values.has(name), `nothing before it gives its input ${JSON.stringify(name)}`);
      return name === '' ? undefined : this.values.get(name);
    });
    demand(!this.values.has(node.output), 'its output has the name of another value');
    const operands = new Operands(node.attributes, inputs, this.graph.opset, this.isSingle);
    const result = OPS.get(node.op)!(operands);
    const { shape } = result;
    checkShape(shape, operands.isBatched ? this.inputShape[0] : 1);
    if ('read' in result || !operands.isVariable) {
      const constant = 'read' in result ? result : this.fold(node.op, operands, result);
      this.values.set(node.output, { shape, constant });
      return;
    }
    demand(sizeOf(shape) > 0, 'its result is empty');
    const taken = node.inputs.slice(0, result.arity ?? 1).map((name, index) => inputs[index]?.constant ?? name);
    demand(
      taken.some((input) => typeof input === 'string'),
      'only its first input may depend on the image',
    );
    const step = { name: node.name, op: node.op, inputs: taken, output: node.output, run: result.run };
    this.values.set(node.output, { shape });
    this.steps.set(node.output, node.op === 'BatchNormalization' ? this.mergedWithConv(step, operands) : step);
  }

  private fold(op: string, node: Operands, { shape, arity = 1, isView, run }: Computation): Constant {
    if (isView) return { ...node.constant(0), shape };
    demand(Object.hasOwn(shapeOps, op) || Object.hasOwn(elementwiseOps, op), 'its input must depend on the image');
    const constants = Array.from({ length: arity }, (_, index) => node.constant(index));
    this.folded += constants.reduce((total, input) => total + sizeOf(input.shape), arity * sizeOf(shape));
    demand(this.folded <= MAX_FOLDED_ELEMENTS, `the constants to compute have over ${MAX_FOLDED_ELEMENTS} elements`);
    const isInteger = constants.every((input) => input.isInteger);
    if (sizeOf(shape) === 0) return constantOf([], shape, isInteger);
    const values = tf.tidy(() =>
      run(...constants.map((input) => tf.tensor(input.read(), [...input.shape], 'float32'))).dataSync(),
    );
    return constantOf(isInteger ? values.map(Math.trunc) : values, shape, isInteger);
  }

  /** A batch normalization takes in the convolution before it, if nothing else reads that. */
  private mergedWithConv(step: Step, node: Operands): Step {
    const conv = this.steps.get(step.inputs[0] as string);
    if (conv?.op !== 'Conv' || this.uses.get(conv.output) !== 1) return step;
    const [x, weight, bias] = conv.inputs as [string, Constant, Constant?];
    const { factor, offset } = affineOfBatchNorm(node, weight.shape[0]);
    const perChannel = sizeOf(weight.shape.slice(1));
    const scaled = (): Float32Array =>
      (weight.read() as Float32Array).map((value, i) => value * factor[Math.floor(i / perChannel)]);
    const before = bias?.read();
    const shifted = constantOf(
      offset.map((value, i) => value + factor[i] * (before?.[i] ?? 0)),
      [offset.length],
    );
    this.steps.delete(conv.output);
    return { ...step, op: 'Conv', inputs: [x, { shape: weight.shape, read: scaled }, shifted], run: conv.run };
  }
}

/** The steps that compute a graph's output, and that output's shape. */
export interface Plan {
  steps: Step[];
  shape: readonly number[];
  /** Whether the steps take one image at a time, because they move the batch axis, as some exports of attention do. */
  isSingle: boolean;
}

/** Plans a graph for an input of `inputShape`. */
export function planGraph(graph: Graph, inputShape: readonly number[], isSingle = false): Plan {
  const nodes = neededNodes(graph);
  const unknown = [...new Set(nodes.map(({ op }) => op))].filter((op) => !OPS.has(op));
  if (unknown.length > 0) {
    const names = unknown.slice(0, 10).map((op) => JSON.stringify(op));
    throw new FileError(
      graph.source,
      `uses the unsupported op(s) ${names.join(', ')}. Export a model made of these: ${[...OPS.keys()].sort().join(', ')}.`,
    );
  }
  const planner = new Planner(graph, nodes, inputShape, isSingle);
  for (const node of nodes) {
    try {
      planner.add(node);
    } catch (cause) {
      if (cause instanceof BatchAxisError && inputShape[0] === 1) return planGraph(graph, inputShape, true);
      if (!(cause instanceof ValueError)) throw cause;
      const problem = `cannot use the ${node.op} node ${JSON.stringify(node.name)}: ${cause.message.replace(/\.$/, '')}`;
      throw new FileError(graph.source, `${problem}. Export the model again, in evaluation mode.`, { cause });
    }
  }
  if (!planner.steps.has(graph.output)) {
    throw new FileError(graph.source, 'has an output that is not computed from its input. Export the model again.');
  }
  return { steps: [...planner.steps.values()], shape: planner.values.get(graph.output)!.shape, isSingle };
}
