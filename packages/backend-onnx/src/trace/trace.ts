import type { Parameter, TensorFunction } from '@sg/core-tensor';
import { NotImplementedError } from '@sg/foundation';
import type { Constant, Graph, Node, Port, Value } from '../graph/graph';
import { simplify } from '../graph/simplify';
import { extentOf, sampleSizes } from './free-axes';
import { record, type Recording } from './record';
import { evaluate, formulaFinder, type Formula, type Sizes } from './size-formula';
import { SizeNodes } from './size-nodes';

/** A function as a graph, with what a run must feed it and store from it. */
export interface Trace {
  graph: Graph;
  /** The graph output for each result of the function. */
  results: Map<string, string>;
  /** The graph input for each parameter that may change between runs. */
  variables: Map<Parameter, string>;
  /** The graph output for each parameter that a run assigns. */
  updates: Map<Parameter, string>;
  /** The version of each parameter that is built into the graph. */
  builtIn: Map<Parameter, number>;
  /** The random inputs in the order that they are drawn. */
  draws: { name: string; shape: (sizes: Sizes) => number[]; fill: (values: Float32Array) => void }[];
  /** What must accept the sizes of a run before it starts. */
  checks: ((sizes: Sizes) => void)[];
}

/** How to trace a function. */
export interface TraceOptions {
  inputs: Port[];
  /** Builds in every parameter that the function does not assign. */
  constantWeights: boolean;
  /** Keeps to standard ONNX ops. */
  portable: boolean;
  /** Keeps unused inputs, and gives outputs their own names, for a graph that others will call. */
  keepInterface?: boolean;
}

function sizeDependence(what: string): NotImplementedError {
  return new NotImplementedError(
    `The function cannot be compiled with free axes: ${what}. Use free sizes only in shapes, in tf.range, and in sums and products.`,
  );
}

function checkSameSteps([first, ...others]: Recording[]): void {
  const describe = (node: Node | undefined): string => JSON.stringify(node);
  for (const { builder } of others) {
    const longer = builder.nodes.length > first.builder.nodes.length ? builder.nodes : first.builder.nodes;
    const differing = longer.find((_, i) => describe(builder.nodes[i]) !== describe(first.builder.nodes[i]));
    if (differing) throw sizeDependence(`it takes other steps at other sizes, from an op ${differing.op} on`);
  }
}

type Explain = (observed: number[], isWhole: boolean) => number | Formula;

function explainer(samples: Sizes[]): Explain {
  const find = formulaFinder(samples);
  return (observed, isWhole) => {
    if (observed.every((number) => Object.is(number, observed[0]))) return observed[0];
    const formula = find(observed, isWhole);
    if (formula) return formula;
    throw sizeDependence(`a number in it is ${observed.join(', ')} at the sizes ${JSON.stringify(samples)}`);
  };
}

/** Keeps the constants that are the same in every recording, and hands the others to `sizeNodes`. */
function fixedConstants(recordings: Recording[], explain: Explain, sizeNodes: SizeNodes): Constant[] {
  return recordings[0].builder.constants.filter((constant, index) => {
    const [first, ...others] = recordings.map(({ builder }) => builder.constants[index].source as number[]);
    if (others.every((other) => other.length === first.length && first.every((x, i) => Object.is(x, other[i]))))
      return true;
    if (!Array.isArray(first)) throw sizeDependence('it builds a tensor from an array that depends on them');
    const observed = first.map((number, i) => [number, ...others.map((other) => other[i])]);
    sizeNodes.define(
      constant,
      observed.map((numbers) => explain(numbers, constant.dtype !== 'float32')),
    );
    return false;
  });
}

/**
 * Turns a function into a graph. With free axes, it is recorded at three sets of sizes. The recordings must have the
 * same nodes, and each number that differs between them is replaced by nodes that compute it from the input shapes.
 */
export function trace(fn: TensorFunction<string, string>, options: TraceOptions): Trace {
  const { inputs, constantWeights, portable, keepInterface } = options;
  const samples = sampleSizes(inputs);
  const recordings = samples.map((sizes) => {
    const sized = inputs.map((input) => ({ ...input, shape: input.shape.map((axis) => extentOf(axis, sizes)) }));
    return record(fn, sized, { portable, hasFreeAxes: samples.length > 1 });
  });
  checkSameSteps(recordings);
  const [{ builder, outputs, reads, writes, draws }] = recordings;
  const explain = explainer(samples);
  const sizeNodes = new SizeNodes(inputs);
  const constants = fixedConstants(recordings, explain, sizeNodes);

  const shapes = new Map(
    builder.values.map(({ name, shape }, index) => [
      name,
      shape.map((_, axis) =>
        [...new Set(recordings.map((other) => other.builder.values[index].shape[axis]))].join('/'),
      ),
    ]),
  );
  const observedShape = (value: Value): number[][] => {
    const index = builder.values.indexOf(value);
    return value.shape.map((_, axis) => recordings.map((other) => other.builder.values[index].shape[axis]));
  };
  const portOf = (value: Value, name = value.name): Port => {
    const shape = observedShape(value).map((observed, i) => {
      if (observed.every((extent) => extent === observed[0])) return observed[0];
      const isIt = (axis: string): boolean => samples.every((sizes, at) => sizes[axis] === observed[at]);
      return Object.keys(samples[0]).find(isIt) ?? `${name}_${i}`;
    });
    return { name, dtype: value.dtype, shape };
  };

  const graph: Graph = {
    inputs: [...inputs, ...draws.map(({ value }) => portOf(value))],
    outputs: [],
    nodes: [...sizeNodes.nodes, ...builder.nodes],
    constants: [...constants, ...sizeNodes.constants],
    shapes,
  };
  const expose = (value: Value, name = `_output${graph.outputs.length}`): string => {
    graph.nodes.push({ op: 'Identity', inputs: [value.name], outputs: [name], attributes: {} });
    graph.outputs.push(portOf(value, name));
    return name;
  };
  const results = new Map([...outputs].map(([name, value]) => [name, expose(value, keepInterface ? name : undefined)]));
  const updates = new Map([...writes].map(([parameter, value]) => [parameter, expose(value)]));
  const variables = new Map<Parameter, string>();
  const builtIn = new Map<Parameter, number>();
  for (const [parameter, value] of reads) {
    if (writes.has(parameter) || (!constantWeights && (parameter.requiresGrad || parameter.isBuffer))) {
      variables.set(parameter, value.name);
      graph.inputs.push(value);
    } else {
      builtIn.set(parameter, parameter.version);
      graph.constants.push({ ...value, source: parameter });
    }
  }
  const sizedDraws = draws.map(({ value, fill }) => {
    const extents = observedShape(value).map((observed) => explain(observed, true));
    const shape = (sizes: Sizes): number[] => extents.map((it) => (typeof it === 'number' ? it : evaluate(it, sizes)));
    return { name: value.name, shape, fill };
  });
  const checks = recordings[0].checks.map(({ check }, i) => {
    const size = explain(
      recordings.map((other) => other.checks[i].size),
      true,
    );
    return (sizes: Sizes): void => check(typeof size === 'number' ? size : evaluate(size, sizes));
  });
  const simplified = simplify(graph);
  if (keepInterface) simplified.inputs = graph.inputs;
  return { graph: simplified, results, variables, updates, builtIn, draws: sizedDraws, checks };
}
