import { ONNX_TYPES, type Graph, type Node } from '../graph/graph';
import { simplify } from '../graph/simplify';

const KEEPS_LAYOUT = new Set(['Add', 'Mul', 'Relu', 'HardSigmoid']);
/** The channels in a block with AVX-512. Other processors have blocks that divide it. */
const WIDEST_BLOCK = 16;
/** A ramp that is a step for every normal float. */
const STEP = { alpha: { float: 2 ** 126 }, beta: { float: 0 } };

/**
 * On the CPU, the runtime convolves with frozen weights in a layout that has blocks of channels, and reorders the
 * values around each op that cannot keep it. This rewrites the two things that would make it reorder at every layer of
 * a residual network: the comparison in a ReLU's gradient, and a sum or product with one operand in the plain layout.
 */
export function keepBlockedLayout(graph: Graph): Graph {
  if (!graph.nodes.some(({ op }) => op === 'Conv')) return graph;
  const constants = [...graph.constants];
  const shapeOf = (name: string): readonly string[] => graph.shapes.get(name) ?? [];
  const fixed = new Set(constants.map(({ name }) => name));
  const zeros = new Set(
    constants.filter(({ source }) => Array.isArray(source) && `${source}` === '0').map(({ name }) => name),
  );
  const blocked = new Set<string>();
  const producers = new Map<string, Node>();

  /** The ReLU's result, if `node` turns "it is above zero" into floats. */
  const reluBehind = ({ op, inputs, attributes }: Node): string | undefined => {
    const comparison = producers.get(inputs[0]);
    if (op !== 'Cast' || attributes.to !== ONNX_TYPES.float32 || comparison?.op !== 'Greater') return undefined;
    const [y, bound] = comparison.inputs;
    const isZero = zeros.has(bound) && shapeOf(bound).length === 0;
    return isZero && blocked.has(y) && producers.get(y)?.op === 'Relu' ? y : undefined;
  };

  /** A convolution that copies each channel of `x`, and so gives it in blocks. */
  const copyInBlocks = (x: string): Node => {
    const channels = Number(shapeOf(x)[1]);
    const name = `_ones${constants.length}`;
    constants.push({ name, shape: [channels, 1, 1, 1], dtype: 'float32', source: new Float32Array(channels).fill(1) });
    fixed.add(name);
    return { op: 'Conv', inputs: [x, name], outputs: [`${name}_copy`], attributes: { group: channels } };
  };

  const rewrite = (node: Node): Node[] => {
    const y = reluBehind(node);
    if (y) return [{ ...node, op: 'HardSigmoid', inputs: [y], attributes: STEP }];
    if (node.op !== 'Add' && node.op !== 'Mul') return [node];
    const [plain, ...others] = node.inputs.filter((name) => !blocked.has(name));
    const [a, b] = node.inputs.map(shapeOf);
    const fits = `${a}` === `${b}` && Number(a[1]) % WIDEST_BLOCK === 0;
    if (!plain || others.length > 0 || !fits || fixed.has(plain)) return [node];
    const copy = copyInBlocks(plain);
    return [copy, { ...node, inputs: node.inputs.with(node.inputs.indexOf(plain), copy.outputs[0]) }];
  };

  const nodes = graph.nodes.flatMap((original) => {
    const rewritten = rewrite(original);
    for (const node of rewritten) {
      const { op, inputs, outputs } = node;
      producers.set(outputs[0], node);
      if (inputs.every((name) => fixed.has(name))) fixed.add(outputs[0]);
      const keeps = KEEPS_LAYOUT.has(op) && inputs.every((name) => blocked.has(name));
      if (keeps || (op === 'Conv' && fixed.has(inputs[1]))) blocked.add(outputs[0]);
    }
    return rewritten;
  });
  return simplify({ ...graph, nodes, constants });
}
