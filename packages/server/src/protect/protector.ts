import { createHash } from 'node:crypto';
import { encodePromptEmbeds, TextClient, type PayloadDtype, type TextManifest } from '@sg/client';
import { fromFolder } from '@sg/client/node';
import { ValueError, type HostTensor } from '@sg/foundation';
import type { EncodedPrompt, EncodePromptOptions, Prompt } from '@sg/prompts';
import { ApiError } from '../api/api-error';
import { HistoryCache } from './history-cache';

export interface ProtectorOptions {
  /** An exported transform. */
  folder: string;
  /** A `prompt_embeds` payload of this type, or rows of JSON numbers. */
  wire: PayloadDtype | 'numbers';
  cacheBytes: number;
  maxPromptTokens: number;
  threads?: number;
}

/** The prompts of one request. */
export interface ProtectJob {
  caller: string;
  user: string;
  prompts: Prompt[];
  options?: EncodePromptOptions;
  /** Sends the prompts as plain embeddings. Only for the proxy's own test sentence. */
  isPublic?: boolean;
  /** Reuses rows only for an equal prompt, so that a text's answer does not depend on other texts. */
  isWhole?: boolean;
  /** Divides the rows by the root of their width, for a host that multiplies them by it. */
  unscale?: boolean;
}

export interface ProtectedPrompt {
  tokens: number;
  /** Whether the template ends by opening the model's reasoning. */
  opensReasoning: boolean;
  /** The JSON value to send upstream, in UTF-8. */
  json: Uint8Array<ArrayBuffer>;
}

/** Nine digits tell every float32 from its neighbours. */
function jsonRows({ data, shape: [tokens, width] }: HostTensor<Float32Array>): string {
  const row = (at: number): string =>
    Array.from(data.subarray(at * width, (at + 1) * width), (value) => value.toPrecision(9)).join();
  return `[${Array.from({ length: tokens }, (_, at) => `[${row(at)}]`).join()}]`;
}

/** All the work that takes time: tokenizing, transforming and encoding. It runs in the worker, one job at a time. */
export class Protector {
  private readonly cache: HistoryCache;

  private constructor(
    private readonly client: TextClient,
    private readonly options: ProtectorOptions,
  ) {
    this.cache = new HistoryCache(client.manifest.width, options.cacheBytes);
  }

  static async open(options: ProtectorOptions): Promise<Protector> {
    return new Protector(await TextClient.load(fromFolder(options.folder, options)), options);
  }

  get manifest(): TextManifest {
    return this.client.manifest;
  }

  async protect(job: ProtectJob): Promise<ProtectedPrompt[]> {
    try {
      const encoded = job.prompts.map((prompt) => this.client.encode(prompt, job.options));
      this.checkLength(encoded.reduce((sum, { inputIds }) => sum + inputIds.length, 0));
      const results = [];
      for (const prompt of encoded)
        results.push(
          await this.protectOne(
            job,
            job.isPublic ? { ...prompt, noiseMask: prompt.noiseMask.map(() => false) } : prompt,
          ),
        );
      return results;
    } catch (error) {
      throw error instanceof ValueError ? new ApiError(400, 'invalid_prompt', error.message) : error;
    }
  }

  dispose(): Promise<void> {
    return this.client.dispose();
  }

  private checkLength(tokens: number): void {
    const refuse = (limit: number, whose: string): never => {
      const message = `The request has ${tokens} prompt tokens, but the proxy's ${whose} allows ${limit}. Send fewer, or raise that.`;
      throw new ApiError(400, 'context_length_exceeded', message);
    };
    if (tokens > this.options.maxPromptTokens) refuse(this.options.maxPromptTokens, 'limit on prompt tokens');
    // A prompt that the cache could not hold would be drawn anew at every turn.
    if (tokens > this.cache.maxTokens) refuse(this.cache.maxTokens, 'cache size');
  }

  private async protectOne(
    { caller, user, unscale, isWhole }: ProtectJob,
    prompt: EncodedPrompt,
  ): Promise<ProtectedPrompt> {
    const { inputIds, noiseMask } = prompt;
    const { width, maxLength } = this.manifest;
    const tokens = inputIds.length;
    if (tokens === 0) throw new ValueError('The prompt has no tokens. Give some text.');
    if (tokens > maxLength) {
      throw new ApiError(
        400,
        'context_length_exceeded',
        `The prompt has ${tokens} tokens, but the transform takes ${maxLength}. Shorten it.`,
      );
    }
    // A row that was sent in the clear must never stand in for a private one.
    const keys = Int32Array.from(inputIds, (id, i) => (noiseMask[i] ? ~id : id));
    const history = isWhole ? createHash('sha256').update(user).update(keys).digest('base64') : user;
    const data = await this.cache.rowsFor(caller, keys, async () => (await this.client.protect(prompt)).data, history);
    const embeddings = { data: unscale ? data.map((value) => value / Math.sqrt(width)) : data, shape: [tokens, width] };
    const { wire } = this.options;
    const json = wire === 'numbers' ? jsonRows(embeddings) : `"${encodePromptEmbeds(embeddings, { dtype: wire })}"`;
    const ending = this.client.tokenizer?.decode(inputIds.slice(Math.max(noiseMask.lastIndexOf(true) + 1, tokens - 8)));
    return { tokens, opensReasoning: /<think>\s*$/.test(ending ?? ''), json: new TextEncoder().encode(json) };
  }
}
