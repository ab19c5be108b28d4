import { loadTokenizer } from '@sg/prompts/node';
import { familyOf } from '../architectures/families';
import { SentenceEncoder } from '../architectures/sentence-encoder';
import { checkHubOptions, type HubOptions } from '../hub/options';
import type { ModelConfig } from './config';
import { loadBackbone } from './load';
import { resolveModelFolder } from './resolve-folder';
import { readSentenceSettings } from './sentence-modules';

/**
 * Loads a model that embeds texts, with its tokenizer. The pooling, the normalisation and the length limit are those of
 * its sentence-transformers files. Without them, an encoder is pooled by the mean, and a decoder by its last token.
 *
 * @param source - A folder, or a Hub id as {@link resolveModelFolder} reads it.
 */
export async function loadSentenceEncoder(source: string, options: HubOptions = {}): Promise<SentenceEncoder> {
  const checkConfig = (config: ModelConfig): unknown => new (familyOf(config).backbone)({ config });
  const folder = await resolveModelFolder(source, { ...checkHubOptions(options), checkConfig });
  const backbone = await loadBackbone(folder, options);
  const settings = readSentenceSettings(folder);
  const encoder = new SentenceEncoder({ backbone, tokenizer: loadTokenizer(folder), ...settings });
  encoder.eval();
  return encoder;
}
