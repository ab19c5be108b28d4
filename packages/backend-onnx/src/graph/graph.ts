import type { DType, Parameter } from '@sg/core-tensor';
import type { HostData } from '@sg/foundation';

/** The element types in a graph. TensorFlow.js never sees the int64 of shapes and indices, nor the bytes. */
export type ElementType = DType | 'int64' | 'int8' | 'uint8';

/** ONNX's `TensorProto.DataType` for each element type. */
export const ONNX_TYPES: Record<ElementType, number> = { float32: 1, uint8: 2, int8: 3, int32: 6, int64: 7, bool: 9 };

/** A tensor in a graph, with the shape that it had while it was traced. */
export interface Value {
  name: string;
  shape: readonly number[];
  dtype: ElementType;
}

/** A node's attributes. A plain number is an integer. */
export type Attributes = Record<string, number | readonly number[] | string | { float: number }>;

/** One ONNX op. An op of ONNX Runtime's own domain is written like `com.microsoft.FusedMatMul`. */
export interface Node {
  op: string;
  inputs: string[];
  outputs: string[];
  attributes: Attributes;
  /** What a `Loop` repeats. */
  body?: LoopBody;
}

/** The graph inside a `Loop`. Its names are its own. */
export interface LoopBody {
  /** The turn, the condition, and the values that one turn hands to the next. */
  inputs: Pick<Value, 'name' | 'dtype'>[];
  /** The condition, and the values for the next turn. */
  outputs: Pick<Value, 'name' | 'dtype'>[];
  /** The body's names for the last inputs of the node, which every turn reads in place. */
  captures: string[];
  nodes: Node[];
  constants: Constant[];
}

/** A tensor that is part of the graph. A parameter is read only when the graph is encoded. */
export interface Constant extends Value {
  source: HostData | readonly number[] | Parameter;
}

/** A graph input or output. A string is the name of a free axis. */
export interface Port {
  name: string;
  dtype: ElementType;
  shape: readonly (number | string)[];
}

/** A computation in ONNX's terms, with its nodes in running order. */
export interface Graph {
  inputs: Port[];
  outputs: Port[];
  nodes: Node[];
  constants: Constant[];
  /** A key for the shape of each traced value. Equal keys mean equal shapes at every size of the free axes. */
  shapes: Map<string, readonly string[]>;
}
