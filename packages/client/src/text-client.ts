import { ValueError, type HostTensor } from '@sg/foundation';
import {
  encodePrompt,
  partSpans,
  Tokenizer,
  type EncodedPrompt,
  type EncodePromptOptions,
  type Prompt,
  type TokenizerFiles,
} from '@sg/prompts';
import type { HideOptions, Mapping, RestoreOptions, StreamRestorer } from '@sg/pseudonyms';
import type { ExportSource } from './export-source';
import { ExportedGraph, readManifest } from './exported-graph';
import type { TextManifest } from './manifest';

/** A prompt that was hidden and then transformed, with the way back for its reply. */
export interface HiddenEmbeddings {
  /** What to send, `[tokens, width]`. */
  embeddings: HostTensor<Float32Array>;
  /** The prompt with its pseudonyms, as the transform took it. */
  prompt: Prompt;
  /** The real values, which must not leave. Give it as the option `mapping` of the next turn. */
  mapping: Mapping;
  /** Puts the real values back into a whole reply. */
  restore(reply: string, options?: RestoreOptions): string;
  /** Makes a restorer for one streamed reply. */
  streamRestorer(options?: RestoreOptions): StreamRestorer;
}

/** Protects prompts with an exported transform. */
export class TextClient {
  private constructor(
    /** What the export says of itself. */
    readonly manifest: TextManifest,
    /** The base model's tokenizer, if the transform has one. */
    readonly tokenizer: Tokenizer | undefined,
    private readonly graph: ExportedGraph,
  ) {}

  /** Loads an exported text transform from `fromFolder(...)` or `fromUrl(...)`. */
  static async load(source: ExportSource): Promise<TextClient> {
    const manifest = await readManifest(source, 'text');
    const files = await Promise.all(manifest.tokenizerFiles.map(async (name) => [name, await source.readText(name)]));
    const folder = source.locate('').replace(/\/$/, '');
    const tokenizer =
      files.length > 0 ? new Tokenizer(Object.fromEntries(files) as TokenizerFiles, { folder }) : undefined;
    return new TextClient(manifest, tokenizer, await ExportedGraph.open(source, manifest));
  }

  /** A prompt's token ids, and which of them are private. `protect` takes the result as a prompt. */
  encode(prompt: Prompt, options: EncodePromptOptions = {}): EncodedPrompt {
    return encodePrompt(this.tokenizer, prompt, options);
  }

  /**
   * Transforms a prompt with fresh cryptographic noise. Keep the result if the prompt may be sent again: a host that
   * gets several draws of one prompt can average the noise away.
   *
   * @returns `[tokens, width]`.
   */
  async protect(prompt: Prompt, options: EncodePromptOptions = {}): Promise<HostTensor<Float32Array>> {
    const { inputIds, noiseMask, rejoin } = partSpans(this.encode(prompt, options));
    const { maxLength, vocabSize, width, noiseWidth } = this.manifest;
    const { length } = inputIds;
    if (length === 0) throw new ValueError('The prompt has no tokens. Give some text.');
    if (length > maxLength) {
      throw new ValueError(
        `The prompt has ${length} tokens, but the transform takes at most ${maxLength}. Shorten or split it.`,
      );
    }
    if (inputIds.some((id) => id >= vocabSize)) {
      throw new ValueError(`The prompt has a token id beyond the model's ${vocabSize}. Use this model's tokenizer.`);
    }
    const { data } = await this.graph.run(
      {
        input_ids: ['int64', BigInt64Array.from(inputIds, BigInt), [1, length]],
        attention_mask: ['int64', new BigInt64Array(length).fill(1n), [1, length]],
        noise_mask: ['bool', Uint8Array.from(noiseMask, Number), [1, length]],
      },
      [1, length, noiseWidth],
    );
    const rows = rejoin(data);
    return { data: rows, shape: [rows.length / width, width] };
  }

  /**
   * Replaces names and numbers with pseudonyms, and then does what `protect` does. Whoever undoes the transform reads
   * only the pseudonyms. Token ids cannot be inspected, and are refused. `encode` holds the options of `protect`.
   */
  async hideAndProtect(
    input: Prompt,
    { encode = {}, ...options }: HideOptions & { encode?: EncodePromptOptions } = {},
  ): Promise<HiddenEmbeddings> {
    if (Object.values(encode.variables ?? {}).some((value) => typeof value !== 'boolean')) {
      throw new ValueError(
        "A template's variables would not be hidden. Give only true or false there, and put text in a message.",
      );
    }
    // The word list is loaded only by those who hide.
    const { hidePrompt, restore, StreamRestorer } = await import('@sg/pseudonyms');
    const { prompt, mapping } = await hidePrompt(input, options);
    return {
      embeddings: await this.protect(prompt, encode),
      prompt,
      mapping,
      restore: (reply, how) => restore(reply, mapping, how),
      streamRestorer: (how) => new StreamRestorer(mapping, how),
    };
  }

  /** Frees the graph. */
  dispose(): Promise<void> {
    return this.graph.dispose();
  }
}
