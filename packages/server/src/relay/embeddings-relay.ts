import { ValueError } from '@sg/foundation';
import { ApiError } from '../api/api-error';
import type { Generation, Piece } from '../api/generation';
import { inTurn, overhear, type Reply } from '../api/reply';
import { COMPLETION_TOKENS, replyLength, samplingOf, type CommonRequest } from '../api/request';
import type { ServedModel } from '../api/server';
import { KnownReplies } from '../protect/known-replies';
import type { ProtectedPrompt } from '../protect/protector';
import type { ProtectorThread } from '../protector-thread';
import { checkEmbeddingsHost, TEST_SENTENCE } from './check-host';
import type { Settings } from './dialects';
import { splitReasoning } from './reasoning';
import { UNNAMED_MODEL, wrongRoute, type Asker, type Relay } from './relay';
import { callableTools, replySchema } from './reply-schema';
import type { ChatRequest, CompletionRequest } from './requests';
import { findToolCalls } from './tool-calls';
import type { Upstream } from './upstream';

export interface EmbeddingsRelayOptions {
  replies: 'clear' | 'protect';
  defaultMaxTokens: number;
  checkUpstream: boolean;
  warn(message: string): void;
}

/** SGLang multiplies these models' embeddings by the root of their width, also those that it is given. */
const SCALED_BY_SGLANG = ['gemma', 'gemma2'];

const PENALTY_WARNING =
  'A client set repetition_penalty. With embeddings, vLLM applies it to token ids left by an earlier request, so replies vary. Use frequency_penalty or presence_penalty there.';

/** Transforms a language model's prompts, and sends their embeddings to vLLM or SGLang. It owns its thread. */
export class EmbeddingsRelay implements Relay {
  private readonly known?: KnownReplies;
  /** The host's own limit on a prompt and its reply, once it is known. */
  private hostContext = Infinity;
  private unscale: boolean;
  private hasWarned = false;

  private constructor(
    private readonly upstream: Upstream,
    private readonly thread: ProtectorThread,
    private readonly options: EmbeddingsRelayOptions,
  ) {
    this.known = options.replies === 'clear' ? new KnownReplies() : undefined;
    this.unscale = upstream.kind === 'sglang' && SCALED_BY_SGLANG.includes(thread.manifest.modelType ?? '');
  }

  static async open(
    upstream: Upstream,
    thread: ProtectorThread,
    options: EmbeddingsRelayOptions,
  ): Promise<EmbeddingsRelay> {
    const relay = new EmbeddingsRelay(upstream, thread, options);
    await relay.check();
    return relay;
  }

  async chat(request: ChatRequest, { caller, user, signal }: Asker): Promise<Reply> {
    const { messages, logprobs, top_logprobs = 0 } = request;
    const options = {
      addGenerationPrompt: true,
      variables: request.chat_template_kwargs ?? {},
      publicMessages: this.known?.find(user, messages),
    };
    const prompts = [{ messages, tools: request.tool_choice === 'none' ? [] : (request.tools ?? []) }];
    const [prompt] = await this.thread.protect({ caller, user, prompts, options, unscale: this.unscale }, signal);
    const schema = replySchema(request);
    const names = callableTools(request).map((tool) => tool.function.name);
    const interpret = (generation: Generation): Generation => {
      const answer = splitReasoning(generation, prompt.opensReasoning && !schema);
      return names.length > 0
        ? findToolCalls(answer, names, request.parallel_tool_calls === false ? 1 : Infinity)
        : answer;
    };
    const asked = { ...request, max_tokens: request.max_completion_tokens ?? request.max_tokens };
    const settings = { schema, logprobs: logprobs ? top_logprobs : undefined };
    const generate = this.generator(prompt, asked, this.options.defaultMaxTokens, settings, signal);
    const reply = inTurn([{ tokens: prompt.tokens, generate, interpret }], request);
    return overhear(reply, (choice) => this.known?.add(user, messages, choice));
  }

  async complete(request: CompletionRequest, { caller, user, signal }: Asker): Promise<Reply> {
    const prompts = await this.thread.protect({ caller, user, prompts: request.prompt, unscale: this.unscale }, signal);
    const settings = { schema: replySchema(request), logprobs: request.logprobs };
    return inTurn(
      prompts.map((prompt) => ({
        tokens: prompt.tokens,
        generate: this.generator(prompt, request, COMPLETION_TOKENS, settings, signal),
      })),
      request,
    );
  }

  async predict(): Promise<never> {
    throw wrongRoute('a language model', ['/v1/chat/completions', '/v1/completions']);
  }

  async models(): Promise<ServedModel[]> {
    return [{ id: this.upstream.model ?? UNNAMED_MODEL, max_model_len: this.context }];
  }

  isHealthy(): boolean {
    return this.thread.isAlive;
  }

  dispose(): Promise<void> {
    return this.thread.close();
  }

  private get context(): number {
    return Math.min(this.hostContext, this.thread.manifest.contextLength);
  }

  /** Checks now that a reply fits, and returns what starts each choice. */
  private generator(
    { json, tokens }: ProtectedPrompt,
    request: CommonRequest,
    defaultLength: number,
    settings: Pick<Settings, 'schema' | 'logprobs'>,
    signal: AbortSignal,
  ): (index: number) => Generation {
    if ((request.repetition_penalty ?? 1) !== 1 && this.upstream.kind === 'vllm' && !this.hasWarned) {
      this.hasWarned = true;
      this.options.warn(PENALTY_WARNING);
    }
    const length = (): number => replyLength(request.max_tokens, defaultLength, tokens, this.context);
    length();
    return (index) => this.generate(json, { ...settings, sampling: samplingOf(request, index) }, length, signal);
  }

  /** A host that was down at the start, or has restarted, may have a limit that the proxy learns only now. */
  private async *generate(
    json: Uint8Array,
    settings: Omit<Settings, 'maxTokens'>,
    length: () => number,
    signal: AbortSignal,
  ): AsyncGenerator<Piece> {
    const maxTokens = length();
    let hasBegun = false;
    try {
      for await (const piece of this.upstream.generate(json, { ...settings, maxTokens }, signal)) {
        hasBegun = true;
        yield piece;
      }
    } catch (error) {
      if (hasBegun || !(error instanceof ApiError) || error.code !== 'context_length_exceeded') throw error;
      await this.readContext();
      if (length() === maxTokens) throw error;
      yield* this.upstream.generate(json, { ...settings, maxTokens: length() }, signal);
    }
  }

  private async readContext(): Promise<void> {
    const { connection, model } = this.upstream;
    const models = await connection.models().catch(() => []);
    this.hostContext = (models.find(({ id }) => id === model) ?? models[0])?.max_model_len ?? this.hostContext;
  }

  private async check(): Promise<void> {
    const { modelType, tokenizerFiles } = this.thread.manifest;
    const { checkUpstream, warn } = this.options;
    if (this.upstream.kind === 'sglang' && modelType === 'gpt2') {
      throw new ValueError("The transform is for GPT-2, and SGLang's GPT-2 takes no embeddings. Serve it with vLLM.");
    }
    if (!checkUpstream || tokenizerFiles.length === 0) return;
    const embed = async (unscale: boolean): Promise<Uint8Array> => {
      const job = { caller: '', user: '', prompts: [TEST_SENTENCE], isPublic: true, unscale };
      return (await this.thread.protect(job, new AbortController().signal))[0].json;
    };
    const found = await checkEmbeddingsHost(this.upstream, embed, this.unscale, warn);
    if (!found) return;
    this.unscale = found.unscale;
    if (found.unscale)
      warn('The upstream multiplies embeddings by the root of their width, so they are sent divided by it.');
    await this.readContext();
  }
}
