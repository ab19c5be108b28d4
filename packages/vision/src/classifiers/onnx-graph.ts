import { FileError } from '@sg/foundation';
import { fileSource } from '@sg/foundation/node';
import onnxProto, { type onnx } from 'onnx-proto';
import { MAX_NODES, type Attribute, type Graph, type GraphNode } from './graph';
import { readOnnxTensor } from './onnx-tensor';

const MAX_FILE_BYTES = 2 ** 31 - 1;
const MIN_OPSET = 7;
const MAX_PARTS = 64;

const isStandard = (domain: string | null | undefined): boolean => !domain || domain === 'ai.onnx';
const textOf = (bytes: Uint8Array | null | undefined): string => Buffer.from(bytes ?? []).toString();

function decode(path: string): { graph: onnx.IGraphProto; opset: number } {
  const source = fileSource(path);
  if (source.size > MAX_FILE_BYTES) {
    throw new FileError(path, 'is over 2 GiB, which no ONNX file can be. Export it with external data.');
  }
  const bytes = source.read(0, source.size);
  if (textOf(bytes.subarray(0, 23)) === 'version https://git-lfs') {
    throw new FileError(path, 'is a Git LFS pointer, not the file itself. Run "git lfs pull" in its repository.');
  }
  const notOnnx =
    'is not a whole ONNX model. Copy it again, or export the classifier with torch.onnx.export or tf2onnx.';
  let model: onnx.ModelProto;
  try {
    model = onnxProto.onnx.ModelProto.decode(Buffer.from(bytes.buffer));
  } catch (cause) {
    throw new FileError(path, notOnnx, { cause });
  }
  const opset = model.opsetImport.find(({ domain }) => isStandard(domain));
  if (!model.graph || !opset) throw new FileError(path, notOnnx);
  return { graph: model.graph, opset: Number(opset.version) };
}

function attributeOf(attribute: onnx.IAttributeProto, path: string): Attribute {
  const { FLOAT, INT, STRING, FLOATS } = onnxProto.onnx.AttributeProto.AttributeType;
  if (attribute.t) return readOnnxTensor(attribute.t, path);
  if (attribute.type === FLOAT) return attribute.f ?? 0;
  if (attribute.type === INT) return Number(attribute.i);
  if (attribute.type === STRING) return textOf(attribute.s);
  return ((attribute.type === FLOATS ? attribute.floats : attribute.ints) ?? []).map(Number);
}

/** Our nodes have one output, so a split becomes a node for each part. */
function nodesOf(node: onnx.INodeProto, path: string): GraphNode[] {
  const whole: GraphNode = {
    name: node.name || (node.opType ?? ''),
    op: `${isStandard(node.domain) ? '' : `${node.domain}.`}${node.opType}`,
    inputs: node.input ?? [],
    output: node.output?.[0] ?? '',
    attributes: new Map(node.attribute?.map((attribute) => [attribute.name ?? '', attributeOf(attribute, path)])),
  };
  if (whole.op !== 'Split') return [whole];
  if (node.output!.length > MAX_PARTS)
    throw new FileError(path, `splits a tensor into over ${MAX_PARTS} parts, which is the limit. Use another model.`);
  return node.output!.map((output, part, { length }) => ({
    ...whole,
    output,
    attributes: new Map(whole.attributes).set('part', part).set('parts', length),
  }));
}

/** Parses an ONNX file. The first of its outputs counts as the classifier's. */
export function readOnnxGraph(path: string): Graph {
  const { graph, opset } = decode(path);
  const nodes = graph.node ?? [];
  const initializers = graph.initializer ?? [];
  if (opset < MIN_OPSET) {
    throw new FileError(path, `uses opset ${opset}. Export it again with opset ${MIN_OPSET} or later.`);
  }
  if (Math.max(nodes.length, initializers.length) > MAX_NODES) {
    throw new FileError(path, `has more than ${MAX_NODES} nodes or weights, which is the limit. Use a smaller model.`);
  }
  const constants = new Map(initializers.map((tensor) => [tensor.name ?? '', readOnnxTensor(tensor, path)]));
  const inputs = (graph.input ?? []).filter(({ name }) => !constants.has(name ?? ''));
  if (inputs.length !== 1 || !graph.output?.length) {
    const found = `has ${inputs.length} input(s) and ${graph.output?.length ?? 0} output(s)`;
    throw new FileError(path, `${found}. Export a classifier that takes images alone and gives their scores.`);
  }
  const axes = inputs[0].type?.tensorType?.shape?.dim ?? [];
  return {
    source: path,
    opset,
    input: inputs[0].name ?? '',
    inputShape: axes.map(({ dimValue }) => (Number(dimValue) > 0 ? Number(dimValue) : null)),
    output: graph.output[0].name ?? '',
    nodes: nodes.flatMap((node) => nodesOf(node, path)),
    constants,
  };
}
