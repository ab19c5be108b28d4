import { z } from 'zod';
import type { Piece } from '../api/generation';
import type { Sampling } from '../api/request';
import { completionLogprobs } from './logprobs';

/** The kind of server upstream. `sg serve` speaks as vLLM does. `openai` is any host with OpenAI's API, and gets text. */
export type UpstreamKind = 'vllm' | 'sglang' | 'openai';

/** The kinds that take embeddings. */
export type EmbeddingsKind = Exclude<UpstreamKind, 'openai'>;

/** All that a host is told beside the prompt. */
export interface Settings {
  sampling: Sampling;
  maxTokens: number;
  /** A JSON schema for the reply. It is the only text of a client that goes with embeddings. */
  schema?: object;
  /** Asks for log probabilities, and for this many other tokens at each place. */
  logprobs?: number;
}

/** How one kind of server is asked, and how it answers. */
export interface Dialect {
  path: string;
  /** The field that holds a prompt of each form. */
  fields: { embeddings: string; text: string };
  /** What to check when it refuses a request. */
  advice: string;
  /** Every other field of the body. */
  settings(settings: Settings, model: string | undefined): object;
  /** Makes a reader for the events of one reply. It throws on an event that is not part of a reply. */
  reader(): (event: unknown) => Piece;
}

const finishReason = z.enum(['stop', 'length']);
const tokenCount = z.int().nonnegative();

const vllmEvent = z.object({
  choices: z
    .array(
      z.object({ text: z.string(), logprobs: completionLogprobs.nullish(), finish_reason: finishReason.nullish() }),
    )
    .max(1),
  usage: z.object({ completion_tokens: tokenCount }).nullish(),
});

/** SGLang writes a log probability, a token's id and its text. */
const sglangToken = z
  .tuple([z.number(), z.unknown(), z.string()])
  .transform(([logprob, , token]) => ({ token, logprob }));

const sglangEvent = z.object({
  text: z.string(),
  meta_info: z.object({
    completion_tokens: tokenCount,
    finish_reason: z.object({ type: finishReason }).nullish(),
    output_token_logprobs: z.array(z.unknown()).nullish(),
    output_top_logprobs: z.array(z.unknown()).nullish(),
  }),
});

export const DIALECTS: Record<EmbeddingsKind, Dialect> = {
  vllm: {
    path: '/v1/completions',
    fields: { embeddings: 'prompt_embeds', text: 'prompt' },
    advice: 'Check that it runs with --enable-prompt-embeds',
    settings: ({ sampling, maxTokens, schema, logprobs }, model) => ({
      model,
      // Without it, vLLM takes the penalty in the model's generation config, and it cannot apply one to embeddings.
      repetition_penalty: 1,
      ...sampling,
      max_tokens: maxTokens,
      logprobs,
      response_format: schema && { type: 'json_schema', json_schema: { name: 'reply', schema } },
      stream: true,
      // The count must be known when a stop string ends the reply here, before the last event has come.
      stream_options: { include_usage: true, continuous_usage_stats: true },
    }),
    reader: () => {
      let tokens = 0;
      return (event) => {
        const { choices, usage } = vllmEvent.parse(event);
        const text = choices[0]?.text ?? '';
        tokens = usage?.completion_tokens ?? tokens + (text ? 1 : 0);
        return {
          text,
          tokens,
          logprobs: choices[0]?.logprobs ?? undefined,
          finish: choices[0]?.finish_reason ?? undefined,
        };
      };
    },
  },
  sglang: {
    path: '/generate',
    fields: { embeddings: 'input_embeds', text: 'text' },
    advice: 'Check that it runs with --disable-radix-cache and without --incremental-streaming-output',
    settings: ({ sampling: { seed, top_k, ...sampling }, maxTokens, schema, logprobs }) => ({
      sampling_params: {
        ...sampling,
        top_k: top_k === 0 ? -1 : top_k,
        sampling_seed: seed,
        max_new_tokens: maxTokens,
        json_schema: schema && JSON.stringify(schema),
      },
      ...(logprobs !== undefined && {
        return_logprob: true,
        top_logprobs_num: logprobs,
        return_text_in_logprobs: true,
      }),
      stream: true,
    }),
    reader: () => {
      let before = '';
      let listed = 0;
      return (event) => {
        const { text, meta_info } = sglangEvent.parse(event);
        if (!text.startsWith(before)) throw new RangeError('Each event must hold the whole reply so far.');
        const added = text.slice(before.length);
        before = text;
        const logprobs = meta_info.output_token_logprobs?.slice(listed).map((written, at) => ({
          ...sglangToken.parse(written),
          top_logprobs: z.array(sglangToken).parse(meta_info.output_top_logprobs?.[listed + at] ?? []),
        }));
        listed += logprobs?.length ?? 0;
        return { text: added, logprobs, tokens: meta_info.completion_tokens, finish: meta_info.finish_reason?.type };
      };
    },
  },
};
