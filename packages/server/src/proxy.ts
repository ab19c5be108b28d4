import type { PayloadDtype } from '@sg/client';
import { checkOptions, ValueError } from '@sg/foundation';
import type { HideOptions } from '@sg/pseudonyms';
import { resolveLimits } from './api/limits';
import { predictionRoutes, sendPredictions, type Task } from './api/predictions';
import { checkChoiceCount, parseRequest } from './api/request';
import { respond } from './api/respond';
import {
  SERVER_OPTIONS,
  startServer,
  type ApiContext,
  type RunningServer,
  type ServerOptions,
  type Service,
} from './api/server';
import { readSelectManifest, readWordList } from './protect/read-word-list';
import { checkTextHost } from './relay/check-host';
import { Connection } from './relay/connection';
import { DIALECTS, type UpstreamKind } from './relay/dialects';
import { parsePredictRequest } from './relay/predict';
import { askerOf, UNNAMED_MODEL, type Relay } from './relay/relay';
import { chatRequest, completionRequest } from './relay/requests';
import { selectRelay } from './relay/select-relay';
import { textRelay } from './relay/text-relay';
import { Upstream } from './relay/upstream';
import { serveResponses } from './responses/serve-responses';

/** How to run the proxy. */
export interface ProxyOptions extends ServerOptions {
  /** The folder of a text transform's export, or with an `exporter` its own. A `select` transform sends text, and suits any upstream. Every kind but `openai` needs a transform. */
  transform?: string;
  /** Exports the transform in one folder into another. `@sg/proxy` supplies this. */
  exporter?: (transform: string, out: string) => Promise<void>;
  /**
   * Replaces names and numbers by pseudonyms before anything else, and restores them in replies: `true`, or the options
   * of `hide` in `@sg/pseudonyms`. Without a seed, a secret one is drawn at the start. The `openai` kind needs this, or a `select` transform.
   */
  hide?: boolean | Omit<HideOptions, 'mapping'>;
  /** How long the detectors may take over one request, in milliseconds. The default is 1 minute. */
  hideTimeoutMs?: number;
  /** The bytes for the host's own words for each restored reply, and as many for stored responses. The default is 32 MiB. */
  replyCacheBytes?: number;
  /** The URL of the model's host, with or without `/v1`. There is no default. */
  upstream: string;
  /** Which server that is. The default is `vllm`, which also suits `sg serve`. */
  upstreamKind?: UpstreamKind;
  /** The model to ask for. By default a host of the `openai` kind gets the client's `model`, and vLLM none. */
  upstreamModel?: string;
  /** The key to present upstream. A client's key never goes there. */
  upstreamApiKey?: string;
  /** How long the upstream may be silent, in milliseconds. The default is 2 minutes, or 10 for the `openai` kind. */
  upstreamTimeoutMs?: number;
  /** The element type of vLLM's payloads. The default is `float32`. */
  dtype?: PayloadDtype;
  /** The most prompt tokens in one request. The default is 4,096; the transform's own limit holds too. */
  maxPromptTokens?: number;
  /** The most tokens of a chat reply when the client names no number. The default is 1,024. */
  defaultMaxTokens?: number;
  /** The memory for remembering what was sent, in bytes. The default is 256 MiB. */
  cacheBytes?: number;
  /**
   * What to do with a reply that a client sends back as history. With `clear`, the default, a turn that this proxy saw
   * the host write in this conversation goes back as plain embeddings. With `protect` it is transformed too, which
   * shows the host a known text beside its transform. Any other assistant turn is always transformed.
   */
  replies?: 'clear' | 'protect';
  /** The number of CPU threads for the transform. The default is `SG_THREADS`, or else ONNX Runtime's choice. */
  threads?: number;
  /** Whether to check at the start that the host is there and serves a fitting model, as `sg proxy` does. */
  checkUpstream?: boolean;
  /** Hears what an operator should know, never with a client's text. The default is `process.emitWarning`. */
  onWarning?: (message: string) => void;
}

const OPTIONS = [
  ...SERVER_OPTIONS,
  'transform',
  'exporter',
  'hide',
  'hideTimeoutMs',
  'replyCacheBytes',
  'upstream',
  'upstreamKind',
  'upstreamModel',
  'upstreamApiKey',
  'upstreamTimeoutMs',
  'dtype',
  'maxPromptTokens',
  'defaultMaxTokens',
  'cacheBytes',
  'replies',
  'threads',
  'checkUpstream',
  'onWarning',
] as const;

const LIMITS = {
  upstreamTimeoutMs: 120_000,
  hideTimeoutMs: 60_000,
  maxPromptTokens: 4096,
  defaultMaxTokens: 1024,
  cacheBytes: 2 ** 28,
  replyCacheBytes: 2 ** 25,
  maxBodyBytes: 2 ** 20,
};

/** A host that gets text is silent until a whole reply is ready, unless the client streams. */
const TEXT_TIMEOUT_MS = 600_000;

function checkChoice(name: string, value: string, choices: string[]): void {
  if (!choices.includes(value))
    throw new ValueError(`${name} must be one of ${choices.join(', ')}, but it is "${value}".`);
}

function checkProtections(
  { upstreamKind: kind = 'vllm', dtype = 'float32', replies = 'clear', ...options }: ProxyOptions,
  isSelect: boolean,
): void {
  checkChoice('upstreamKind', kind, ['vllm', 'sglang', 'openai']);
  checkChoice('dtype', dtype, kind === 'vllm' ? ['float32', 'float16', 'bfloat16'] : ['float32']);
  checkChoice('replies', replies, ['clear', 'protect']);
  if (kind === 'openai' && !isSelect && (!options.hide || options.transform !== undefined)) {
    throw new ValueError(
      'An upstream of the kind "openai" gets text. Set hide, and give no transform, unless its recipe is select.',
    );
  }
  if (kind !== 'openai' && !options.transform) {
    throw new ValueError(
      `An upstream of the kind "${kind}" gets embeddings. Give a transform, or use the kind "openai" for pseudonyms alone.`,
    );
  }
}

async function openRelay(
  options: ProxyOptions,
  select: { task?: Task } | undefined,
  connection: Connection,
  limits: typeof LIMITS,
): Promise<Relay> {
  const { upstreamKind: kind = 'vllm', upstreamModel, dtype = 'float32', replies = 'clear', threads } = options;
  const { exporter, checkUpstream = false, onWarning: warn = process.emitWarning } = options;
  // Each protection is loaded only if it is used. Pseudonyms alone need no tensor library.
  const pseudonyms = options.hide && (await import('./hide/with-pseudonyms'));
  const hide = typeof options.hide === 'object' ? options.hide : {};
  const wrap = pseudonyms ? await pseudonyms.preparePseudonyms({ ...limits, hide, warn }) : (relay: Relay) => relay;
  if (kind === 'openai' || select) {
    const plain = textRelay(connection, upstreamModel);
    const relay = select ? selectRelay(plain, readWordList(options.transform!), select.task) : plain;
    if (checkUpstream) await checkTextHost(connection, options, warn);
    return wrap(relay);
  }
  const { openTransformRelay } = await import('./relay/transform-relay');
  const settings = { ...limits, transform: options.transform!, exporter, dtype, replies, threads, checkUpstream, warn };
  return wrap(await openTransformRelay(new Upstream(connection, kind, upstreamModel), settings));
}

async function openProxy(options: ProxyOptions): Promise<Service> {
  const select = options.transform ? readSelectManifest(options.transform) : undefined;
  checkProtections(options, select !== undefined);
  const { upstreamKind: kind = 'vllm', upstreamModel: model = UNNAMED_MODEL } = options;
  const limits = resolveLimits(
    { ...LIMITS, ...(kind === 'openai' && { upstreamTimeoutMs: TEXT_TIMEOUT_MS }) },
    options,
  );
  const connection = new Connection({
    url: options.upstream,
    apiKey: options.upstreamApiKey,
    idleMs: limits.upstreamTimeoutMs,
    advice: kind === 'openai' ? "Check that its URL is the base of OpenAI's API" : DIALECTS[kind].advice,
  });
  const relay = await openRelay(options, select, connection, limits).catch((error: unknown) => {
    connection.close();
    throw error;
  });
  const chatSchema = chatRequest(Boolean(options.hide));

  const chat = async (context: ApiContext, body: unknown): Promise<Response> => {
    const request = parseRequest(chatSchema, body);
    const reply = await relay.chat(request, askerOf(context, request));
    return respond(context, { form: 'chat', request, model: request.model ?? model, reply });
  };

  const complete = async (context: ApiContext, body: unknown): Promise<Response> => {
    const request = parseRequest(completionRequest, body);
    checkChoiceCount(request.prompt.length, request);
    const reply = await relay.complete(request, askerOf(context, request));
    return respond(context, { form: 'completion', request, model: request.model ?? model, reply });
  };

  const predict = async (task: Task, context: ApiContext, body: unknown): Promise<Response> => {
    const request = parsePredictRequest(task, body);
    const predictions = await relay.predict(request, askerOf(context, request));
    return sendPredictions(context, { ...request, model: request.model ?? model }, predictions);
  };

  const { replyCacheBytes: storeBytes, maxBodyBytes } = limits;
  const responses = serveResponses({ relay, chatSchema, model, storeBytes, maxBodyBytes });

  return {
    models: () => relay.models(),
    defaultBodyBytes: LIMITS.maxBodyBytes,
    posts: {
      '/v1/chat/completions': chat,
      '/v1/completions': complete,
      '/v1/responses': responses,
      ...predictionRoutes(['embedder', 'classifier'], predict),
    },
    isHealthy: () => relay.isHealthy(),
    isReady: () => connection.isReady(),
    dispose: () => {
      connection.close();
      return relay.dispose();
    },
  };
}

/**
 * Starts an OpenAI-compatible server that protects each request before it goes upstream: with pseudonyms, with a
 * transform that sends embeddings, or with both. The host still sees the reply that it writes, and the prompt's length.
 */
export async function startProxy(options: ProxyOptions): Promise<RunningServer> {
  const checked = checkOptions('startProxy', options, OPTIONS);
  return startServer(checked, () => openProxy(checked));
}
