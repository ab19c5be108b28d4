import { sizeOf } from '@sg/foundation';
import proto from 'onnx-proto';
import { ONNX_TYPES, type Attributes, type Constant, type Graph, type LoopBody, type Node, type Port } from './graph';

const { onnx } = proto;
const { AttributeType } = onnx.AttributeProto;

/** The newest that the ONNX checker of Debian 12 knows. */
const OPSET = 17;
const IR_VERSION = 8;
const RUNTIME_DOMAIN = 'com.microsoft';
/** Runtimes map external data into memory, which needs whole pages, on Windows too. */
const ALIGNMENT = 65536;
const BYTES = { float32: 4, int32: 4, int64: 8, bool: 1, int8: 1, uint8: 1 };
const ARRAYS = { float32: Float32Array, int32: Int32Array, bool: Uint8Array, int8: Int8Array, uint8: Uint8Array };

/** An ONNX model, as the bytes of its files. */
export interface OnnxModel {
  /** The `.onnx` file. */
  model: Uint8Array;
  /** The file of large weights that must lie beside it, if it has one. Its chunks are read as they are asked for. */
  externalData?: { name: string; chunks: Iterable<Uint8Array> };
}

/** What to write besides the graph. */
export interface EncodeOptions {
  /** Text that the model carries as `metadata_props`. */
  metadata?: Record<string, string>;
  /** Weights go to a second file when they take more bytes than this. The default is 256 MiB. */
  externalDataAbove?: number;
  /** The name of that file. The default is `model.onnx.data`. */
  externalDataName?: string;
}

const byteLength = ({ shape, dtype }: Constant): number => sizeOf(shape) * BYTES[dtype];

/** The bytes that a graph's constants take. */
export function constantBytes(graph: Graph): number {
  return graph.constants.reduce((total, constant) => total + byteLength(constant), 0);
}

function bytesOf({ source, dtype }: Constant): Uint8Array {
  const values = 'read' in source ? source.read() : source;
  if (ArrayBuffer.isView(values)) return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  if (dtype === 'int64') return new Uint8Array(BigInt64Array.from(values, BigInt).buffer);
  return new Uint8Array(new ARRAYS[dtype](values).buffer);
}

function tensorHeader({ name, shape, dtype }: Constant): proto.onnx.ITensorProto {
  return { name, dims: [...shape], dataType: ONNX_TYPES[dtype] };
}

function attributeProto([name, value]: [string, Attributes[string]]): proto.onnx.IAttributeProto {
  if (typeof value === 'number') return { name, type: AttributeType.INT, i: value };
  if (typeof value === 'string') return { name, type: AttributeType.STRING, s: new TextEncoder().encode(value) };
  if ('float' in value) return { name, type: AttributeType.FLOAT, f: value.float };
  return { name, type: AttributeType.INTS, ints: [...value] };
}

/** ONNX has one scope for a graph and the loops in it, so the body's names get a prefix, or become the outer ones. */
function loopProto({ inputs, outputs }: Node, body: LoopBody): proto.onnx.INodeProto {
  const own = inputs.length - body.captures.length;
  const rename = (name: string): string =>
    body.captures.includes(name) ? inputs[own + body.captures.indexOf(name)] : name && `${outputs[0]}${name}`;
  const ports = (values: LoopBody['inputs'], scalars: number): proto.onnx.IValueInfoProto[] =>
    values.map(({ name, dtype }, i) => ({
      name: rename(name),
      type: { tensorType: { elemType: ONNX_TYPES[dtype], ...(i < scalars && { shape: {} }) } },
    }));
  const g = {
    name: `body${outputs[0]}`,
    input: ports(body.inputs, 2),
    output: ports(body.outputs, 1),
    node: body.nodes.map((node) =>
      nodeProto({ ...node, inputs: node.inputs.map(rename), outputs: node.outputs.map(rename) }),
    ),
    initializer: body.constants.map((it) => ({ ...tensorHeader(it), name: rename(it.name), rawData: bytesOf(it) })),
  };
  const loop = nodeProto({ op: 'Loop', inputs: inputs.slice(0, own), outputs, attributes: {} });
  return { ...loop, attribute: [{ name: 'body', type: AttributeType.GRAPH, g }] };
}

function nodeProto(node: Node): proto.onnx.INodeProto {
  const { op, inputs, outputs, attributes, body } = node;
  if (body) return loopProto(node, body);
  const dot = op.lastIndexOf('.');
  return {
    name: `${op}${outputs[0]}`,
    opType: op.slice(dot + 1),
    domain: op.slice(0, Math.max(dot, 0)),
    input: inputs,
    output: outputs,
    attribute: Object.entries(attributes).map(attributeProto),
  };
}

function portProto({ name, dtype, shape }: Port): proto.onnx.IValueInfoProto {
  const dim = shape.map((axis) => (typeof axis === 'number' ? { dimValue: axis } : { dimParam: axis }));
  return { name, type: { tensorType: { elemType: ONNX_TYPES[dtype], shape: { dim } } } };
}

const aligned = (bytes: number): number => Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;

function* externalChunks(constants: Constant[]): Iterable<Uint8Array> {
  for (const constant of constants) {
    yield bytesOf(constant);
    yield new Uint8Array(aligned(byteLength(constant)) - byteLength(constant));
  }
}

/** Writes a graph in ONNX's format. */
export function encode(graph: Graph, options: EncodeOptions = {}): OnnxModel {
  const { metadata = {}, externalDataAbove = 2 ** 28, externalDataName = 'model.onnx.data' } = options;
  const external =
    constantBytes(graph) > externalDataAbove ? graph.constants.filter((it) => byteLength(it) >= 1024) : [];
  let offset = 0;
  const entries = (record: object): { key: string; value: string }[] =>
    Object.entries(record).map(([key, value]) => ({ key, value: String(value) }));
  const initializer = graph.constants.map((constant): proto.onnx.ITensorProto => {
    const header = tensorHeader(constant);
    if (!external.includes(constant)) return { ...header, rawData: bytesOf(constant) };
    const place = { location: externalDataName, offset, length: byteLength(constant) };
    offset += aligned(place.length);
    return { ...header, dataLocation: onnx.TensorProto.DataLocation.EXTERNAL, externalData: entries(place) };
  });
  const usesRuntimeOps = graph.nodes.some(({ op }) => op.startsWith(RUNTIME_DOMAIN));
  const model = onnx.ModelProto.encode({
    irVersion: IR_VERSION,
    producerName: '@sg/backend-onnx',
    opsetImport: [{ domain: '', version: OPSET }, ...(usesRuntimeOps ? [{ domain: RUNTIME_DOMAIN, version: 1 }] : [])],
    metadataProps: entries(metadata),
    graph: {
      name: 'traced',
      input: graph.inputs.map(portProto),
      output: graph.outputs.map(portProto),
      node: graph.nodes.map(nodeProto),
      initializer,
    },
  }).finish();
  if (external.length === 0) return { model };
  return {
    model,
    externalData: {
      name: externalDataName,
      chunks: { [Symbol.iterator]: () => externalChunks(external)[Symbol.iterator]() },
    },
  };
}
