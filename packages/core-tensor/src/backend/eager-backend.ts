import type { HostTensor } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { silenceEagerTrainingWarning } from '../autodiff/eager-warning';
import { toHost, toTensor } from '../host-transfer';
import type { Backend, Program, TensorFunction } from './backend';

function mapValues<Key extends string, From, To>(record: Record<Key, From>, map: (value: From) => To): Record<Key, To> {
  return Object.fromEntries(Object.entries<From>(record).map(([key, value]) => [key, map(value)])) as Record<Key, To>;
}

/** Runs functions op by op on the active TensorFlow.js backend. */
export class EagerBackend implements Backend {
  readonly name: string = 'eager';

  compile<Input extends string, Output extends string>(fn: TensorFunction<Input, Output>): Program<Input, Output> {
    const run = (inputs: Record<Input, HostTensor>): Record<Output, HostTensor> => {
      let outputs!: Record<Output, HostTensor>;
      // Whoever hands a function to a backend knows of compiling.
      const silence = silenceEagerTrainingWarning();
      try {
        tf.tidy(() => void (outputs = mapValues(fn(mapValues(inputs, toTensor)), toHost)));
      } finally {
        silence.dispose();
      }
      return outputs;
    };
    return { run: async (inputs) => run(inputs), dispose: async () => {} };
  }
}
