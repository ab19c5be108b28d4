export type { ExportSource, OnnxRuntime, OnnxSession } from './export-source';
export { fromUrl } from './from-url';
export { ImageClient } from './image-client';
export {
  EXPORT_FILES,
  type BaseManifest,
  type ExportManifest,
  type ImageManifest,
  type TextManifest,
} from './manifest';
export { encodePromptEmbeds, type PayloadDtype, type PromptEmbedsOptions } from './prompt-embeds';
export { TextClient, type HiddenEmbeddings } from './text-client';
