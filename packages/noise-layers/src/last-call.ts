import { isTracing, TensorSlot } from '@sg/core-tensor';
import { SgError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';

/** The means and standard deviations that a call applied. */
export interface TransformComponents {
  /** The means, flattened. */
  mean: tf.Tensor1D;
  /** The standard deviations, flattened. */
  std: tf.Tensor1D;
}

/** The tensors that a layer keeps from its last call. */
export type LastCall = Record<'mean' | 'std' | 'mask' | 'selected' | 'output', TensorSlot>;

/** The slots that a compiled function filled. Their tensors have no values outside it. */
const traced = new WeakSet<TensorSlot>();

/** Holds `tensor`, which stays the caller's. */
export function remember(slot: TensorSlot, tensor: tf.Tensor | undefined): void {
  slot.set(tensor);
  if (tensor && isTracing()) traced.add(slot);
  else traced.delete(slot);
}

/** Whether the slot was filled inside a compiled function that is no longer being recorded. */
export function isStale(slot: TensorSlot): boolean {
  return traced.has(slot) && !isTracing();
}

/** The tensor in a slot, if there is one. The slot owns it. */
export function peek(slot: TensorSlot, name: string): tf.Tensor | undefined {
  if (!isStale(slot)) return slot.value;
  throw new SgError(
    `The noise layer last ran inside a compiled function, such as a training step, which keeps no ${name}. Call the layer on an input first, or return the ${name} from that function.`,
  );
}

/** Empty slots for one layer. */
export function emptyLastCall(): LastCall {
  const slot = (): TensorSlot => new TensorSlot();
  return { mean: slot(), std: slot(), mask: slot(), selected: slot(), output: slot() };
}

/** A tensor that every call leaves behind. The slot owns it. */
export function recall(last: LastCall, name: 'mean' | 'std' | 'output'): tf.Tensor {
  const value = peek(last[name], name);
  if (!value) throw new SgError(`The noise layer has no ${name} yet. Call the layer on an input first.`);
  return value;
}

/** The elements of the last mean and std that were both selected and kept, as new tensors. */
export function appliedComponents(last: LastCall): TransformComponents {
  const mean = recall(last, 'mean');
  const std = recall(last, 'std');
  const masks = [peek(last.selected, 'noise mask'), peek(last.mask, 'mask')].filter((mask) => mask !== undefined);
  return tf.tidy(() => {
    const applied = masks.reduce((a, b) => tf.logicalAnd(a, b), tf.ones(std.shape, 'bool')).dataSync();
    const pick = (x: tf.Tensor): tf.Tensor1D => tf.tensor1d(x.dataSync<'float32'>().filter((_, i) => applied[i]));
    return { mean: pick(mean), std: pick(std) };
  });
}
