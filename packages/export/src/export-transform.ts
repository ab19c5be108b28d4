import { checkOptions } from '@sg/foundation';
import { StainedGlassTransformForText } from '@sg/hf-transformers';
import { transformKind } from '@sg/model/node';
import type { StainedGlassTransformForImages } from '@sg/vision';
import { ExportableStainedGlassTransformForText } from './exportable-text-transform';
import { imagePlan } from './image-plan';
import { EXPORT_OPTIONS, writeExport, type ExportOptions, type ExportResult } from './write-export';

async function load(folder: string): Promise<StainedGlassTransformForText | StainedGlassTransformForImages> {
  if (transformKind(folder) === 'text') return StainedGlassTransformForText.load(folder);
  // Imported late, so that a text transform loads no native image library.
  return (await import('@sg/vision')).StainedGlassTransformForImages.load(folder);
}

/**
 * Writes a text or image transform as an ONNX graph, with all else that `@sg/client` needs. The graph is first run and
 * compared with the transform; if they differ, nothing is written.
 *
 * @param transform - A transform, which stays the caller's, or the folder of a saved one.
 */
export async function exportTransform(
  transform: string | StainedGlassTransformForText | StainedGlassTransformForImages,
  folder: string,
  options: ExportOptions = {},
): Promise<ExportResult> {
  if (typeof transform === 'string') {
    const loaded = await load(transform);
    return exportTransform(loaded, folder, options).finally(() => loaded.dispose());
  }
  if ('inputShape' in transform) {
    return writeExport(folder, imagePlan(transform), checkOptions('exportTransform', options, EXPORT_OPTIONS));
  }
  return new ExportableStainedGlassTransformForText({ transform }).export(folder, options);
}
