import { withTracer, type Parameter, type TensorFunction, type Tracer } from '@sg/core-tensor';
import { formatShape, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { GraphBuilder, type GraphTraits } from '../graph/builder';
import type { Value } from '../graph/graph';
import { FUSED_OPS } from '../lowerings/tables';
import { SymbolicBackend } from './symbolic-backend';

/** One run of a function on tensors that have shapes but no values. */
export interface Recording {
  builder: GraphBuilder;
  outputs: Map<string, Value>;
  /** The value that each parameter has when a run starts. */
  reads: Map<Parameter, Value>;
  /** The value that each assigned parameter has when a run ends. */
  writes: Map<Parameter, Value>;
  draws: { value: Value; fill: (values: Float32Array) => void }[];
  checks: { size: number; check: (size: number) => void }[];
}

function tracerFor(
  { builder, reads, writes, draws, checks }: Recording,
  backend: SymbolicBackend,
  kept: tf.Tensor[],
): Tracer {
  // The tape knows a tensor by its identity, so every read of a parameter must give the same one.
  const current = new Map<Parameter, tf.Tensor>();
  const hold = (parameter: Parameter, value: Value): tf.Tensor => {
    const tensor = tf.keep(backend.tensorOf(value));
    kept.push(tensor);
    current.set(parameter, tensor);
    return tensor;
  };
  return {
    read(parameter) {
      const tensor = current.get(parameter);
      if (tensor) return tensor;
      const value = builder.declare(parameter.shape, parameter.dtype);
      reads.set(parameter, value);
      return hold(parameter, value);
    },
    assign(parameter, tensor) {
      const [given, needed] = [tensor, parameter].map(({ dtype, shape }) => `${dtype} ${formatShape(shape)}`);
      if (given !== needed) throw new ValueError(`Cannot assign ${given} to a parameter that is ${needed}.`);
      const value = backend.valueOfTensor(tensor);
      writes.set(parameter, value);
      hold(parameter, value);
    },
    checkSize: (size, check) => void checks.push({ size, check }),
    draw(shape, fill) {
      const value = builder.declare([...shape], 'float32');
      draws.push({ value, fill });
      return backend.tensorOf(value);
    },
    fused(op, inputs, attributes) {
      const values = inputs.map((input) => backend.valueOfTensor(input));
      return FUSED_OPS[op]?.(builder, values, attributes as never)?.map((value) => backend.tensorOf(value));
    },
  };
}

/** Runs `fn` once on inputs of the given shapes, and notes all that it does. */
export function record(fn: TensorFunction<string, string>, inputs: Value[], traits: GraphTraits): Recording {
  const builder = new GraphBuilder(traits);
  const backend = new SymbolicBackend(builder);
  const recording: Recording = {
    builder,
    outputs: new Map(),
    reads: new Map(),
    writes: new Map(),
    draws: [],
    checks: [],
  };
  const kept: tf.Tensor[] = [];
  const run = (): void => {
    const tensors = inputs.map(({ name, shape, dtype }) => {
      const value = builder.declare(shape, dtype, name);
      return [name, backend.tensorOf(dtype === 'int64' ? builder.cast(value, 'int32') : value)];
    });
    for (const [name, tensor] of Object.entries(fn(Object.fromEntries(tensors)))) {
      if (!(tensor instanceof tf.Tensor))
        throw new ValueError(`The output "${name}" of a compiled function is not a tensor.`);
      recording.outputs.set(name, backend.valueOfTensor(tensor));
    }
  };
  try {
    backend.activate(() => withTracer(tracerFor(recording, backend, kept), () => tf.tidy(run)));
  } finally {
    tf.dispose(kept);
  }
  return recording;
}
