// What a TypeScript user can and cannot write. "npm run typecheck" is the test.
import { Linear } from '@sg/core-tensor';
import { StainedGlassTransformForText, type NoiseMaskedNoisyTransformerModel } from '@sg/hf-transformers';
import type { NoisyModel } from '@sg/model';
import { BaseNoiseLayer, Estimator, type EstimatorInputs } from '@sg/noise-layers';
import { compileTrainingStep } from '@sg/train';
import * as tf from '@tensorflow/tfjs-core';

class BoundedCloak extends BaseNoiseLayer {
  static override readonly typeName = 'BoundedCloak';

  constructor(options: { width: number }) {
    const estimator = (): Estimator =>
      new Estimator({ module: new Linear({ inFeatures: options.width, outFeatures: options.width }) });
    super({ meanEstimator: estimator(), stdEstimator: estimator() });
    this.options = options;
  }

  protected override transform(input: tf.Tensor, noise: tf.Tensor, inputs: EstimatorInputs): tf.Tensor {
    return tf.tanh(this.perturb(input, noise, inputs));
  }
}

declare const x: tf.Tensor;
declare const aroundLinear: NoisyModel<Linear>;
declare const aroundCausalLM: NoiseMaskedNoisyTransformerModel;

const layer = new BoundedCloak({ width: 2 });
await compileTrainingStep(layer, ({ x }) => tf.mean(layer.call(x))).run({ x });
await StainedGlassTransformForText.load('a-transform', { layerClasses: [BoundedCloak] });
// @ts-expect-error Loading takes the class, not a layer.
await StainedGlassTransformForText.load('a-transform', { layerClasses: [layer] });

tf.sum(aroundLinear.call(x));
tf.sum(aroundLinear.call(x, { noiseMask: x }));
// @ts-expect-error The base model takes a tensor.
aroundLinear.call('text');
// @ts-expect-error The mask goes by name.
aroundLinear.call(x, x);

aroundCausalLM.call({ inputIds: x, attentionMask: x, noiseMask: x });
// @ts-expect-error The name is misspelt.
aroundCausalLM.call({ inputIds: x, noise_mask: x });
