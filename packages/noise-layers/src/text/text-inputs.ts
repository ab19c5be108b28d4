import { ValueError } from '@sg/foundation';
import * as tf from '@tensorflow/tfjs-core';
import { checkInputs, type NoiseLayerInputs } from '../layer-inputs';
import { checkEmbeddings } from './transformer-block-estimator';

/** Checks the call of a text layer, and gives its noise mask a last axis. */
export function textInputs(
  input: tf.Tensor,
  width: number,
  given: NoiseLayerInputs,
  surplus: number,
): NoiseLayerInputs {
  const inputs = checkInputs(given, surplus);
  const { noiseMask, attentionMask } = inputs;
  checkEmbeddings(input, width, attentionMask);
  if (!noiseMask || noiseMask.rank < 2) {
    throw new ValueError(
      'A text layer needs a noise mask of shape [batch, length] that marks the private tokens. Call it as layer.call(embeddings, { noiseMask }).',
    );
  }
  return { ...inputs, noiseMask: noiseMask.rank === 2 ? tf.expandDims(noiseMask, -1) : noiseMask };
}
