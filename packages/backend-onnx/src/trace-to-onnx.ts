import type { TensorFunction } from '@sg/core-tensor';
import { checkOptions, NotImplementedError } from '@sg/foundation';
import { encode, type EncodeOptions, type OnnxModel } from './graph/encode';
import { trace } from './trace/trace';

/** An input of an exported graph. */
export interface OnnxInput {
  /** The element type. The function receives an int64 input as int32. */
  dtype: 'float32' | 'int32' | 'int64' | 'bool';
  /** A size for each fixed axis, and a name for each free one. */
  shape: readonly (number | string)[];
}

/**
 * Writes a function as a self-contained ONNX model of standard ops (opset 17), with its parameters built in.
 * The function may not draw random values: ONNX's random ops repeat between sessions, so noise must be an input.
 */
export function traceToOnnx<Input extends string>(
  fn: TensorFunction<Input, string>,
  inputs: Record<Input, OnnxInput>,
  options: EncodeOptions = {},
): OnnxModel {
  options = checkOptions('traceToOnnx', options, ['metadata', 'externalDataAbove', 'externalDataName']);
  const ports = Object.entries<OnnxInput>(inputs).map(([name, input]) => ({ name, ...input }));
  const { graph, draws, updates } = trace(fn, {
    inputs: ports,
    constantWeights: true,
    portable: true,
    keepInterface: true,
  });
  if (draws.length > 0) {
    throw new NotImplementedError(
      'An exported function cannot draw random values. Pass the noise as an input, and turn dropout off.',
    );
  }
  if (updates.size > 0) {
    throw new NotImplementedError(
      'An exported function cannot change parameters or buffers. Put the module in evaluation mode.',
    );
  }
  return encode(graph, options);
}
