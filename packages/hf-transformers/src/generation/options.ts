import type { Backend } from '@sg/core-tensor';
import { withoutNulls, type HostTensor } from '@sg/foundation';
import type { Tensor } from '@tensorflow/tfjs-core';
import { z } from 'zod';
import { parseEntries } from '../checkpoint/config';

/** How to generate. */
export interface GenerateOptions {
  /** For prompts that are one padded tensor: `[batch, length]`, false or 0 at padding. */
  attentionMask?: Tensor | HostTensor;
  /** The most tokens to add to each prompt. The default is 64. Generation also ends when the context is full. */
  maxNewTokens?: number;
  /** Divides the logits before sampling. The default, 0, always takes the likeliest token. */
  temperature?: number;
  /** Samples only from this many likeliest tokens. The default, 0, means all. */
  topK?: number;
  /** Then samples only from the fewest likeliest tokens that hold this share of the probability. The default is 1. */
  topP?: number;
  /** Divides the positive logits of ids in the prompt or the output, and multiplies the negative. The default is 1. */
  repetitionPenalty?: number;
  /** Is taken from a token's logit for each time that it is in the output. The default is 0. */
  frequencyPenalty?: number;
  /** Is taken from a token's logit once it is in the output. The default is 0. */
  presencePenalty?: number;
  /** Makes sampling reproducible. */
  seed?: number | null;
  /** The tokens that end a sequence. The default is the model's; `[]` never stops early. */
  eosTokenIds?: readonly number[];
  /** Ends generation with the signal's reason, before the next token. */
  signal?: AbortSignal;
  /** What runs the model. The default is `defaultBackend()`. */
  backend?: Backend;
}

const schema = z.strictObject({
  attentionMask: z.custom<Tensor | HostTensor>().optional(),
  maxNewTokens: z.int().min(1).default(64),
  temperature: z.number().min(0).default(0),
  topK: z.int().min(0).default(0),
  topP: z.number().min(0).max(1).default(1),
  repetitionPenalty: z.number().positive().default(1),
  frequencyPenalty: z.number().default(0),
  presencePenalty: z.number().default(0),
  seed: z.int().nullish(),
  eosTokenIds: z.array(z.int()).optional(),
  signal: z.custom<AbortSignal>().optional(),
  backend: z.custom<Backend>().optional(),
});

/** The options with their defaults. */
export type GenerateSettings = z.output<typeof schema>;

/** Checks the options, and fills in the defaults. */
export function generateSettings(options: GenerateOptions): GenerateSettings {
  return parseEntries(schema, withoutNulls(options ?? {}), 'The request to generate');
}
