import { checkOptions, ValueError, type HostTensor } from '@sg/foundation';
import { StreamDecoder, type Tokenizer } from '@sg/prompts';
import { z } from 'zod';
import { ApiError } from '../api/api-error';
import type { Piece } from '../api/generation';
import {
  checkChoiceCount,
  commonFields,
  COMPLETION_TOKENS,
  MAX_CHOICES,
  parseRequest,
  replyLength,
  samplingOf,
  unsupported,
} from '../api/request';
import { inTurn, type ReadyPrompt } from '../api/reply';
import { respond } from '../api/respond';
import { SERVER_OPTIONS, startServer, type ApiContext, type RunningServer, type ServerOptions } from '../api/server';
import { decodePromptEmbeds } from './decode-prompt-embeds';

/** A language model, as the host uses it. A `CausalLM` is one. */
export interface HostedModel {
  /** The length of an embedding. */
  readonly width: number;
  /** The most tokens of a prompt and its reply together. */
  readonly contextLength: number;
  /** Yields the tokens of a reply to one prompt, which is embeddings or token ids. */
  stream(
    prompts: (HostTensor<Float32Array> | number[])[],
    settings: {
      maxNewTokens: number;
      temperature: number;
      topK: number;
      topP?: number;
      repetitionPenalty?: number;
      frequencyPenalty?: number;
      presencePenalty?: number;
      seed?: number;
      signal: AbortSignal;
    },
  ): AsyncIterable<{ id: number; finishReason?: 'stop' | 'length' }>;
}

/** How to run the host. */
export interface HostOptions extends ServerOptions {
  /** The model to serve. It stays the caller's. */
  model: HostedModel;
  /** Its tokenizer, which turns replies into text. */
  tokenizer: Tokenizer;
  /** The name that `/v1/models` lists. The default is `model`. A request may name any. */
  name?: string;
}

const LACKING = 'is not offered by this host';
const strings = z
  .union([z.string(), z.array(z.string()).max(MAX_CHOICES)], `must be up to ${MAX_CHOICES} strings`)
  .nullish();

const hostRequest = z.strictObject({
  ...commonFields,
  prompt: strings,
  prompt_embeds: strings,
  min_p: unsupported(LACKING, 0) as typeof commonFields.min_p,
  echo: unsupported(LACKING, false),
  logprobs: unsupported(LACKING),
  response_format: unsupported(`a format or a forced call ${LACKING}`, { type: 'text' }),
});

type HostRequest = z.infer<typeof hostRequest>;

/** As in vLLM, embeddings come before text, and an empty text is no prompt. */
function readPrompts(request: HostRequest, { model, tokenizer }: HostOptions): (HostTensor<Float32Array> | number[])[] {
  try {
    const embedded = [request.prompt_embeds ?? []].flat().map(decodePromptEmbeds);
    const misfit = embedded.find(({ shape }) => shape[1] !== model.width);
    if (misfit) {
      throw new ValueError(
        `prompt_embeds has width ${misfit.shape[1]}, but the model's is ${model.width}. Use a transform for this model.`,
      );
    }
    const prompts = [
      ...embedded,
      ...[request.prompt ?? []]
        .flat()
        .filter(Boolean)
        .map((text) => tokenizer.encode(text)),
    ];
    if (prompts.length === 0) throw new ValueError('The request has no prompt. Give prompt_embeds or prompt.');
    return prompts;
  } catch (error) {
    throw error instanceof ValueError ? new ApiError(400, 'invalid_prompt', error.message) : error;
  }
}

async function* asText(generated: ReturnType<HostedModel['stream']>, tokenizer: Tokenizer): AsyncGenerator<Piece> {
  const decoder = new StreamDecoder(tokenizer, { continuation: true });
  let tokens = 0;
  for await (const { id, finishReason: finish } of generated) {
    const text = finish === 'stop' ? '' : decoder.push(id);
    yield { text: finish ? text + decoder.flush() : text, tokens: ++tokens, finish };
  }
}

/**
 * Starts a small stand-in for vLLM: `/v1/completions` with `prompt_embeds` or text. It is for trying
 * the proxy out, and does not batch requests.
 */
export async function startHost(given: HostOptions): Promise<RunningServer> {
  const options = checkOptions('startHost', given, [...SERVER_OPTIONS, 'model', 'tokenizer', 'name']);
  const { model, tokenizer, name = 'model' } = options;

  const complete = (context: ApiContext, body: unknown): Promise<Response> => {
    const request = parseRequest(hostRequest, body);
    const prompts = readPrompts(request, options).map((prompt): ReadyPrompt => {
      const tokens = Array.isArray(prompt) ? prompt.length : prompt.shape[0];
      const maxNewTokens = replyLength(request.max_tokens, COMPLETION_TOKENS, tokens, model.contextLength);
      const generate: ReadyPrompt['generate'] = (index) => {
        const { temperature = 1, top_k = 0, top_p: topP, seed, ...others } = samplingOf(request, index);
        const penalties = {
          repetitionPenalty: others.repetition_penalty,
          frequencyPenalty: others.frequency_penalty,
          presencePenalty: others.presence_penalty,
        };
        const settings = { maxNewTokens, temperature, topK: Math.max(top_k, 0), topP, ...penalties, seed };
        return asText(model.stream([prompt], { ...settings, signal: context.var.signal }), tokenizer);
      };
      return { tokens, generate };
    });
    checkChoiceCount(prompts.length, request);
    return respond(context, { form: 'completion', request, model: name, reply: inTurn(prompts, request) });
  };

  return startServer(options, async () => ({
    models: async () => [{ id: name, max_model_len: model.contextLength }],
    defaultBodyBytes: 2 ** 27,
    posts: { '/v1/completions': complete },
    isHealthy: () => true,
    isReady: async () => true,
    dispose: async () => {},
  }));
}
