export type { ExportSource, OnnxRuntime, OnnxSession } from './export-source';
export { fromUrl } from './from-url';
export { encodeImages } from './encode-images';
export { ImageClient } from './image-client';
export {
  EXPORT_FILES,
  type BaseManifest,
  type ExportManifest,
  type ImageManifest,
  type SelectManifest,
  type TextManifest,
} from './manifest';
export { encodePromptEmbeds, type PayloadDtype, type PromptEmbedsOptions } from './prompt-embeds';
export { SelectClient } from './select-client';
export { TextClient, type HiddenEmbeddings } from './text-client';
