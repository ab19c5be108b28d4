import { createHash } from 'node:crypto';
import { ApiError } from '../api/api-error';
import { TASK_PATHS, type Predictions, type Task } from '../api/predictions';
import type { Reply } from '../api/reply';
import type { ApiContext, ServedModel } from '../api/server';
import type { PredictRequest } from './predict';
import type { ChatRequest, CompletionRequest } from './requests';

/** The name of the model, where the operator gives none. */
export const UNNAMED_MODEL = 'protected';

/** Whose request it is. Nothing that the proxy remembers of one user affects another's. */
export interface Asker {
  /** A hash of the API key. */
  caller: string;
  /** A hash of the key and of the fields that name a user of it. */
  user: string;
  signal: AbortSignal;
}

/** A way to the model. Every route ends in one of its three kinds of request. */
export interface Relay {
  chat(request: ChatRequest, asker: Asker): Promise<Reply>;
  complete(request: CompletionRequest, asker: Asker): Promise<Reply>;
  predict(request: PredictRequest, asker: Asker): Promise<Predictions>;
  models(): Promise<ServedModel[]>;
  isHealthy(): boolean;
  dispose(): Promise<void>;
}

export function askerOf(
  context: ApiContext,
  request: Partial<Pick<ChatRequest, 'user' | 'safety_identifier' | 'prompt_cache_key'>>,
): Asker {
  const { caller, signal } = context.var;
  const names = JSON.stringify([caller, request.user, request.safety_identifier, request.prompt_cache_key]);
  return { caller, user: createHash('sha256').update(names).digest('base64'), signal };
}

/** The refusal of a request that the transform was not trained for. */
export function wrongRoute(model: string, paths: readonly string[]): ApiError {
  const message = `The proxy's transform is for ${model}, so nothing was sent. Post to ${paths.join(' or ')}.`;
  return new ApiError(404, 'wrong_route', message);
}

/** A relay that refuses chats and completions, and any other task than its own, if that is known. */
export function forTaskOnly(task: Task | undefined, relay: Omit<Relay, 'chat' | 'complete'>): Relay {
  const names = { classifier: 'a classifier', embedder: 'an embedding model' };
  const tasks = task ? [task] : (Object.keys(names) as Task[]);
  const refuse = (): Promise<never> =>
    Promise.reject(
      wrongRoute(
        tasks.map((each) => names[each]).join(' or '),
        tasks.map((each) => TASK_PATHS[each]),
      ),
    );
  return {
    ...relay,
    chat: refuse,
    complete: refuse,
    predict: (request, asker) => (tasks.includes(request.task) ? relay.predict(request, asker) : refuse()),
  };
}
