import { freeze } from '@sg/core-tensor';
import { z } from 'zod';
import type { Backbone } from '../architectures/backbone';
import { BertEncoder } from '../architectures/bert-encoder';
import { CausalLM } from '../architectures/causal-lm';
import { DecoderForSequenceClassification } from '../architectures/decoder-classifier';
import { familyOf } from '../architectures/families';
import { QuestionAnswerer } from '../architectures/question-answerer';
import type { TextClassifier } from '../architectures/text-classifier';
import { TokenClassifier } from '../architectures/token-classifier';
import { ViTForImageClassification, ViTModel } from '../architectures/vit';
import { parseEntries } from '../checkpoint/config';
import type { PretrainedModel } from '../checkpoint/load';

/** A text model with a head or without one. */
export type TextBaseModel = CausalLM | TextClassifier | Backbone;

const config = z.record(z.string(), z.unknown());

const schema = z.object({
  head: z.enum(['causal-lm', 'classifier', 'token-classifier', 'question-answerer', 'none']),
  config,
  generationConfig: config.default({}),
  lacksPooler: z.boolean().default(false),
  frozen: z.boolean().default(false),
});

/** All that builds a model again, but for its weights. */
export function describeBaseModel(model: TextBaseModel): Record<string, unknown> {
  return { ...model.getState(), frozen: !model.getInputEmbeddings().weight.requiresGrad };
}

function construct({ head, config, generationConfig }: z.output<typeof schema>): PretrainedModel {
  if (config.model_type === 'vit') return new (head === 'none' ? ViTModel : ViTForImageClassification)({ config });
  if (head === 'causal-lm') return Object.assign(new CausalLM({ config }), { generationConfig });
  if (head === 'token-classifier') return new TokenClassifier({ config });
  if (head === 'question-answerer') return new QuestionAnswerer({ config });
  const { backbone: Type, encoderClassifier: Classifier } = familyOf(config);
  if (head === 'none') return new Type({ config });
  return Classifier ? new Classifier({ config }) : new DecoderForSequenceClassification(new Type({ config }));
}

/** A model without its weights, from what its `getState` gave. Pass it to `NoisyModel.fromState` as `createBaseModel`. */
export function baseModelFromState(state: Record<string, unknown>): PretrainedModel {
  const settings = parseEntries(schema, state, "The base model's state");
  const model = construct(settings);
  if (settings.lacksPooler && (model instanceof BertEncoder || model instanceof ViTModel)) model.pooler = undefined;
  if (settings.frozen) freeze(model);
  return model;
}
