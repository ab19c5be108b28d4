import { z } from 'zod';
import { ApiError } from './api-error';

/** The most choices (prompts times `n`) that one request may ask for. */
export const MAX_CHOICES = 16;

/** The length of a completion when the client names none, as in OpenAI's API and vLLM. */
export const COMPLETION_TOKENS = 16;

/** OpenAI's API takes a `top_p` of 0, for the likeliest token alone. vLLM and SGLang want one above 0. */
const LEAST_TOP_P = 1e-6;

/** The sampling settings, by vLLM's names. All are numbers. */
const sampling = {
  temperature: z.number().min(0).max(2).nullish(),
  top_p: z.number().min(0).max(1).nullish(),
  top_k: z.int().min(-1).nullish(),
  min_p: z.number().min(0).max(1).nullish(),
  frequency_penalty: z.number().min(-2).max(2).nullish(),
  presence_penalty: z.number().min(-2).max(2).nullish(),
  repetition_penalty: z.number().gt(0).max(2).nullish(),
  seed: z.int().nullish(),
};

export type Sampling = Partial<Record<keyof typeof sampling, number>>;

const stopString = z.string().min(1).max(256);

/** The fields that the proxy and the host both understand. */
export const commonFields = {
  ...sampling,
  model: z.string().max(256).nullish(),
  max_tokens: z.int().positive().nullish(),
  n: z.int().min(1).max(MAX_CHOICES).nullish(),
  stop: z.union([stopString, z.array(stopString).max(16)], 'must be up to 16 strings of 1 to 256 characters').nullish(),
  stream: z.boolean().nullish(),
  stream_options: z.object({ include_usage: z.boolean().nullish() }).nullish(),
  user: z.unknown().optional(),
};

export type CommonRequest = z.infer<z.ZodObject<typeof commonFields>>;

/** A field that is accepted only where it asks for nothing: absent, null, or equal to one of `idle`. */
export function unsupported(reason: string, ...idle: unknown[]): z.ZodOptional<z.ZodType> {
  const accepted = [null, ...idle].map((value) => JSON.stringify(value));
  return z
    .unknown()
    .refine((value) => value === undefined || accepted.includes(JSON.stringify(value)), `${reason}. Leave it out`)
    .optional();
}

/** An object without its null fields. Many clients write every field, and null for those that they do not set. */
export function withoutNulls(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).filter(([, entry]) => entry !== null));
}

/** Checks a body against its schema. The error names the field, and never quotes its value. */
export function parseRequest<Request>(schema: z.ZodType<Request>, body: unknown): Request {
  const result = schema.safeParse(withoutNulls(body));
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  if (issue.code === 'unrecognized_keys') {
    const param = [...issue.path, issue.keys[0].slice(0, 64)].join('.');
    throw new ApiError(400, 'unknown_parameter', `The field "${param}" is not known here. Leave it out.`, param);
  }
  const param = issue.path.join('.') || null;
  throw new ApiError(400, 'invalid_parameter', `${param ?? 'The body'}: ${issue.message}.`, param);
}

/** The sampling settings of a request's choice number `index`. A seed counts up, or all choices would be equal. */
export function samplingOf(request: CommonRequest, index: number): Sampling {
  const names = Object.keys(sampling) as (keyof Sampling)[];
  const given: Sampling = Object.fromEntries(
    names.flatMap((name) => (request[name] == null ? [] : [[name, request[name]]])),
  );
  if (given.top_p === 0) given.top_p = LEAST_TOP_P;
  return given.seed === undefined ? given : { ...given, seed: given.seed + index };
}

/** Refuses a request whose prompts times `n` are too many. */
export function checkChoiceCount(prompts: number, { n }: CommonRequest): void {
  if (prompts * (n ?? 1) <= MAX_CHOICES) return;
  throw new ApiError(
    400,
    'too_many_choices',
    `A request may have ${MAX_CHOICES} choices (prompts times n). Split it.`,
    'n',
  );
}

/** How many tokens to generate: as many as were asked for, which must fit, or else what fits of `fallback`. */
export function replyLength(
  asked: number | null | undefined,
  fallback: number,
  promptTokens: number,
  context: number,
): number {
  const room = context - promptTokens;
  if ((asked ?? 1) <= room) return asked ?? Math.min(fallback, room);
  throw new ApiError(
    400,
    'context_length_exceeded',
    `The model's context is ${context} tokens, but the prompt has ${promptTokens} and the reply needs ${asked ?? 1} more. Shorten the prompt, or lower max_tokens.`,
  );
}
