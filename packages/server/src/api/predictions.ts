import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { ApiError } from './api-error';
import { commonFields } from './request';
import type { ApiContext, Service } from './server';

/** A model that answers each input with numbers. */
export type Task = 'classifier' | 'embedder';

/** Where a host takes each task: OpenAI's route, and vLLM's. */
export const TASK_PATHS: Record<Task, string> = { embedder: '/v1/embeddings', classifier: '/classify' };

/** The most inputs in one request, as in OpenAI's API. */
export const MAX_INPUTS = 2048;

/** The fields beside the input that the proxy and the host both understand. */
export const predictionFields = {
  classifier: { model: commonFields.model, user: commonFields.user },
  embedder: {
    model: commonFields.model,
    user: commonFields.user,
    encoding_format: z.enum(['float', 'base64']).optional(),
    dimensions: z.int().positive().optional(),
  },
};

/** What a request asks for, beside its inputs. */
export interface PredictionSettings {
  task: Task;
  model?: string | null;
  encoding_format?: 'float' | 'base64';
  dimensions?: number;
}

/** The answer for one input: a vector, or a score for each label with the name of the best. */
export interface Prediction {
  values: number[];
  label?: string | null;
}

/** The answers for a request's inputs, in their order. */
export interface Predictions {
  predictions: Prediction[];
  /** How many tokens the model read. */
  tokens: number;
}

/** The routes of these tasks. A client whose base URL ends in `/v1` reaches a classifier there too. */
export function predictionRoutes(
  tasks: readonly Task[],
  handle: (task: Task, context: ApiContext, body: unknown) => Promise<Response>,
): Service['posts'] {
  const routes = tasks.flatMap((task) =>
    [TASK_PATHS[task], ...(task === 'classifier' ? ['/v1/classify'] : [])].map((path) => [
      path,
      (context: ApiContext, body: unknown) => handle(task, context, body),
    ]),
  );
  return Object.fromEntries(routes);
}

/** What `work` gives for the input number `index`. If that is refused, the error says which input it is. */
export async function atInput<Result>(index: number, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof ApiError) || error.status !== 400) throw error;
    throw new ApiError(400, error.code, `input.${index}: ${error.message}`, `input.${index}`);
  }
}

/** Answers as OpenAI's API does for embeddings, and as vLLM does for a classifier. */
export function sendPredictions(
  context: ApiContext,
  { task, model, encoding_format: format }: PredictionSettings,
  { predictions, tokens }: Predictions,
): Response {
  const data = predictions.map(({ values, label = null }, index) => {
    if (task === 'classifier') return { index, label, probs: values, num_classes: values.length };
    const embedding = format === 'base64' ? Buffer.from(Float32Array.from(values).buffer).toString('base64') : values;
    return { index, object: 'embedding', embedding };
  });
  return context.json({
    id: `${task === 'classifier' ? 'classify' : 'embd'}-${randomUUID()}`,
    object: 'list',
    created: Math.floor(Date.now() / 1000),
    model,
    data,
    usage: { prompt_tokens: tokens, total_tokens: tokens },
  });
}
