import type { Module } from '@sg/core-tensor';
import { ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import type { DistillationActivations } from './distillation';
import { isPlainObject, mapTensors } from './map-tensors';
import { catchTruncation, type PassResult } from './truncated-pass';

/** The tensor that stands for a module's output: the output itself, or its first entry. */
function mainTensor(output: unknown, name: string): tf.Tensor {
  const first = Array.isArray(output) ? output[0] : isPlainObject(output) ? Object.values(output)[0] : output;
  if (first instanceof tf.Tensor) return first;
  throw new ValueError(`The submodule "${name}" does not return a tensor. Name one that does.`);
}

/** A model's logits: its whole output if that is a tensor, or else its `logits` field. */
export function logitsOf(output: unknown): tf.Tensor | undefined {
  const logits = isPlainObject(output) ? output.logits : output;
  return logits instanceof tf.Tensor ? logits : undefined;
}

/** Holds the tensors of one distillation pass beyond the calls that made them, with their gradients intact. */
export class ActivationRecord {
  activations?: DistillationActivations;
  private held: tf.Tensor[] = [];

  /** A copy of `value` whose tensors last until `clear`. */
  hold<Value>(value: Value): Value {
    return mapTensors(value, (tensor) => {
      const copy = tf.keep(tf.clone(tensor));
      this.held.push(copy);
      return copy;
    });
  }

  /** Runs `pass`, and holds the output of each named submodule of `model` that runs before any truncation. */
  watch<Output>(model: Module, names: readonly string[], pass: () => Output): [PassResult<Output>, tf.Tensor[]] {
    const states: tf.Tensor[] = [];
    const hooks = names
      .map((name) => model.getSubmodule(name))
      .map((layer, i) =>
        layer.registerForwardHook(
          (_module, _args, output) => void (states[i] = this.hold(mainTensor(output, names[i]))),
        ),
      );
    try {
      const result = catchTruncation(pass);
      const missed = names.findIndex((_, i) => !states[i]);
      if (missed < 0) return [result, states];
      if (result.truncation) return [result, states.slice(0, missed)];
      throw new ValueError(
        `The forward pass never ran "${names[missed]}", so it cannot be recorded. Leave it out of layers.`,
      );
    } finally {
      for (const hook of hooks) hook.dispose();
    }
  }

  clear(): void {
    tf.dispose(this.held.splice(0));
    this.activations = undefined;
  }
}
