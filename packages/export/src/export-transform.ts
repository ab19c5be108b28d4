import { checkOptions } from '@sg/foundation';
import { loadTextTransform, SelectTransform, type StainedGlassTransformForText } from '@sg/hf-transformers';
import { transformKind } from '@sg/model/node';
import type { StainedGlassTransformForImages } from '@sg/vision';
import { ExportableStainedGlassTransformForText } from './exportable-text-transform';
import { exportWordList } from './export-word-list';
import { imagePlan } from './image-plan';
import { EXPORT_OPTIONS, writeExport, type ExportOptions, type ExportResult } from './write-export';

async function load(
  folder: string,
): Promise<StainedGlassTransformForText | SelectTransform | StainedGlassTransformForImages> {
  if (transformKind(folder) !== 'image') return loadTextTransform(folder);
  // Imported late, so that a text transform loads no native image library.
  return (await import('@sg/vision')).StainedGlassTransformForImages.load(folder);
}

/**
 * Writes a text or image transform as an ONNX graph, with all else that `@sg/client` needs. The graph is first run and
 * compared with the transform; if they differ, nothing is written. A `select` transform needs no graph, only its list.
 *
 * @param transform - A transform, which stays the caller's, or the folder of a saved one.
 */
export async function exportTransform(
  transform: string | StainedGlassTransformForText | SelectTransform | StainedGlassTransformForImages,
  folder: string,
  options: ExportOptions = {},
): Promise<ExportResult> {
  if (typeof transform === 'string') {
    const loaded = await load(transform);
    return exportTransform(loaded, folder, options).finally(() => loaded.dispose());
  }
  if (transform instanceof SelectTransform) {
    return exportWordList(transform, folder, checkOptions('exportTransform', options, EXPORT_OPTIONS));
  }
  if ('inputShape' in transform) {
    return writeExport(folder, imagePlan(transform), checkOptions('exportTransform', options, EXPORT_OPTIONS));
  }
  return new ExportableStainedGlassTransformForText({ transform }).export(folder, options);
}
