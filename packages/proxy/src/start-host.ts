import type { Backend } from '@sg/core-tensor';
import type { CausalLM, Predictor } from '@sg/hf-transformers';
import type { Tokenizer } from '@sg/prompts';
import {
  startHost as startServer,
  startPredictorHost,
  type HostedModel,
  type HostedPredictor,
  type RunningServer,
  type ServerOptions,
} from '@sg/server';
import type { ImagePredictor } from '@sg/vision';

/** How to host a language model. */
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

/** How to host a classifier or an embedding model. An `ImagePredictor` has a backend of its own. */
export interface PredictorHostOptions extends Omit<HostOptions, 'model' | 'tokenizer'> {
  /** The model to serve. It stays the caller's. */
  model: Predictor | ImagePredictor;
}

function onBackend(predictor: Predictor, backend: Backend | undefined): HostedPredictor {
  const { kind, labels, maxLength } = predictor;
  return {
    ...{ kind, labels, maxLength },
    encode: (text) => predictor.encode(text),
    predict: (inputs, options) => predictor.predict(inputs, { ...options, backend }),
    scores: (logits) => predictor.scores(logits),
  };
}

/**
 * Starts a small stand-in for vLLM on our own runtime: `/v1/completions`, `/v1/embeddings` or `/classify`, as the model
 * is, with `prompt_embeds` or text. It is for trying the proxy out, and does not batch requests.
 */
export function startHost({ model, backend, ...options }: HostOptions | PredictorHostOptions): Promise<RunningServer> {
  if ('kind' in model) {
    return startPredictorHost({ ...options, model: model.kind === 'image' ? model : onBackend(model, backend) });
  }
  const hosted: HostedModel = {
    width: model.width,
    contextLength: model.contextLength,
    stream: (prompts, settings) => model.stream(prompts, { ...settings, backend }),
  };
  return startServer({ ...(options as HostOptions), model: hosted });
}
