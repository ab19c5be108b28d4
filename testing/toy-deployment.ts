import { Generator } from '@sg/core-tensor';
import { backboneType, causalLMFromConfig, StainedGlassTransformForText, type CausalLM } from '@sg/hf-transformers';
import { TransformerCloak, type BaseNoiseLayer, type TransformerOptions } from '@sg/noise-layers';
import { Tokenizer } from '@sg/prompts';
import { toyTokenizerFiles } from './toy-tokenizer';

const CONFIG = {
  model_type: 'llama',
  vocab_size: 384,
  hidden_size: 16,
  intermediate_size: 24,
  num_hidden_layers: 1,
  num_attention_heads: 2,
  max_position_embeddings: 512,
  eos_token_id: 2,
};

/** ChatML that also shows tools and their calls. */
const TEMPLATE =
  "{{ bos_token }}{% if tools %}{{ '<|im_start|>tools\\n' + (tools | tojson) + '<|im_end|>\\n' }}{% endif %}" +
  "{% for m in messages %}{{ '<|im_start|>' + m.role + '\\n' + m.content }}" +
  "{% if m.tool_calls %}{{ m.tool_calls[0].function | tojson }}{% endif %}{{ '<|im_end|>\\n' }}{% endfor %}" +
  "{% if add_generation_prompt %}{{ '<|im_start|>assistant\\n' }}{% endif %}";

/** Replaces the weights with seeded noise, since a new estimator's head is zero and would hide the rest of it. */
export function scramble(module: CausalLM | BaseNoiseLayer, scale = 0.3): void {
  const random = new Generator({ seed: 1 });
  for (const parameter of module.parameters()) {
    parameter.load({ data: random.normalValues(parameter.size).map((value) => scale * value), shape: parameter.shape });
  }
}

/** A tiny random Llama, or what `overrides` make of its config. */
export function toyModel(overrides: object = {}): CausalLM {
  const model = causalLMFromConfig({ ...CONFIG, ...overrides });
  scramble(model);
  return model;
}

/** An untrained transform for `model`; by default a non-causal TransformerCloak, with a chat template. */
export function toyTransform(
  model: CausalLM = toyModel(),
  makeLayer = (options: TransformerOptions): BaseNoiseLayer =>
    new TransformerCloak({ ...options, scale: [0.1, 0.5], useCausalMask: false, seed: 7 }),
  tokenizer = new Tokenizer(toyTokenizerFiles(TEMPLATE)),
): StainedGlassTransformForText {
  const layer = makeLayer({ transformerType: backboneType(model.config), config: model.config });
  scramble(layer);
  return StainedGlassTransformForText.fromModel(model, layer, { tokenizer });
}
