import { existsSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { FileError, ValueError } from '@sg/foundation';
import { isRepoName, parseHubId } from '../hub/hub-id';
import { checkHubOptions, type HubOptions } from '../hub/options';
import { fetchSnapshot } from '../hub/snapshot';
import type { ModelConfig } from './config';
import {
  adapterFiles,
  configFiles,
  hasWholeModel,
  modelFiles,
  onnxFileIn,
  onnxFiles,
  tokenizerFiles,
} from './hub-files';

/** Which files of a Hub model to fetch, and how. */
export interface ResolveModelOptions extends HubOptions {
  /** The default is `model`: the config, the tokenizer and the weights. The others fetch no weights of a model. */
  files?: 'model' | 'tokenizer' | 'config' | 'adapter';
  /** Sees the config before any weight is downloaded, and throws if the model is of no use. */
  checkConfig?: (config: ModelConfig) => unknown;
}

const SELECTIONS = { model: modelFiles, tokenizer: tokenizerFiles, config: configFiles, adapter: adapterFiles };

/**
 * The local folder of a model. `hf:owner/name` or `hf:owner/name@revision` is a Hub id, whose config, tokenizer and
 * safetensors files are downloaded to the cache once. Anything else is a path, so a mistyped one never reaches the network.
 */
export async function resolveModelFolder(source: string, options: ResolveModelOptions = {}): Promise<string> {
  options = checkHubOptions(options, ['files', 'checkConfig']);
  const { files = 'model', checkConfig } = options;
  if (!Object.hasOwn(SELECTIONS, files)) {
    throw new ValueError(`The option "files" is "${files}". Use one of ${Object.keys(SELECTIONS).join(', ')}.`);
  }
  const id = parseHubId(source, options);
  if (id) return fetchSnapshot(id, SELECTIONS[files](id.label, checkConfig), options, hasWholeModel);
  if (!existsSync(source)) {
    const name = source.replace(/^https:\/\/huggingface\.co\//, '');
    const hint = isRepoName(name) ? ` For a model on the Hugging Face Hub, write hf:${name}.` : '';
    throw new FileError(source, `does not exist. Check the path.${hint}`);
  }
  if (statSync(source).isDirectory()) return source;
  if (['config.json', 'model.safetensors'].includes(basename(source))) return dirname(source);
  throw new FileError(source, 'is a file. Give the folder that holds config.json and the safetensors weights.');
}

/** The local file of an ONNX model. A Hub id gives its `onnx/model.onnx` or `model.onnx`, and a path is left as it is. */
export async function resolveOnnxFile(source: string, options: HubOptions = {}): Promise<string> {
  options = checkHubOptions(options);
  const id = parseHubId(source, options);
  if (!id) return source;
  return onnxFileIn(await fetchSnapshot(id, onnxFiles(id.label), options, hasWholeModel)) as string;
}
