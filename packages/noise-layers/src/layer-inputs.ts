import { checkOptions, formatShape, ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';

/** What a call takes beside its input. Any other fields go to the estimators. */
export interface NoiseLayerInputs {
  /** The elements to transform; where it is false or 0, the output is exactly the input. It broadcasts to the input. */
  noiseMask?: tf.Tensor;
  /** For sequences: `[batch, length]`, false or 0 at padding. */
  attentionMask?: tf.Tensor;
  /** The standard normal draw to use, of shape `noiseShape(input.shape)`. Never use one twice on real data. */
  noise?: tf.Tensor;
}

/** The names in {@link NoiseLayerInputs}. */
const INPUTS = ['noiseMask', 'attentionMask', 'noise'] as const;

/** Checks what a call gave beside its input, and leaves out nulls. */
export function checkInputs(inputs: NoiseLayerInputs | null, surplus: number): NoiseLayerInputs {
  if (inputs instanceof tf.Tensor) throw new ValueError('Pass a mask by name: layer.call(input, { noiseMask }).');
  const checked = checkOptions('A noise layer', inputs, INPUTS, { allowOthers: true, surplus });
  const mistaken = ['mask', 'noiseTokenMask', 'noise_token_mask'].find((name) => name in checked);
  if (mistaken)
    throw new ValueError(`A noise layer has no option "${mistaken}". Write "noiseMask" or "attentionMask".`);
  const notTensor = INPUTS.find((name) => checked[name] !== undefined && !(checked[name] instanceof tf.Tensor));
  if (notTensor) throw new ValueError(`"${notTensor}" must be a tensor. Convert it with tf.tensor or toTensor.`);
  return checked;
}

/** `mask` as booleans, with as many axes as `shape`. */
export function booleanMask(mask: tf.Tensor, shape: readonly number[]): tf.Tensor {
  const aligned = [...shape.slice(mask.rank).map(() => 1), ...mask.shape];
  if (mask.rank > shape.length || aligned.some((size, i) => size !== 1 && size !== shape[i])) {
    throw new ValueError(
      `A mask of shape ${formatShape(mask.shape)} does not broadcast to the input's ${formatShape(shape)}. Give each axis the input's size, or 1.`,
    );
  }
  return tf.reshape(tf.cast(mask, 'bool'), aligned);
}
