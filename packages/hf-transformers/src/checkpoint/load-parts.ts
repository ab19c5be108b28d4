import type { Tokenizer } from '@sg/prompts';
import { loadTokenizer } from '@sg/prompts/node';
import { checkHubOptions, type HubOptions } from '../hub/options';
import { readModelConfig, type ModelConfig } from './config';
import { resolveModelFolder } from './resolve-folder';

/** The tokenizer of a folder or of a Hub id, `hf:owner/name`. No weights are downloaded. */
export async function fetchTokenizer(source: string, options: HubOptions = {}): Promise<Tokenizer> {
  return loadTokenizer(await resolveModelFolder(source, { ...checkHubOptions(options), files: 'tokenizer' }));
}

/** The `config.json` object of a folder or of a Hub id, `hf:owner/name`. Nothing else is downloaded. */
export async function fetchModelConfig(source: string, options: HubOptions = {}): Promise<ModelConfig> {
  return readModelConfig(
    source.startsWith('hf:')
      ? await resolveModelFolder(source, { ...checkHubOptions(options), files: 'config' })
      : source,
  );
}
