import { checkOptions, FileError, ValueError, type HostTensor } from '@sg/foundation';
import { z } from 'zod';
import { ApiError } from '../api/api-error';
import {
  MAX_INPUTS,
  predictionFields,
  predictionRoutes,
  sendPredictions,
  type Prediction,
  type PredictionSettings,
  type Task,
} from '../api/predictions';
import { parseRequest, unsupported } from '../api/request';
import { SERVER_OPTIONS, startServer, type ApiContext, type RunningServer, type ServerOptions } from '../api/server';
import { decodePromptEmbeds } from './decode-prompt-embeds';

/** A classifier or an embedding model of text, as the host uses it. A `Predictor` is one. */
export interface HostedPredictor {
  /** Whether it gives logits or vectors. */
  readonly kind: 'classifier' | 'embedder';
  /** The name of each of a classifier's outputs. */
  readonly labels: readonly string[];
  /** The most tokens of an input. */
  readonly maxLength: number;
  /** The token ids of a text, with the special ones. */
  encode(text: string): number[];
  /** The logits or the vector for each input, which is token ids or `[tokens, width]` embeddings. */
  predict(inputs: (number[] | HostTensor)[], options: { signal: AbortSignal }): Promise<Float32Array[]>;
  /** A classifier's score for each label, from its logits. */
  scores(logits: Float32Array): number[];
}

/** An image classifier, as the host uses it. */
export interface HostedImageClassifier {
  /** What it takes. */
  readonly kind: 'image';
  /** The name of each class. */
  readonly labels: readonly string[];
  /** The score of each class for each image in a safetensors file. */
  classifyFile(bytes: Uint8Array, options: { signal: AbortSignal }): Promise<number[][]>;
}

/** How to run the host of a classifier or an embedding model. */
export interface PredictorHostOptions extends ServerOptions {
  /** The model to serve. It stays the caller's. */
  model: HostedPredictor | HostedImageClassifier;
  /** The name that `/v1/models` lists. The default is `model`. A request may name any. */
  name?: string;
}

const embedsPart = z.strictObject({ type: z.literal('prompt_embeds'), data: z.string() });
const inputFields = {
  input: z
    .union([z.string(), z.array(z.string()).min(1).max(MAX_INPUTS)], `must be 1 to ${MAX_INPUTS} texts`)
    .optional(),
  messages: z
    .custom<[{ content: [z.infer<typeof embedsPart>] }]>(
      (given) => z.tuple([z.object({ content: z.tuple([embedsPart]) })]).safeParse(given).success,
      'must be one message whose content is one part of the type prompt_embeds',
    )
    .optional(),
};

const SCHEMAS = {
  classifier: z.strictObject({ ...predictionFields.classifier, ...inputFields }),
  embedder: z.strictObject({
    ...predictionFields.embedder,
    ...inputFields,
    dimensions: unsupported('is not offered by this host') as z.ZodType<undefined>,
  }),
};

type HostRequest = Omit<PredictionSettings, 'task'> & z.infer<z.ZodObject<typeof inputFields>>;

/** What the model refuses is the request's fault. */
function refuse(error: unknown): never {
  throw error instanceof ValueError || error instanceof FileError
    ? new ApiError(400, 'invalid_input', error.message)
    : error;
}

function labelled(values: number[], labels: readonly string[]): Prediction {
  return { values, label: labels[values.reduce((most, value, at) => (value > values[most] ? at : most), 0)] };
}

/**
 * Starts a small stand-in for vLLM's `/v1/embeddings` or `/classify`, with text or `prompt_embeds`. An image
 * classifier's `/classify` takes a safetensors file as its body.
 */
export async function startPredictorHost(given: PredictorHostOptions): Promise<RunningServer> {
  const options = checkOptions('startPredictorHost', given, [...SERVER_OPTIONS, 'model', 'name']);
  const { model, name = 'model' } = options;

  const answer = async (task: Task, context: ApiContext, body: unknown): Promise<Response> => {
    const { signal } = context.var;
    if (model.kind === 'image') {
      const scores = await model.classifyFile(body as Uint8Array, { signal });
      const predictions = scores.map((values) => labelled(values, model.labels));
      return sendPredictions(context, { task, model: name }, { predictions, tokens: 0 });
    }
    const { input, messages, encoding_format } = parseRequest<HostRequest>(SCHEMAS[task], body);
    if ((input === undefined) === (messages === undefined)) throw new ValueError('Give either input or messages.');
    const inputs = messages
      ? [decodePromptEmbeds(messages[0].content[0].data)]
      : [input!].flat().map((text) => model.encode(text));
    const predictions = (await model.predict(inputs, { signal })).map((values) =>
      task === 'classifier' ? labelled(model.scores(values), model.labels) : { values: [...values] },
    );
    const tokens = inputs.reduce((sum, each) => sum + (Array.isArray(each) ? each.length : each.shape[0]), 0);
    return sendPredictions(context, { task, model: name, encoding_format }, { predictions, tokens });
  };

  return startServer(options, async () => ({
    models: async () => [{ id: name, ...(model.kind !== 'image' && { max_model_len: model.maxLength }) }],
    defaultBodyBytes: 2 ** 27,
    takesBytes: model.kind === 'image',
    posts: predictionRoutes([model.kind === 'image' ? 'classifier' : model.kind], (task, context, body) =>
      answer(task, context, body).catch(refuse),
    ),
    isHealthy: () => true,
    isReady: async () => true,
    dispose: async () => {},
  }));
}
