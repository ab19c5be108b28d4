import { z } from 'zod';
import type { TokenLogprob } from '../api/generation';

const token = z.object({ token: z.string(), logprob: z.number(), bytes: z.array(z.int()).nullish() });

/** The `logprobs` of a chat's choice. */
export const chatLogprobs = z
  .object({ content: z.array(token.extend({ top_logprobs: z.array(token).nullish() })).nullish() })
  .transform(({ content }): TokenLogprob[] => content ?? []);

/** The `logprobs` of a completion's choice. */
export const completionLogprobs = z
  .object({
    tokens: z.array(z.string()),
    token_logprobs: z.array(z.number()),
    top_logprobs: z.array(z.record(z.string(), z.number()).nullable()).nullish(),
  })
  .transform(({ tokens, token_logprobs, top_logprobs }): TokenLogprob[] =>
    tokens.map((written, at) => ({
      token: written,
      logprob: token_logprobs[at],
      top_logprobs: Object.entries(top_logprobs?.[at] ?? {})
        .map(([other, logprob]) => ({ token: other, logprob }))
        .sort((a, b) => b.logprob - a.logprob),
    })),
  );
