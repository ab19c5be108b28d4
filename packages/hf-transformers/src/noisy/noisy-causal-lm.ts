import { checkOptions, ValueError, type HostTensor } from '@sg/foundation';
import type { BaseNoiseLayer } from '@sg/noise-layers';
import type { Tensor } from '@tensorflow/tfjs-core';
import { CausalLM } from '../architectures/causal-lm';
import type { Generation } from '../generation/generate';
import type { GenerateOptions } from '../generation/options';
import { hostValues } from '../generation/prompts';
import { NOISY_OPTIONS, NoisyTransformerModel, type NoisyTransformerOptions } from './noisy-transformer-model';
import { runTransform } from './transform-ids';

/** How to generate from a transformed prompt. */
export interface NoisyGenerateOptions extends GenerateOptions {
  /** `[batch, length]`, true at the tokens to transform. */
  noiseMask: Tensor | HostTensor;
  /** `[batch, length]`, false at padding, which may be on either side. */
  attentionMask?: Tensor | HostTensor;
  /** Whether to return the transformed prompt too. */
  returnTransformedEmbeddings?: boolean;
}

/** A causal language model whose private tokens pass through a noise layer. */
export class NoiseMaskedNoisyTransformerModel<
  Layer extends BaseNoiseLayer = BaseNoiseLayer,
> extends NoisyTransformerModel<CausalLM, Layer> {
  constructor(options: NoisyTransformerOptions<CausalLM, Layer>) {
    super(
      checkOptions(new.target.name, options, NOISY_OPTIONS, {
        allowOthers: new.target !== NoiseMaskedNoisyTransformerModel,
      }),
    );
    if (!(options.baseModel instanceof CausalLM)) {
      throw new ValueError(
        'baseModel is not a causal language model. Wrap it in NoiseMaskedNoisyEncoderTransformerModel.',
      );
    }
  }

  /**
   * Transforms the ids `[batch, length]` once, and continues them as a host would: new tokens are not transformed.
   * `seed` fixes the sampling, not the noise.
   *
   * @returns The new tokens of each prompt.
   */
  generate(
    inputs: Tensor | HostTensor,
    options: NoisyGenerateOptions & { returnTransformedEmbeddings?: false },
  ): Promise<Generation[]>;
  /** The same, with the transformed prompt `[batch, length, width]`. */
  generate(
    inputs: Tensor | HostTensor,
    options: NoisyGenerateOptions & { returnTransformedEmbeddings: true },
  ): Promise<[generations: Generation[], transformedEmbeddings: HostTensor]>;
  async generate(
    inputs: Tensor | HostTensor,
    given: NoisyGenerateOptions,
  ): Promise<Generation[] | [Generation[], HostTensor]> {
    const {
      noiseMask,
      attentionMask: padding,
      returnTransformedEmbeddings,
      ...options
    } = checkOptions('generate', given, ['noiseMask', 'attentionMask', 'returnTransformedEmbeddings'], {
      allowOthers: true,
    });
    if ('useCache' in options) throw new ValueError('Generation always uses its cache. Leave out useCache.');
    if (this.isTruncatedAndOffloaded)
      throw new ValueError('A truncated model has no logits to generate from. Call restoreAndLoad first.');
    const attentionMask = padding && hostValues(padding);
    const batch = { inputIds: hostValues(inputs), noiseMask: hostValues(noiseMask), attentionMask };
    const inputsEmbeds = await runTransform(this, this.transformedTable(), this.noiseLayer, batch, options.backend);
    const generations = await this.baseModel.generate({ inputsEmbeds, attentionMask }, options);
    return returnTransformedEmbeddings ? [generations, inputsEmbeds] : generations;
  }
}
