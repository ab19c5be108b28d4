import type { Backend, CompileOptions, Program, TensorFunction } from '@sg/core-tensor';
import { checkOptions } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { CompiledProgram } from './runtime/compiled-program';
import type { OnnxBackendOptions } from './runtime/session';

/** Compiles a function, with any gradients and parameter updates in it, into one ONNX Runtime graph. */
export class OnnxBackend implements Backend {
  readonly name: string = 'onnx';
  private readonly options: OnnxBackendOptions;

  constructor(options: OnnxBackendOptions = {}) {
    this.options = checkOptions('OnnxBackend', options, ['device', 'threads'], {
      allowOthers: new.target !== OnnxBackend,
    });
  }

  compile<Input extends string, Output extends string>(
    fn: TensorFunction<Input, Output>,
    options: CompileOptions<NoInfer<Input>> = {},
  ): Program<Input, Output> {
    return new CompiledProgram(fn, {
      ...this.options,
      ...checkOptions('compile', options, ['freeAxes', 'constantWeights']),
    });
  }

  /** Runs one op on the device, so that a missing one is an error now and not after a model has loaded. */
  async check(): Promise<void> {
    const program = this.compile(({ x }: { x: tf.Tensor }) => ({ y: tf.neg(x) }));
    try {
      await program.run({ x: { data: Float32Array.of(1), shape: [1] } });
    } finally {
      await program.dispose();
    }
  }
}
