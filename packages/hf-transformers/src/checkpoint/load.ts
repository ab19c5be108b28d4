import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { StoredTensor } from '@sg/core-tensor';
import { NotImplementedError, ValueError } from '@sg/foundation';
import { Backbone } from '../architectures/backbone';
import { BertEncoder } from '../architectures/bert-encoder';
import { CausalLM, readEosTokenIds } from '../architectures/causal-lm';
import { DecoderForSequenceClassification } from '../architectures/decoder-classifier';
import { familyOf } from '../architectures/families';
import { QuestionAnswerer } from '../architectures/question-answerer';
import type { TextClassifier } from '../architectures/text-classifier';
import { TokenClassifier } from '../architectures/token-classifier';
import { ViTForImageClassification, ViTModel } from '../architectures/vit';
import { checkHubOptions, type HubOptions } from '../hub/options';
import { blameFile, quoted, readConfigFile, type ModelConfig } from './config';
import { resolveModelFolder } from './resolve-folder';
import { memberName } from './tensor-names';
import { loadWeights, openWeights, type Weights } from './weights';

/** Any model that can be loaded and saved. Tell them apart with `instanceof`. */
export type PretrainedModel =
  CausalLM | TextClassifier | TokenClassifier | QuestionAnswerer | Backbone | ViTModel | ViTForImageClassification;

/** Where the tensors of heads are, as opposed to those of backbones. */
const HEAD = /^(lm_head|score|classifier|pre_classifier|cls|qa_outputs|vocab_(transform|layer_norm|projector))\./;

/** The first of a config's `architectures`. */
export function namedArchitecture(config: ModelConfig): string | undefined {
  return [config.architectures ?? []].flat().map(String)[0];
}

/** The config, unless it names another head. The weights alone cannot tell a token classifier from a text classifier. */
function withHead(config: ModelConfig, ending: string): ModelConfig {
  const named = namedArchitecture(config);
  if (!named || named.endsWith(ending)) return config;
  throw new ValueError(
    `The model is a ${quoted(named)}, but one whose name ends in "${ending}" is needed. Choose a model that was trained for this task.`,
  );
}

function textClassifier(config: ModelConfig): TextClassifier {
  const { backbone: Type, encoderClassifier: Classifier } = familyOf(config);
  return Classifier ? new Classifier({ config }) : new DecoderForSequenceClassification(new Type({ config }));
}

/** The model that a config's `architectures` names. Without one, whether the checkpoint has a classifier decides. */
function modelFor(config: ModelConfig, hasClassifier: () => boolean): PretrainedModel {
  const named = namedArchitecture(config);
  const isClassifier = (ending: string): boolean => (named ? named.endsWith(ending) : hasClassifier());
  const isHeadless = /(?<!Heads?)Model$|ForMaskedLM$|ForPreTraining$/.test(named ?? '');
  if (config.model_type === 'vit') {
    if (isClassifier('ForImageClassification')) return new ViTForImageClassification({ config });
    if (!named || isHeadless) return new ViTModel({ config });
  } else {
    const { backbone: Type, encoderClassifier: Classifier } = familyOf(config);
    if (isClassifier('ForSequenceClassification')) return textClassifier(config);
    if (named?.endsWith('ForTokenClassification')) return new TokenClassifier({ config });
    if (named?.endsWith('ForQuestionAnswering')) return new QuestionAnswerer({ config });
    if (isHeadless || (!named && Classifier)) return new Type({ config });
    if (!named || /ForCausalLM$|LMHeadModel$/.test(named)) return new CausalLM({ config });
  }
  throw new NotImplementedError(
    `The head of ${quoted(named)} is not supported. loadBackbone loads a text model without its head.`,
  );
}

/** Checkpoints with a head put a prefix before the backbone's tensors, and those without one do not. */
function renameFor(model: PretrainedModel, { file, tensors }: Weights): Weights {
  const isHeadless = model instanceof Backbone || model instanceof ViTModel;
  const prefix = `${'backbone' in model ? model.backbone.checkpointPrefix : 'vit'}.`;
  // Older checkpoints store a pooler also under heads that never read it.
  const hasPooler = model.namedTensors().some(([name]) => name.startsWith(`${prefix}pooler.`));
  const renamed = new Map<string, StoredTensor>();
  for (const [stored, tensor] of tensors) {
    const name = memberName(stored, model.config.model_type);
    if (name === undefined || (isHeadless && HEAD.test(name) && name !== 'lm_head.weight')) continue;
    const bare = name.startsWith(prefix) ? name.slice(prefix.length) : name;
    if (bare.startsWith('pooler.') && !isHeadless && !hasPooler) continue;
    renamed.set(isHeadless || HEAD.test(name) ? bare : prefix + bare, tensor);
  }
  return { file, tensors: renamed };
}

/** A backbone takes a tied table from the head's name if it must, and has a pooler only if one is stored. */
function fitBackbone(model: Backbone | ViTModel, { tensors }: Weights): void {
  if ((model instanceof BertEncoder || model instanceof ViTModel) && !tensors.has('pooler.dense.weight')) {
    model.pooler = undefined;
  }
  const head = tensors.get('lm_head.weight');
  tensors.delete('lm_head.weight');
  if (!head || model instanceof ViTModel || !(model.config.tie_word_embeddings ?? familyOf(model.config).tied)) return;
  const table = model.namedTensors().find(([, tensor]) => tensor === model.getInputEmbeddings().weight);
  if (table && !tensors.has(table[0])) tensors.set(table[0], head);
}

/** A head that the config ties, but that is stored with other values than the table, keeps its own. */
function untieIfDifferent(model: CausalLM, { tensors }: Weights): void {
  const names = model.namedTensors({ removeDuplicate: false }).filter(([, tensor]) => tensor === model.lm_head.weight);
  const [table, head] = names.map(([name]) => tensors.get(name));
  if (!table || !head) return;
  const [first, second] = [table.read(), head.read()].map((data) =>
    Buffer.from(data.buffer, data.byteOffset, data.byteLength),
  );
  if (first.equals(second)) return;
  model.lm_head.weight = model.lm_head.weight.clone();
  model.config.tie_word_embeddings = false;
}

function readGenerationConfig(folder: string): ModelConfig {
  const file = join(folder, 'generation_config.json');
  const config = existsSync(file) ? readConfigFile(file) : {};
  blameFile(file, () => readEosTokenIds(config));
  return config;
}

/** Whether the checkpoint in a folder has a classifier's tensors. */
export function hasClassifierWeights(folder: string): boolean {
  return [...openWeights(folder).tensors.keys()].some((name) => /^(classifier|score)\./.test(name));
}

async function load<Model extends PretrainedModel>(
  source: string,
  options: HubOptions,
  make: (config: ModelConfig, hasClassifier: () => boolean) => Model,
): Promise<Model> {
  options = checkHubOptions(options);
  const folder = await resolveModelFolder(source, { ...options, checkConfig: (config) => make(config, () => false) });
  const { onWarning = (message) => process.emitWarning(message) } = options;
  const configFile = join(folder, 'config.json');
  // A folder without a config may hold a GGUF file or an adapter, and the error about weights says so.
  if (!existsSync(configFile)) openWeights(folder);
  const config = readConfigFile(configFile);
  const model = blameFile(configFile, () => make(config, () => hasClassifierWeights(folder)));
  const weights = renameFor(model, openWeights(folder, onWarning));
  if (model instanceof Backbone || model instanceof ViTModel) fitBackbone(model, weights);
  if (model instanceof CausalLM) {
    untieIfDifferent(model, weights);
    model.generationConfig = readGenerationConfig(folder);
  }
  loadWeights(model, weights);
  return model;
}

/**
 * Loads the model that a checkpoint holds, with its head. It comes frozen and in evaluation mode, and each weight stays
 * in its file until it is needed. A masked language model comes as its backbone.
 *
 * @param source - A folder, or a Hub id as {@link resolveModelFolder} reads it.
 */
export function loadModel(source: string, options: HubOptions = {}): Promise<PretrainedModel> {
  return load(source, options, modelFor);
}

/** Loads a causal language model, as {@link loadModel} does. Any other kind of model is an error. */
export function loadCausalLM(source: string, options: HubOptions = {}): Promise<CausalLM> {
  return load(source, options, (config) => new CausalLM({ config }));
}

/** Loads a model that labels a text or a pair of texts, as {@link loadModel} does. Any other kind is an error. */
export function loadTextClassifier(source: string, options: HubOptions = {}): Promise<TextClassifier> {
  return load(source, options, (config) => textClassifier(withHead(config, 'ForSequenceClassification')));
}

/** Loads a model that labels each token, as {@link loadModel} does. Any other kind is an error. */
export function loadTokenClassifier(source: string, options: HubOptions = {}): Promise<TokenClassifier> {
  return load(source, options, (config) => new TokenClassifier({ config: withHead(config, 'ForTokenClassification') }));
}

/** Loads a model that finds an answer in a passage, as {@link loadModel} does. Any other kind is an error. */
export function loadQuestionAnswerer(source: string, options: HubOptions = {}): Promise<QuestionAnswerer> {
  return load(source, options, (config) => new QuestionAnswerer({ config: withHead(config, 'ForQuestionAnswering') }));
}

/** Loads a text model without whatever head it has, as {@link loadModel} does. */
export function loadBackbone(source: string, options: HubOptions = {}): Promise<Backbone> {
  return load(source, options, (config) => new (familyOf(config).backbone)({ config }));
}
