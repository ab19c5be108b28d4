import { createHash } from 'node:crypto';
import type { Reply } from '../api/reply';
import type { ApiContext, ServedModel } from '../api/server';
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

/** A way to the model. Every route ends in one of its two kinds of request. */
export interface Relay {
  chat(request: ChatRequest, asker: Asker): Promise<Reply>;
  complete(request: CompletionRequest, asker: Asker): Promise<Reply>;
  models(): Promise<ServedModel[]>;
  isHealthy(): boolean;
  dispose(): Promise<void>;
}

export function askerOf(context: ApiContext, request: ChatRequest | CompletionRequest): Asker {
  const { caller, signal } = context.var;
  const names = JSON.stringify([caller, request.user, request.safety_identifier, request.prompt_cache_key]);
  return { caller, user: createHash('sha256').update(names).digest('base64'), signal };
}
