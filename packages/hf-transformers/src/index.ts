export { Backbone, type BackboneTraits, type BackboneType, type ModelOptions } from './architectures/backbone';
export type {
  BackboneInputs,
  BackboneOutput,
  LayerCache,
  LayerContext,
  RotaryTables,
  TensorModule,
  TextInputs,
  TransformerLayer,
} from './architectures/backbone-types';
export { BertModel } from './architectures/bert';
export { BertEncoder } from './architectures/bert-encoder';
export { CausalLM, causalLMFromConfig, type CausalLMInputs, type CausalLMOutput } from './architectures/causal-lm';
export { DistilBertModel } from './architectures/distilbert';
export { backboneType } from './architectures/families';
export { GemmaModel } from './architectures/gemma';
export { Gemma2Model } from './architectures/gemma2';
export { Gemma3TextModel } from './architectures/gemma3';
export { GPT2Model } from './architectures/gpt2';
export { LlamaModel } from './architectures/llama';
export { MistralModel } from './architectures/mistral';
export type { EncoderEmbeddings } from './architectures/parts/encoder-embeddings';
export { Phi3Model } from './architectures/phi3';
export { Qwen2Model } from './architectures/qwen2';
export { Qwen3Model } from './architectures/qwen3';
export { QuestionAnswerer, type QuestionAnswererOutput } from './architectures/question-answerer';
export { recomputeLayers } from './architectures/recompute-layers';
export { RobertaModel } from './architectures/roberta';
export { RotaryDecoder } from './architectures/rotary-decoder';
export {
  SentenceEncoder,
  type EmbedOptions,
  type SentenceEncoderOptions,
  type SentenceEncoderOutput,
} from './architectures/sentence-encoder';
export type { PoolingMode } from './architectures/parts/pool-tokens';
export { TextClassifier, type ClassifierOutput } from './architectures/text-classifier';
export { TextModel } from './architectures/text-model';
export { TokenClassifier, type TokenClassifierOutput } from './architectures/token-classifier';
export { ViTForImageClassification, ViTModel, type ImageInputs } from './architectures/vit';

export { readModelConfig, type ModelConfig } from './checkpoint/config';
export {
  loadBackbone,
  loadCausalLM,
  loadModel,
  loadQuestionAnswerer,
  loadTextClassifier,
  loadTokenClassifier,
  type PretrainedModel,
} from './checkpoint/load';
export { fetchModelConfig, fetchTokenizer } from './checkpoint/load-parts';
export { loadSentenceEncoder } from './checkpoint/load-sentence-encoder';
export { resolveModelFolder, resolveOnnxFile, type ResolveModelOptions } from './checkpoint/resolve-folder';
export { resolveImageModel } from './checkpoint/resolve-image-model';
export { openWeights, type Weights } from './checkpoint/weights';
export { saveModel, type SaveModelOptions } from './checkpoint/save';

export { loadEntityDetector, type EntityDetector, type EntityDetectorOptions } from './entities/entity-detector';

export type { FinishReason, GeneratedToken, Generation } from './generation/generate';
export type { GenerateOptions } from './generation/options';
export type { GenerationPrompt, GenerationPrompts, PaddedPrompts, TensorPrompts } from './generation/prompts';

export type { DownloadProgress, HubOptions } from './hub/options';

export {
  fetchLoraAdapter,
  loadLoraAdapter,
  saveLoraAdapter,
  type LoadLoraOptions,
  type SaveLoraOptions,
} from './lora/adapter-files';
export { loadLoraClassifier } from './lora/load-lora-classifier';
export { applyLora, disableLora, loraParameters, mergeLora, type LoraOptions } from './lora/lora';

export { baseModelFromState, type TextBaseModel } from './noisy/base-model-state';
export { NearestTokenSearch, type NearestTokenSearchOptions, type SearchLimits } from './search/nearest-token-search';
export { NoiseMaskedNoisyTransformerModel, type NoisyGenerateOptions } from './noisy/noisy-causal-lm';
export { NoiseMaskedNoisyEncoderTransformerModel } from './noisy/noisy-encoder';
export {
  NoisyTransformerModel,
  type NoisyTransformerOptions,
  type NoisyTransformerOutput,
  type ReconstructOptions,
} from './noisy/noisy-transformer-model';
export {
  PeftNoiseMaskedNoisyEncoderTransformerModel,
  PeftNoiseMaskedNoisyTransformerModel,
  type PeftOptions,
} from './noisy/peft';
export type { MaskedIds } from './noisy/transform-ids';

export { checkTextModel, loadPredictor, textModelKind, type TextModelKind } from './predict/load-predictor';
export { Predictor, type PredictOptions, type PredictorInput } from './predict/predictor';

export { openEmbeddings, saveEmbeddings } from './transform/embeddings-file';
export type { ModelFingerprint } from './transform/model-fingerprint';
export { loadTextTransform } from './transform/load-text-transform';
export { SelectTransform, type SelectTransformOptions } from './transform/select-transform';
export { StainedGlassTransformForText, type ProtectOptions } from './transform/text-transform';
export type { LoadTextTransformOptions, TextTransformOptions } from './transform/text-transform-files';

export { FrozenSnapshot } from '@sg/model';
export { encodePrompt, padBatch, StreamDecoder, Tokenizer, WordList } from '@sg/prompts';
export type { ChatMessage, EncodedPrompt, PaddedBatch, Prompt } from '@sg/prompts';
export { hasTokenizer, loadTokenizer } from '@sg/prompts/node';
