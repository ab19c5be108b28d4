import { join } from 'node:path';
import { openSafetensors } from '@sg/core-tensor/node';
import { checkOptions, FileError } from '@sg/foundation';
import type { TextClassifier } from '../architectures/text-classifier';
import { loadBackbone } from '../checkpoint/load';
import { resolveModelFolder } from '../checkpoint/resolve-folder';
import type { HubOptions } from '../hub/options';
import { baseModelFromState } from '../noisy/base-model-state';
import { loadLoraAdapter, PREFIX, WEIGHTS_FILE, type LoadLoraOptions } from './adapter-files';

/** The last layer of each family's head. */
const LAST_LAYERS = ['classifier.weight', 'classifier.out_proj.weight', 'score.weight'];

/**
 * Loads a text classifier from a base model without a classification head, such as `hf:FacebookAI/roberta-base`, and
 * a LoRA adapter that brings one. Each is a folder or a Hub id. PEFT stores no names, so the labels are `LABEL_0` and so on.
 */
export async function loadLoraClassifier(
  baseModel: string,
  adapter: string,
  options: LoadLoraOptions & Omit<HubOptions, 'revision'> = {},
): Promise<TextClassifier> {
  const { trainable, ...hub } = checkOptions('loadLoraClassifier', options, ['trainable'], { allowOthers: true });
  const folder = await resolveModelFolder(adapter, { ...hub, files: 'adapter' });
  const file = join(folder, WEIGHTS_FILE);
  const { tensors } = openSafetensors(file);
  const last = LAST_LAYERS.map((name) => tensors[PREFIX + name]).find(Boolean);
  if (!last) throw new FileError(file, 'has no classification head. Load its base model, then call loadLoraAdapter.');

  const backbone = await loadBackbone(baseModel, hub);
  const { id2label: _names, label2id: _ids, architectures: _architectures, ...config } = backbone.config;
  const state = { head: 'classifier', config: { ...config, num_labels: last.shape[0] }, frozen: true };
  const model = baseModelFromState(state) as TextClassifier;
  const pretrained = new Map(
    backbone.namedTensors().map(([name, tensor]) => [`${model.backboneName}.${name}`, tensor]),
  );
  for (const [name, parameter] of model.namedTensors()) {
    const source = pretrained.get(name);
    if (source) parameter.load(source);
    else if (!tensors[PREFIX + name]) {
      throw new FileError(file, `lacks "${name}", and so does the base model. Check that the adapter was made for it.`);
    }
  }
  return loadLoraAdapter(model, folder, { trainable });
}
