import { z } from 'zod';
import {
  MAX_INPUTS,
  predictionFields,
  TASK_PATHS,
  type Prediction,
  type Predictions,
  type PredictionSettings,
  type Task,
} from '../api/predictions';
import { parseRequest } from '../api/request';
import type { Connection } from './connection';

/** Texts to embed or to classify, each by itself. */
export interface PredictRequest extends PredictionSettings {
  input: string[];
  user?: unknown;
}

/** Room for 8,192 numbers for each input. */
const CHARACTERS_PER_INPUT = 2 ** 18;
const MAX_ANSWER_CHARACTERS = 2 ** 28;

const input = z.union(
  [z.string().transform((text) => [text]), z.array(z.string()).min(1).max(MAX_INPUTS)],
  `must be text, or a list of 1 to ${MAX_INPUTS} texts. Token ids cannot be inspected (in LangChain for Python, set check_embedding_ctx_length=False)`,
);

const SCHEMAS = {
  classifier: z.strictObject({ ...predictionFields.classifier, input }),
  embedder: z.strictObject({ ...predictionFields.embedder, input }),
};

export function parsePredictRequest(task: Task, body: unknown): PredictRequest {
  return { ...parseRequest<Omit<PredictRequest, 'task'>>(SCHEMAS[task], body), task };
}

const numbers = z.array(z.number()).min(1);
const packedNumbers = z
  .base64()
  .transform((text) => [...new Float32Array(new Uint8Array(Buffer.from(text, 'base64')).buffer)])
  .pipe(numbers);
/** Some hosts leave out an index of 0. */
const index = z.int().default(0);

const ENTRIES: Record<Task, z.ZodType<Prediction & { index: number }>> = {
  classifier: z
    .object({ index, label: z.string().nullish(), probs: numbers })
    .transform(({ probs, ...rest }) => ({ ...rest, values: probs })),
  embedder: z
    .object({ index, embedding: z.union([numbers, packedNumbers]) })
    .transform(({ index, embedding }) => ({ index, values: embedding })),
};

const usage = z.object({ prompt_tokens: z.int().nonnegative().nullish() }).nullish();

function readAnswer(task: Task, answer: unknown, count: number): Predictions {
  const parsed = z.object({ data: z.array(ENTRIES[task]).length(count), usage }).parse(answer);
  const entries = parsed.data.sort((a, b) => a.index - b.index);
  if (entries.some(({ index }, at) => index !== at)) throw new RangeError('Each input must have one answer.');
  return {
    predictions: entries.map(({ values, label }) => ({ values, label })),
    tokens: parsed.usage?.prompt_tokens ?? 0,
  };
}

/**
 * Asks a host about texts that are already protected, or about one `prompt_embeds` payload, which vLLM takes only as a
 * part of a message. The request is built anew from the fields named here.
 */
export async function askHost(
  connection: Connection,
  { task, model, encoding_format, dimensions }: PredictionSettings,
  sent: string[] | { payload: string },
  signal: AbortSignal,
): Promise<Predictions> {
  const count = Array.isArray(sent) ? sent.length : 1;
  const content = Array.isArray(sent)
    ? { input: sent }
    : { messages: [{ role: 'user', content: [{ type: 'prompt_embeds', data: sent.payload }] }] };
  const body = Buffer.from(JSON.stringify({ model, encoding_format, dimensions, ...content }));
  const limit = Math.min(MAX_ANSWER_CHARACTERS, (count + 16) * CHARACTERS_PER_INPUT);
  const answer = await connection.fetch(TASK_PATHS[task], body, signal, limit);
  return connection.parse(answer, (value) => readAnswer(task, value, count));
}
