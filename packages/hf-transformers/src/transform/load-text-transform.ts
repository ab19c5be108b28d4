import { transformKind } from '@sg/model/node';
import { SelectTransform } from './select-transform';
import { StainedGlassTransformForText } from './text-transform';
import type { LoadTextTransformOptions } from './text-transform-files';

/** Loads whatever `sg train text` saved. Both kinds have `encode`, `protect`, `checkModel`, `save` and `dispose`. */
export async function loadTextTransform(
  folder: string,
  options: LoadTextTransformOptions = {},
): Promise<StainedGlassTransformForText | SelectTransform> {
  if (transformKind(folder) === 'select') return SelectTransform.load(folder);
  return StainedGlassTransformForText.load(folder, options);
}
