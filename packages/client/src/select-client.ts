import { FileError, ValueError } from '@sg/foundation';
import { WordList } from '@sg/prompts';
import type { HideOptions } from '@sg/pseudonyms';
import type { ExportSource } from './export-source';
import { readManifest } from './exported-graph';
import { EXPORT_FILES, type SelectManifest } from './manifest';

/** Protects text with an exported `select` transform. It needs no ONNX runtime. */
export class SelectClient {
  private constructor(
    /** What the export says of itself. */
    readonly manifest: SelectManifest,
    /** The words that pass. */
    readonly list: WordList,
  ) {}

  /** Loads an exported `select` transform from `fromFolder(...)` or `fromUrl(...)`. */
  static async load(source: ExportSource): Promise<SelectClient> {
    const manifest = await readManifest(source, 'select');
    try {
      return new SelectClient(manifest, WordList.parse(await source.readText(EXPORT_FILES.words)));
    } catch (cause) {
      throw cause instanceof ValueError
        ? new FileError(source.locate(EXPORT_FILES.words), cause.message, { cause })
        : cause;
    }
  }

  /** The listed words of a text, in their order. The host reads them all, and no other word affects them. */
  protect(text: string): string {
    return this.list.select(text);
  }

  /** Replaces names and numbers with pseudonyms first, so that a name that is also a listed word does not pass. */
  async hideAndProtect(text: string, options: HideOptions = {}): Promise<string> {
    const { hide } = await import('@sg/pseudonyms');
    return this.protect((await hide(text, options)).text);
  }
}
