import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { FileError } from '@sg/foundation';
import { HubError } from '../hub/hub-error';
import { isRepoName, parseHubId } from '../hub/hub-id';
import { checkHubOptions, type HubOptions } from '../hub/options';
import { fetchSnapshot, type Selection } from '../hub/snapshot';
import { quoted, readConfigFile } from './config';
import { hasWholeModel, modelFiles, onnxFileIn, onnxFiles } from './hub-files';

const CONFIG_FILE = 'config.json';

function modelTypeIn(folder: string): unknown {
  const file = join(folder, CONFIG_FILE);
  return existsSync(file) ? readConfigFile(file).model_type : undefined;
}

const isReadable = (folder: string): boolean => ['vit', 'resnet'].includes(modelTypeIn(folder) as string);

function noClassifier(place: string, folder?: string): FileError {
  const type = folder && modelTypeIn(folder);
  const found = type ? `holds a model of the type ${quoted(type)}` : 'holds no image classifier that can be read';
  return new FileError(
    place,
    `${found}. Give a ViT or a ResNet as transformers saves them, an export to ONNX, or a TensorFlow.js model.json.`,
  );
}

/** The safetensors of a ViT or a ResNet, or else an ONNX export, with the files that describe either. */
function imageModelFiles(label: string): Selection {
  const checkpoint = modelFiles(label);
  const exported = onnxFiles(label);
  return {
    landmarks: [CONFIG_FILE, ...exported.landmarks],
    isComplete: (folder) => (isReadable(folder) && hasWholeModel(folder)) || exported.isComplete(folder),
    mismatch: () => noClassifier(label),
    async fetch(snapshot) {
      await snapshot.fetch([CONFIG_FILE, 'preprocessor_config.json']);
      // A missing file is a FileError, and a failing Hub is not. The first format's problem is the one to tell.
      let problem = isReadable(snapshot.folder) ? undefined : noClassifier(label, snapshot.folder);
      for (const selection of problem ? [exported] : [checkpoint, exported]) {
        try {
          return await selection.fetch(snapshot);
        } catch (error) {
          if (!(error instanceof FileError) || error instanceof HubError) throw error;
          problem ??= error;
        }
      }
      throw problem;
    },
  };
}

function modelIn(folder: string): string {
  const layers = join(folder, 'model.json');
  if (existsSync(layers)) return layers;
  if (isReadable(folder) && hasWholeModel(folder)) return folder;
  const exports = readdirSync(folder).filter((name) => /\.onnx$/i.test(name));
  const file = onnxFileIn(folder) ?? (exports.length === 1 ? join(folder, exports[0]) : undefined);
  if (file) return file;
  if (exports.length > 1) throw new FileError(folder, `holds ${exports.length} ONNX files. Give one of them.`);
  if (isReadable(folder)) return folder;
  throw noClassifier(folder, folder);
}

/**
 * What `loadClassifier` reads for a path or a Hub id: the folder of a ViT or ResNet checkpoint, an ONNX file or a
 * `model.json`. From the Hub, only those files and their configs are downloaded.
 */
export async function resolveImageModel(source: string, options: HubOptions = {}): Promise<string> {
  options = checkHubOptions(options);
  const id = parseHubId(source, options);
  if (id) return modelIn(await fetchSnapshot(id, imageModelFiles(id.label), options, hasWholeModel));
  if (!existsSync(source)) {
    const name = source.replace(/^https:\/\/huggingface\.co\//, '');
    const isId = isRepoName(name) && !/\.(onnx|json)$/i.test(name);
    throw new FileError(
      source,
      `does not exist. Check the path.${isId ? ` For a model on the Hugging Face Hub, write hf:${name}.` : ''}`,
    );
  }
  if (statSync(source).isDirectory()) return modelIn(source);
  return [CONFIG_FILE, 'model.safetensors'].includes(basename(source)) ? modelIn(dirname(source)) : source;
}
