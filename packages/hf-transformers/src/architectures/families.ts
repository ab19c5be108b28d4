import { NotImplementedError } from '@sg/foundation';
import { quoted, type ModelConfig } from '../checkpoint/config';
import type { Backbone, BackboneType, ModelOptions } from './backbone';
import { BertForSequenceClassification, BertModel } from './bert';
import { BertEncoder } from './bert-encoder';
import { DistilBertForSequenceClassification, DistilBertModel } from './distilbert';
import { GemmaModel } from './gemma';
import { Gemma2Model } from './gemma2';
import { Gemma3TextModel } from './gemma3';
import { GPT2Model } from './gpt2';
import { LlamaModel } from './llama';
import { MistralModel } from './mistral';
import { Phi3Model } from './phi3';
import { Qwen2Model } from './qwen2';
import { Qwen3Model } from './qwen3';
import { RobertaForSequenceClassification, RobertaModel } from './roberta';
import type { TextClassifier } from './text-classifier';
import { ViTModel } from './vit';

/** The classes of one `model_type`. */
export interface Family {
  backbone: BackboneType;
  /** What the names in `architectures` start with. */
  name: string;
  /** Only encoders have a classifier of their own. */
  encoderClassifier?: new (options: ModelOptions) => TextClassifier;
  /** Whether the head shares the embedding table when the config does not say. */
  tied?: boolean;
}

const FAMILIES = new Map<unknown, Family>([
  ['llama', { name: 'Llama', backbone: LlamaModel }],
  ['mistral', { name: 'Mistral', backbone: MistralModel }],
  ['qwen2', { name: 'Qwen2', backbone: Qwen2Model }],
  ['qwen3', { name: 'Qwen3', backbone: Qwen3Model }],
  ['gemma', { name: 'Gemma', backbone: GemmaModel, tied: true }],
  ['gemma2', { name: 'Gemma2', backbone: Gemma2Model, tied: true }],
  ['gemma3_text', { name: 'Gemma3', backbone: Gemma3TextModel, tied: true }],
  ['phi3', { name: 'Phi3', backbone: Phi3Model }],
  ['gpt2', { name: 'GPT2', backbone: GPT2Model, tied: true }],
  ['bert', { name: 'Bert', backbone: BertModel, encoderClassifier: BertForSequenceClassification }],
  ['roberta', { name: 'Roberta', backbone: RobertaModel, encoderClassifier: RobertaForSequenceClassification }],
  ['xlm-roberta', { name: 'XLMRoberta', backbone: RobertaModel, encoderClassifier: RobertaForSequenceClassification }],
  [
    'distilbert',
    { name: 'DistilBert', backbone: DistilBertModel, encoderClassifier: DistilBertForSequenceClassification },
  ],
]);

/** The family of a text model's config. */
export function familyOf(config: ModelConfig): Family {
  const type = config?.model_type;
  const family = FAMILIES.get(type);
  if (family) return family;
  const found = type === undefined ? 'no "model_type"' : `the "model_type" ${quoted(type)}`;
  throw new NotImplementedError(
    `The config has ${found}. Use a text model of a supported type: ${[...FAMILIES.keys()].join(', ')}.`,
  );
}

/** The backbone class for a vision transformer's config. */
export function backboneType(config: ModelConfig & { model_type: 'vit' }): typeof ViTModel;
/** The backbone class for a model's config, such as `LlamaModel`. */
export function backboneType(config: ModelConfig): BackboneType;
export function backboneType(config: ModelConfig): BackboneType | typeof ViTModel {
  return config?.model_type === 'vit' ? ViTModel : familyOf(config).backbone;
}

/** The backbone under a head that reads every token. `task` names the head in the error for a decoder. */
export function encoderWithoutPooler(config: ModelConfig, task: string): Backbone {
  const { backbone: Type, encoderClassifier } = familyOf(config);
  if (!encoderClassifier) {
    const encoders = [...FAMILIES].filter(([, family]) => family.encoderClassifier).map(([type]) => type);
    throw new NotImplementedError(
      `${task} is not supported for the "model_type" ${quoted(config.model_type)}. Use one of: ${encoders.join(', ')}.`,
    );
  }
  const backbone = new Type({ config });
  if (backbone instanceof BertEncoder) backbone.pooler = undefined;
  return backbone;
}

/** The `model_type` whose backbone class is `type`. */
export function modelTypeOf(type: unknown): string | undefined {
  if (type === ViTModel) return 'vit';
  return [...FAMILIES].find(([, { backbone }]) => backbone === type)?.[0] as string | undefined;
}
