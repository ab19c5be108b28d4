import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ValueError } from '@sg/foundation';
import { hasTokenizer, loadTokenizer } from '@sg/prompts/node';
import { familyOf } from '../architectures/families';
import { blameFile, quoted, readModelConfig, type ModelConfig } from '../checkpoint/config';
import { hasClassifierWeights, loadTextClassifier, namedArchitecture } from '../checkpoint/load';
import { loadSentenceEncoder } from '../checkpoint/load-sentence-encoder';
import { resolveModelFolder } from '../checkpoint/resolve-folder';
import { MODULES_FILE } from '../checkpoint/sentence-modules';
import { checkHubOptions, type HubOptions } from '../hub/options';
import { Predictor } from './predictor';

/** What a text model is for. */
export type TextModelKind = 'language-model' | 'classifier' | 'embedder';

/** Refuses a config of none of the {@link TextModelKind}s. As `checkConfig`, it does so before weights are downloaded. */
export function checkTextModel(config: ModelConfig): void {
  new (familyOf(config).backbone)({ config });
  const named = namedArchitecture(config);
  if (!named || /(ForSequenceClassification|ForCausalLM|ForMaskedLM|ForPreTraining|Model)$/.test(named)) return;
  throw new ValueError(
    `The model is a ${quoted(named)}. Use a causal language model, a sequence classifier or an embedding model.`,
  );
}

/**
 * What the text model in a local folder is for. It is an embedder if it has sentence-transformers' files, or is an
 * encoder without a classifier. Any other head, such as a token classifier's, is an error.
 */
export function textModelKind(folder: string): TextModelKind {
  // Loading such a folder tells what it holds instead, such as a GGUF file.
  if (!existsSync(join(folder, 'config.json'))) return 'language-model';
  const config = readModelConfig(folder);
  blameFile(join(folder, 'config.json'), () => checkTextModel(config));
  const named = namedArchitecture(config);
  if (named ? named.endsWith('ForSequenceClassification') : hasClassifierWeights(folder)) return 'classifier';
  const isEncoder = familyOf(config).encoderClassifier && !config.is_decoder;
  return isEncoder || existsSync(join(folder, MODULES_FILE)) ? 'embedder' : 'language-model';
}

/**
 * Loads a sequence classifier or an embedding model, with its tokenizer. Any other kind of model is an error.
 *
 * @param source - A folder, or a Hub id as {@link resolveModelFolder} reads it.
 */
export async function loadPredictor(source: string, options: HubOptions = {}): Promise<Predictor> {
  const folder = await resolveModelFolder(source, { ...checkHubOptions(options), checkConfig: checkTextModel });
  readModelConfig(folder);
  const kind = textModelKind(folder);
  if (kind === 'language-model') {
    throw new ValueError(`${source} is a language model. Use a sequence classifier or an embedding model here.`);
  }
  if (kind === 'embedder') return new Predictor(await loadSentenceEncoder(folder, options));
  const tokenizer = hasTokenizer(folder) ? loadTokenizer(folder) : undefined;
  return new Predictor(await loadTextClassifier(folder, options), { tokenizer });
}
