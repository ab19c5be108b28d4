import { Module } from '@sg/core-tensor';
import { checkOptions, scope, ValueError, type Scope } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { HookNotCalledError, TruncationExecutionFinished } from './errors';
import { mapTensors } from './map-tensors';

/** How to make a {@link TruncatedModule}. */
export interface TruncatedModuleOptions<Wrapped extends Module> {
  /** The module to run. It is not changed. */
  module: Wrapped;
  /** The submodule after which to stop, or its dotted name. */
  truncationPoint: Module | string;
}

/** Runs a module only as far as one of its submodules, and returns that submodule's output. */
export class TruncatedModule<Wrapped extends Module = Module, Output = tf.Tensor> extends Module<
  Parameters<Wrapped['forward']>,
  Output
> {
  /** The whole module, which still runs to its end when called directly. */
  module: Wrapped;
  private readonly pointName: string;

  /** @throws ValueError if the truncation point is not part of the module. */
  constructor(options: TruncatedModuleOptions<Wrapped>) {
    super();
    const { module, truncationPoint } = checkOptions('TruncatedModule', options, ['module', 'truncationPoint'], {
      allowOthers: new.target !== TruncatedModule,
    });
    const found = module.namedModules().find((entry) => entry.includes(truncationPoint));
    if (!found) {
      throw new ValueError('The truncation point is not a submodule of the module. Pick one from namedModules().');
    }
    this.module = module;
    this.pointName = found[0];
  }

  /**
   * A forward hook that ends the pass. Whoever catches the error owns the tensors in its `interceptedOutput`.
   *
   * @throws TruncationExecutionFinished always.
   */
  static truncationHook(_truncationPoint: Module, _args: unknown[], output: unknown): never {
    // Unwinding frees every tensor that is not kept.
    const kept = mapTensors(output, (tensor) => tf.keep(tf.clone(tensor)));
    throw new TruncationExecutionFinished('The forward pass reached its truncation point.', kept);
  }

  /** Puts {@link TruncatedModule.truncationHook} on the truncation point, after its other hooks, until disposed. */
  lazyRegisterTruncationHook(): Scope {
    const point = this.module.getSubmodule(this.pointName);
    let last: Scope | undefined;
    // Wrappers add their own hooks during the pass, so ours goes on only when the point is about to run.
    const first = point.registerForwardPreHook(() => {
      last?.dispose();
      last = point.registerForwardHook(TruncatedModule.truncationHook);
    });
    return scope(() => [first, last].forEach((hook) => hook?.dispose()));
  }

  /** @throws HookNotCalledError if the pass never reaches the truncation point. */
  forward(...args: Parameters<Wrapped['forward']>): Output {
    const hook = this.lazyRegisterTruncationHook();
    try {
      tf.dispose(this.module.call(...args) as tf.TensorContainer);
    } catch (error) {
      if (!(error instanceof TruncationExecutionFinished)) throw error;
      const output = mapTensors(error.interceptedOutput, (tensor) => tf.clone(tensor));
      tf.dispose(error.interceptedOutput as tf.TensorContainer);
      return output as Output;
    } finally {
      hook.dispose();
    }
    throw new HookNotCalledError(
      `The forward pass never ran the truncation point "${this.pointName}". Pick a submodule that this input reaches.`,
    );
  }
}
