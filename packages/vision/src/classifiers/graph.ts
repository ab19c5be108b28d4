import type { LazyTensor } from '@sg/core-tensor';

/** A weight, or numbers that describe a shape. Whole numbers are held as floats too. */
export interface Constant extends LazyTensor {
  readonly isInteger?: boolean;
}

export type Attribute = number | string | readonly number[] | Constant;

/** One operation, in ONNX's terms. An empty input name is an optional input that is left out. */
export interface GraphNode {
  name: string;
  op: string;
  inputs: string[];
  output: string;
  attributes: Map<string, Attribute>;
}

/** A classifier in ONNX's terms, whichever format it came from. The nodes are in the order that they run. */
export interface Graph {
  /** What error messages call it. */
  source: string;
  opset: number;
  input: string;
  /** The size of each axis of the input; null where it is free. */
  inputShape: (number | null)[];
  output: string;
  nodes: GraphNode[];
  constants: Map<string, Constant>;
}

export const MAX_NODES = 20_000;
export const MAX_RANK = 6;
/** For one weight, and for one layer's output for one image. */
export const MAX_ELEMENTS = 2 ** 28;

/** A constant that holds `values`. */
export function constantOf(values: ArrayLike<number>, shape: readonly number[], isInteger = false): Constant {
  const data = values instanceof Float32Array ? values : Float32Array.from(values);
  return { shape, isInteger, read: () => data };
}
