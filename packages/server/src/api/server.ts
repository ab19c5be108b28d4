import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { getRequestListener, type HttpBindings } from '@hono/node-server';
import { SgError } from '@sg/foundation';
import { Hono, type Context } from 'hono';
import { cors } from 'hono/cors';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { checkExposure, identify, parseOrigins } from './access';
import { ApiError } from './api-error';
import { resolveLimits } from './limits';
import { Metrics } from './metrics';
import { readBody, readBytes } from './read-body';
import type { RequestRecord } from './request-record';

/** How a server listens, and what it admits. */
export interface ServerOptions {
  /** The address to listen on. The default is 127.0.0.1, and any but a loopback address needs `apiKeys`. */
  host?: string;
  /** The port. The default, 0, takes a free one. */
  port?: number;
  /** The keys that clients may present as bearer tokens. Without any, every local program is admitted. */
  apiKeys?: readonly string[];
  /** The web pages that may call the server from a browser, such as `http://localhost:3000`. By default none may. */
  allowedOrigins?: readonly string[];
  /** The largest request body in bytes. The default is 1 MiB for the proxy and 128 MiB for the host. */
  maxBodyBytes?: number;
  /** How many completion requests may be under way; more get status 429. The default is 64. */
  maxConcurrency?: number;
  /** How long a whole request may take, in milliseconds. The default is 10 minutes. */
  timeoutMs?: number;
  /** Hears of each request when it ends. */
  log?: (record: RequestRecord) => void;
}

export const SERVER_OPTIONS = [
  'host',
  'port',
  'apiKeys',
  'allowedOrigins',
  'maxBodyBytes',
  'maxConcurrency',
  'timeoutMs',
  'log',
] as const;

/** A server that is listening. */
export interface RunningServer {
  /** Where it listens, such as `http://127.0.0.1:8080`. An OpenAI client's base URL is this plus `/v1`. */
  readonly url: string;
  /** Stops listening, lets requests finish for `graceMs` (10 seconds unless given), and fails the rest. */
  close(options?: { graceMs?: number }): Promise<void>;
}

interface Environment {
  Bindings: HttpBindings;
  /** `signal` aborts, with an {@link ApiError}, when the client leaves, the time is up or the server stops. */
  Variables: { caller: string; signal: AbortSignal; failure?: string };
}

export type ApiContext = Context<Environment>;

/** An entry of `/v1/models`. */
export interface ServedModel {
  id: string;
  /** The most tokens of a prompt and its reply together, by vLLM's name. */
  max_model_len?: number | null;
}

/** What a server does, apart from what all of them do. */
export interface Service {
  models(): Promise<ServedModel[]>;
  defaultBodyBytes: number;
  /** Whether a route gets its body as bytes. By default it gets parsed JSON. */
  takesBytes?: boolean;
  posts: Record<string, (context: ApiContext, body: unknown) => Promise<Response>>;
  isHealthy(): boolean;
  /** Whether a request could be answered now. */
  isReady(): Promise<boolean>;
  dispose(): Promise<void>;
}

const GETS = ['/v1/models', '/health', '/ready', '/metrics'];
const DEFAULT_HOST = '127.0.0.1';
/** How long a failed request has to deliver its error before its connection is cut. */
const FLUSH_MS = 1000;
const RECEIVE_MS = 60_000;
/** Longer than clients and load balancers keep an idle connection, so that none sends on one that we are closing. */
const IDLE_MS = 75_000;

function buildApp(service: Service, options: ServerOptions, active: Set<AbortController>): Hono<Environment> {
  const limits = resolveLimits(
    { maxBodyBytes: service.defaultBodyBytes, maxConcurrency: 64, timeoutMs: 600_000 },
    options,
  );
  const origins = parseOrigins(options.allowedOrigins ?? []);
  const metrics = new Metrics(active);
  const paths = [...GETS, ...Object.keys(service.posts)];
  const created = Math.floor(Date.now() / 1000);
  const models = async (): Promise<ServedModel[]> =>
    (await service.models()).map((model) => ({ ...model, object: 'model', created, owned_by: 'sg' }));

  const admit = (context: ApiContext): void => {
    if (active.size >= limits.maxConcurrency) {
      context.header('Retry-After', '1');
      throw new ApiError(
        429,
        'too_many_requests',
        `${active.size} requests are under way, which is the limit. Try again shortly.`,
      );
    }
    const { outgoing } = context.env;
    const controller = new AbortController();
    let timer = setTimeout(() => {
      controller.abort(
        new ApiError(
          504,
          'timeout',
          `The request took over ${limits.timeoutMs / 1000} s. Ask for fewer tokens, or raise the limit.`,
        ),
      );
      timer = setTimeout(() => outgoing.destroy(), FLUSH_MS);
    }, limits.timeoutMs);
    active.add(controller);
    outgoing.once('close', () => {
      clearTimeout(timer);
      active.delete(controller);
      if (!outgoing.writableFinished) controller.abort(new ApiError(499, 'client_left', 'The client left.'));
    });
    context.set('signal', controller.signal);
  };

  const app = new Hono<Environment>();
  app.use((context, next) => {
    const started = performance.now();
    const { outgoing } = context.env;
    outgoing.once('close', () => {
      const path = context.req.path.startsWith('/v1/models/') ? '/v1/models' : context.req.path;
      const route = paths.includes(path) ? path : 'other';
      const status = outgoing.writableFinished ? outgoing.statusCode : 499;
      const record = { route, status, failure: context.var.failure, ms: performance.now() - started };
      metrics.count(record);
      options.log?.(record);
    });
    return next();
  });
  app.get('/health', (context) =>
    service.isHealthy() ? context.json({ status: 'ok' }) : context.json({ status: 'failed' }, 503),
  );
  app.get('/ready', async (context) =>
    service.isHealthy() && (await service.isReady())
      ? context.json({ status: 'ready' })
      : context.json({ status: 'unready' }, 503),
  );
  // A browser's preflight has no key.
  const allowPage = cors({ origin: origins, allowMethods: ['GET', 'POST'], exposeHeaders: ['Retry-After'] });
  app.use((context, next) =>
    origins.includes(context.req.header('origin') ?? '') ? allowPage(context, next) : next(),
  );
  app.use((context, next) => {
    context.set('caller', identify(context.env.incoming.headers, options.apiKeys ?? [], origins));
    return next();
  });
  app.get('/v1/models', async (context) => context.json({ object: 'list', data: await models() }));
  app.get('/v1/models/:id{.+}', async (context) => {
    const found = (await models()).find(({ id }) => id === context.req.param('id'));
    if (!found) throw new ApiError(404, 'model_not_found', 'No model has that name. See /v1/models.', 'model');
    return context.json(found);
  });
  app.get('/metrics', async (context) =>
    context.body(await metrics.registry.metrics(), 200, { 'content-type': metrics.registry.contentType }),
  );
  const read = service.takesBytes ? readBytes : readBody;
  for (const [path, handle] of Object.entries(service.posts)) {
    app.post(path, async (context) => {
      admit(context);
      return handle(context, await read(context.env.incoming, limits.maxBodyBytes));
    });
  }
  app.all('*', () => {
    const posts = Object.keys(service.posts).join(', ');
    throw new ApiError(
      404,
      'unknown_route',
      `This server has only POST ${posts} and GET ${GETS.join(', ')}. A base URL ends in /v1.`,
    );
  });
  app.onError((error, context) => {
    const failure = ApiError.from(error);
    context.set('failure', failure.code);
    return context.json(failure.body, failure.status as ContentfulStatusCode);
  });
  return app;
}

async function listen(server: Server, host: string, port: number): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    const problem = code === 'EADDRINUSE' ? 'it is in use' : code;
    throw new SgError(`Cannot listen on port ${port} of ${host}: ${problem}. Choose another port or address.`, {
      cause,
    });
  }
  return `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
}

async function drain(server: Server, active: Set<AbortController>, graceMs: number): Promise<void> {
  const stopping = new ApiError(503, 'shutting_down', 'The server is shutting down. Send the request again.');
  const started = performance.now();
  const sweep = setInterval(() => {
    const overdue = performance.now() - started - graceMs;
    if (overdue >= 0) for (const controller of active) controller.abort(stopping);
    if (overdue >= FLUSH_MS || active.size === 0) server.closeAllConnections();
    else server.closeIdleConnections();
  }, 20);
  await new Promise((resolve) => server.close(resolve));
  clearInterval(sweep);
}

/** Checks the options, opens the service, and serves it in the manner of the OpenAI API. */
export async function startServer(options: ServerOptions, open: () => Promise<Service>): Promise<RunningServer> {
  const { host = DEFAULT_HOST, port = 0, apiKeys = [] } = options;
  checkExposure(host, apiKeys);
  parseOrigins(options.allowedOrigins ?? []);
  const service = await open();
  try {
    const active = new Set<AbortController>();
    const listener = getRequestListener(buildApp(service, options, active).fetch, { overrideGlobalObjects: false });
    const server = createServer({ requestTimeout: RECEIVE_MS, keepAliveTimeout: IDLE_MS }, listener);
    const url = await listen(server, host, port);
    let closed: Promise<void> | undefined;
    return {
      url,
      close: ({ graceMs = 10_000 } = {}) => (closed ??= drain(server, active, graceMs).then(() => service.dispose())),
    };
  } catch (error) {
    await service.dispose();
    throw error;
  }
}
