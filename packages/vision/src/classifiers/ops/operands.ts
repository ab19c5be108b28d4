import { formatShape, sizeOf, ValueError } from '@sg/foundation';
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Attribute, Constant, GraphNode } from '../graph';

/** What is known of a value while a model loads. One that is not constant has the batch as its first axis, if it is batched. */
export interface Value {
  shape: readonly number[];
  constant?: Constant;
}

/** A node as a function of tensors. */
export interface Computation {
  shape: readonly number[];
  /** How many of the node's first inputs `run` takes. The default is 1. */
  arity?: number;
  /** Whether the result has the first input's values in their order, so that a weight need not be read. */
  isView?: boolean;
  run(...inputs: Tensor[]): Tensor;
}

/** Checks a node, and gives its computation or its constant result. */
export type Op = (node: Operands) => Computation | Constant;

const MAX_LIST_LENGTH = 64;

/** Refuses a node, unless `condition` holds. `problem` continues a sentence about the node. */
export function demand(condition: unknown, problem: string): asserts condition {
  if (!condition) throw new ValueError(problem);
}

/** A node does not keep the images of a batch apart along the first axis. */
export class BatchAxisError extends ValueError {}

/** A node's inputs and attributes, read with checks. */
export class Operands {
  constructor(
    private readonly attributes: GraphNode['attributes'],
    readonly inputs: (Value | undefined)[],
    readonly opset: number,
    /** Whether the graph runs for one image at a time, so that no axis is special. */
    readonly isSingle: boolean,
  ) {}

  /** Whether the result varies with the image. */
  get isVariable(): boolean {
    return this.inputs.some((input) => input && !input.constant);
  }

  /** Whether the result's first axis is the batch, of any size. */
  get isBatched(): boolean {
    return this.isVariable && !this.isSingle;
  }

  shape(index = 0): readonly number[] {
    const input = this.inputs[index];
    demand(input, `it lacks input ${index}`);
    return input.shape;
  }

  constant(index: number): Constant {
    const constant = this.inputs[index]?.constant;
    demand(constant, `its input ${index} must be a constant`);
    return constant;
  }

  attribute(name: string): Attribute | undefined {
    return this.attributes.get(name);
  }

  text(name: string, fallback: string): string {
    return String(this.attributes.get(name) ?? fallback);
  }

  /** Numbers that older opsets give as an attribute, and newer ones as the input at `index`. */
  list(name: string, index = -1): number[] | undefined {
    const given = this.inputs[index] ? this.constant(index) : this.attributes.get(name);
    if (given === undefined) return undefined;
    demand(typeof given !== 'string', `its "${name}" must be numbers`);
    if (typeof given === 'number') return [given];
    demand(('read' in given ? sizeOf(given.shape) : given.length) <= MAX_LIST_LENGTH, `its "${name}" is too long`);
    return Array.from('read' in given ? given.read() : given);
  }

  integers(name: string, index = -1): number[] | undefined {
    const values = this.list(name, index);
    demand(values?.every(Number.isInteger) ?? true, `its "${name}" must be whole numbers`);
    return values;
  }

  number(name: string, fallback: number, index = -1): number {
    const value = this.list(name, index)?.[0] ?? fallback;
    demand(!Number.isNaN(value), `its "${name}" is not a number`);
    return value;
  }

  /** Axes counted from the front. They must differ, and must leave the batch alone. */
  axes(given: readonly number[], rank = this.shape().length): number[] {
    const axes = given.map((axis) => (axis < 0 ? axis + rank : axis));
    const isValid = axes.every(
      (axis, i) => Number.isInteger(axis) && axis >= 0 && axis < rank && axes.indexOf(axis) === i,
    );
    demand(isValid, `the axes ${formatShape(given)} do not fit a tensor with ${rank} of them`);
    this.keepsBatch(!axes.includes(0));
    return axes;
  }

  keepsBatch(condition: boolean): void {
    if (!condition && this.isBatched) throw new BatchAxisError('it moves or mixes the batch axis');
  }
}
