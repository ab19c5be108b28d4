import { checkOptions, ValueError } from '@sg/foundation';
import type { BaseNoiseLayer } from '@sg/noise-layers';
import type { Backbone } from '../architectures/backbone';
import { CausalLM } from '../architectures/causal-lm';
import type { TextClassifier } from '../architectures/text-classifier';
import { NOISY_OPTIONS, NoisyTransformerModel, type NoisyTransformerOptions } from './noisy-transformer-model';

/** An encoder or a text classifier whose private tokens pass through a noise layer, before positions are added. */
export class NoiseMaskedNoisyEncoderTransformerModel<
  Layer extends BaseNoiseLayer = BaseNoiseLayer,
> extends NoisyTransformerModel<TextClassifier | Backbone, Layer> {
  constructor(options: NoisyTransformerOptions<TextClassifier | Backbone, Layer>) {
    super(
      checkOptions(new.target.name, options, NOISY_OPTIONS, {
        allowOthers: new.target !== NoiseMaskedNoisyEncoderTransformerModel,
      }),
    );
    if (options.baseModel instanceof CausalLM) {
      throw new ValueError('baseModel is a causal language model. Wrap it in NoiseMaskedNoisyTransformerModel.');
    }
  }
}
