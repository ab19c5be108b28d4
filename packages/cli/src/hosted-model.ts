import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { TextModelKind } from '@sg/hf-transformers';
import type { ImageClassifier } from '@sg/vision';
import { classifierFile, modelFolder } from './model-folder';
import { printNote, type Terminal } from './terminal';

/** Whether `--model` is an image classifier: a file, a folder of TensorFlow.js, or a checkpoint of a vision model. */
export async function isImageModel(terminal: Terminal, source: string): Promise<boolean> {
  const isGraph =
    statSync(source, { throwIfNoEntry: false })?.isFile() && !/(config\.json|\.(safetensors|gguf|bin))$/i.test(source);
  if (isGraph || existsSync(join(source, 'model.json'))) return true;
  const { readModelConfig } = await import('@sg/hf-transformers');
  const folder = await modelFolder(terminal, source, { files: 'config', checkConfig: undefined });
  return existsSync(join(folder, 'config.json')) && 'num_channels' in readModelConfig(folder);
}

/** The local folder of a text model of any kind, and that kind. */
export async function textModelFolder(
  terminal: Terminal,
  source: string,
  signal?: AbortSignal,
): Promise<{ folder: string; kind: TextModelKind }> {
  const { checkTextModel, textModelKind } = await import('@sg/hf-transformers');
  const folder = await modelFolder(terminal, source, { checkConfig: checkTextModel, ...(signal && { signal }) });
  return { folder, kind: textModelKind(folder) };
}

/** Loads the image classifier of `--model`. */
export async function openImageClassifier(
  terminal: Terminal,
  { model, size }: { model: string; size?: readonly number[] },
  signal?: AbortSignal,
): Promise<ImageClassifier> {
  const { loadClassifier } = await import('@sg/vision');
  return loadClassifier(await classifierFile(terminal, model, signal), {
    size: size as [number, number] | undefined,
    onWarning: (message) => printNote(terminal, message),
  });
}
