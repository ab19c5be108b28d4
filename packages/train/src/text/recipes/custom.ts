import { Dropout } from '@sg/core-tensor';
import { ValueError } from '@sg/foundation';
import { CausalLM, NoiseMaskedNoisyTransformerModel, PeftNoiseMaskedNoisyTransformerModel } from '@sg/hf-transformers';
import type { NoiseLayerInputs } from '@sg/noise-layers';
import type { Tensor } from '@tensorflow/tfjs-core';
import { z } from 'zod';
import { layerConfig, makeLayer } from './layer-config';
import { lossConfig, makeLoss } from './loss-config';
import type { Recipe } from './recipe';

const loraConfig = z
  .strictObject({
    r: z.int().min(1).max(4096),
    loraAlpha: z.number().positive(),
    loraDropout: z.number().min(0).lt(1),
    useRslora: z.boolean(),
    targetModules: z.union([z.array(z.string()).min(1), z.literal('all-linear')]),
  })
  .partial();

const options = z.strictObject({
  layer: layerConfig.default({}),
  loss: lossConfig.prefault({ type: 'cross-entropy' }),
  lora: loraConfig.optional(),
});

/** Any text layer with any of the distillation factories, and optionally a LoRA adapter that learns beside it. */
export const custom: Recipe<typeof options> = {
  options,
  defaults: () => ({ learningRate: 2e-3 }),
  async build(context, { layer: layerOptions, loss: lossOptions, lora }) {
    const { model } = context;
    if (!(model instanceof CausalLM)) {
      throw new ValueError('The recipe "custom" is for causal language models. Choose another recipe.');
    }
    const layer = makeLayer(context, layerOptions);
    const parts = { baseModel: model, noiseLayer: layer };
    const original = new Set(model.namedModules().map(([, module]) => module));
    const noisy = lora
      ? new PeftNoiseMaskedNoisyTransformerModel({ ...parts, peftConfig: lora })
      : new NoiseMaskedNoisyTransformerModel(parts);
    const adapters = model.namedModules().flatMap(([, module]) => (original.has(module) ? [] : [module]));
    for (const module of adapters) if (module instanceof Dropout) module.train();
    const factory = await makeLoss(noisy, lossOptions);
    return {
      layer,
      auxiliary: lora && [model],
      keepsLogits: 'crossEntropy' in lossOptions,
      loss({ inputIds, attentionMask, noiseMask, promptMask, lossMask }) {
        const scopes = [
          noisy.distillationContext(),
          layer.registerForwardPreHook(
            (_, [input, inputs]: [Tensor, NoiseLayerInputs?]): [Tensor, NoiseLayerInputs] => [
              input,
              { ...inputs, attentionMask: promptMask },
            ],
          ),
        ];
        try {
          noisy.call({ inputIds, attentionMask, noiseMask });
          const loss = factory.loss(lossMask);
          const { compositeLoss: _whole, ...terms } = factory.getLosses();
          return { loss, ...terms };
        } finally {
          for (const scope of scopes) scope.dispose();
        }
      },
      dispose: factory.dispose,
    };
  },
};
