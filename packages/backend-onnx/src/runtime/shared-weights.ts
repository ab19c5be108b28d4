import { Parameter } from '@sg/core-tensor';
import type { HostTensor } from '@sg/foundation';
import { constantBytes } from '../graph/encode';
import type { Constant, Graph } from '../graph/graph';

/** A graph with more constants than this shares its matrices. */
const SHARE_ABOVE_BYTES = 2 ** 28;

const isMatrix = (constant: Constant): constant is Constant & { source: Parameter } =>
  constant.source instanceof Parameter && constant.shape.length === 2;

/**
 * Turns the frozen matrices of a large graph into inputs, which the CPU reads in place. The runtime would keep a packed
 * copy of a built-in matrix for each product that uses it, in each session: three times the model for one training
 * step. This way all programs share one copy.
 */
export function shareLargeWeights(graph: Graph): { graph: Graph; weights: Record<string, HostTensor> } {
  const shared = constantBytes(graph) > SHARE_ABOVE_BYTES ? graph.constants.filter(isMatrix) : [];
  const weights = Object.fromEntries(
    shared.map(({ name, shape, source }) => [name, { data: source.readShared(), shape }]),
  );
  const constants = graph.constants.filter(({ name }) => !(name in weights));
  return { graph: { ...graph, constants, inputs: [...graph.inputs, ...shared] }, weights };
}
