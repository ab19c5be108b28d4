import type { Backend } from '@sg/core-tensor';
import type { CausalLM } from '@sg/hf-transformers';
import type { Tokenizer } from '@sg/prompts';
import { startHost as startServer, type HostedModel, type RunningServer, type ServerOptions } from '@sg/server';

/** How to run the host. */
export interface HostOptions extends ServerOptions {
  /** The model to serve. It stays the caller's. */
  model: CausalLM;
  /** Its tokenizer, which turns replies into text. */
  tokenizer: Tokenizer;
  /** The name that `/v1/models` lists. The default is `model`. A request may name any. */
  name?: string;
  /** What runs the model. The default is `defaultBackend()`, which is compiled once `@sg/backend-onnx` is imported. */
  backend?: Backend;
}

/**
 * Starts a small stand-in for vLLM: `/v1/completions` with `prompt_embeds` or text, on our own runtime. It is for
 * trying the proxy out, and does not batch requests.
 */
export function startHost({ model, backend, ...options }: HostOptions): Promise<RunningServer> {
  const hosted: HostedModel = {
    width: model.width,
    contextLength: model.contextLength,
    stream: (prompts, settings) => model.stream(prompts, { ...settings, backend }),
  };
  return startServer({ ...options, model: hosted });
}
