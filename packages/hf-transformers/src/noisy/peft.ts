import type { Module } from '@sg/core-tensor';
import { checkOptions, ValueError } from '@sg/foundation';
import type { DistillationOptions } from '@sg/model';
import type { BaseNoiseLayer } from '@sg/noise-layers';
import type { Backbone } from '../architectures/backbone';
import type { CausalLM } from '../architectures/causal-lm';
import type { TextClassifier } from '../architectures/text-classifier';
import { applyLora, disableLora, type LoraOptions } from '../lora/lora';
import { loraLayers } from '../lora/lora-linear';
import { savedModulesOf } from '../lora/saved-modules';
import { NoiseMaskedNoisyTransformerModel } from './noisy-causal-lm';
import { NoiseMaskedNoisyEncoderTransformerModel } from './noisy-encoder';
import { NOISY_OPTIONS, type NoisyTransformerOptions } from './noisy-transformer-model';

/** The adapter of a PEFT model. */
export interface PeftOptions {
  /** The adapter to add to the base model, in place. Leave it out if the model has one already. */
  peftConfig?: LoraOptions;
}

const PEFT_OPTIONS = [...NOISY_OPTIONS, 'peftConfig'] as const;

function attachAdapter(model: Module, config: LoraOptions | undefined): void {
  if (config) applyLora(model, config);
  else if (loraLayers(model).length === 0) {
    throw new ValueError(
      'The base model has no adapter. Give peftConfig ({} has the defaults), or call loadLoraAdapter first.',
    );
  }
}

function adapterConfig(model: Module): LoraOptions {
  const layers = loraLayers(model);
  if (layers.length === 0)
    throw new ValueError('The adapter has been merged. Wrap the base model in a class without PEFT.');
  const { r, loraAlpha, loraDropout, useRslora } = layers[0][1].settings;
  const modulesToSave = savedModulesOf(model)?.modulesToSave;
  return { r, loraAlpha, loraDropout, useRslora, targetModules: layers.map(([name]) => name), modulesToSave };
}

function withoutAdapter<Result>(model: Module, pass: () => Result): Result {
  const disabled = disableLora(model);
  try {
    return pass();
  } finally {
    disabled.dispose();
  }
}

/**
 * A noisy causal language model with a LoRA adapter that learns along with the noise layer. The teacher is the model
 * without the adapter. The host needs the adapter too: write it with `saveLoraAdapter(model.baseModel, folder)`.
 */
export class PeftNoiseMaskedNoisyTransformerModel<
  Layer extends BaseNoiseLayer = BaseNoiseLayer,
> extends NoiseMaskedNoisyTransformerModel<Layer> {
  constructor(given: NoisyTransformerOptions<CausalLM, Layer> & PeftOptions) {
    const { peftConfig, ...options } = checkOptions(new.target.name, given, PEFT_OPTIONS, {
      allowOthers: new.target !== PeftNoiseMaskedNoisyTransformerModel,
    });
    super(options);
    attachAdapter(this.baseModel, peftConfig);
  }

  override serializeInitPassthroughKwargs(): Record<string, unknown> {
    return { ...super.serializeInitPassthroughKwargs(), peftConfig: adapterConfig(this.baseModel) };
  }

  protected override asTeacher<Result>(overrides: DistillationOptions['frozenOverrides'], pass: () => Result): Result {
    return super.asTeacher(overrides, () => withoutAdapter(this.baseModel, pass));
  }
}

/** A noisy encoder or classifier with a LoRA adapter, as {@link PeftNoiseMaskedNoisyTransformerModel} describes. */
export class PeftNoiseMaskedNoisyEncoderTransformerModel<
  Layer extends BaseNoiseLayer = BaseNoiseLayer,
> extends NoiseMaskedNoisyEncoderTransformerModel<Layer> {
  constructor(given: NoisyTransformerOptions<TextClassifier | Backbone, Layer> & PeftOptions) {
    const { peftConfig, ...options } = checkOptions(new.target.name, given, PEFT_OPTIONS, {
      allowOthers: new.target !== PeftNoiseMaskedNoisyEncoderTransformerModel,
    });
    super(options);
    attachAdapter(this.baseModel, peftConfig);
  }

  override serializeInitPassthroughKwargs(): Record<string, unknown> {
    return { ...super.serializeInitPassthroughKwargs(), peftConfig: adapterConfig(this.baseModel) };
  }

  protected override asTeacher<Result>(overrides: DistillationOptions['frozenOverrides'], pass: () => Result): Result {
    return super.asTeacher(overrides, () => withoutAdapter(this.baseModel, pass));
  }
}
