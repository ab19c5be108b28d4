import { once } from 'node:events';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { connect } from 'node:net';
import { ValueError } from '@sg/foundation';
import { createParser } from 'eventsource-parser';
import { z } from 'zod';
import { checkApiKey } from '../api/access';
import { ApiError } from '../api/api-error';
import type { ServedModel } from '../api/server';
import { readComplaint, quoteComplaint } from './complaint';

export interface ConnectionOptions {
  url: string;
  apiKey?: string;
  idleMs: number;
  /** What to check when the host refuses a request and gives no reason. */
  advice: string;
}

/** The most characters in one event, and in one reply. */
export const MAX_CHARACTERS = 2 ** 22;
/** How long the host has for a question about itself. */
const LOOKUP_MS = 5000;
const READY_MS = 1000;
/** Below the 5 s after which vLLM's and SGLang's web server closes a connection that is not in use. */
const KEEP_ALIVE_MS = 4000;
/** How OpenAI, vLLM and SGLang say that a prompt is too long. */
const TOO_LONG = /context[ _](length|window)|max_model_len|maximum model length|max_total_tokens/i;

const modelList = z.object({
  data: z.array(z.object({ id: z.string(), max_model_len: z.int().positive().nullish() })),
});

function baseOf(given: string): string {
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search) {
    throw new ValueError(
      'The upstream must be an http or https URL without a password or a query, such as http://127.0.0.1:8000. Give its API key separately.',
    );
  }
  return url.origin + url.pathname.replace(/(\/v1)?\/*$/, '');
}

function responseTo(request: http.ClientRequest): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => request.on('response', resolve).on('error', reject));
}

/** HTTP to the model's host. No header of a client can reach it, and redirects are not followed. */
export class Connection {
  private readonly base: string;
  private readonly transport: typeof http | typeof https;
  private readonly agent: http.Agent;
  private readiness?: { asked: number; answer: Promise<boolean> };

  constructor(private readonly options: ConnectionOptions) {
    if (options.apiKey !== undefined) checkApiKey(options.apiKey);
    this.base = baseOf(options.url);
    this.transport = this.base.startsWith('https:') ? https : http;
    this.agent = new this.transport.Agent({ keepAlive: true, timeout: KEEP_ALIVE_MS });
  }

  /**
   * Posts JSON, or gets `path` if there is no body. Yields the data of each server-sent event, or a JSON answer whole.
   * Aborting `signal` cancels it.
   */
  async *send(
    path: string,
    body: Buffer | undefined,
    signal: AbortSignal,
    isStream = true,
    maxCharacters = MAX_CHARACTERS,
  ): AsyncGenerator<string> {
    signal.throwIfAborted();
    const { apiKey, idleMs } = this.options;
    const headers = {
      ...(body && { 'content-type': 'application/json' }),
      accept: isStream ? 'text/event-stream' : 'application/json',
      ...(apiKey && { authorization: `Bearer ${apiKey}` }),
    };
    const method = body ? 'POST' : 'GET';
    const open = (agent: http.Agent | false): http.ClientRequest =>
      this.transport.request(this.base + path, { method, agent, headers }).end(body);
    let request = open(this.agent);
    let interruption: unknown;
    const interrupt = (reason: unknown): void => {
      interruption ??= reason;
      request.destroy();
    };
    const onAbort = (): void =>
      interrupt(signal.reason?.name === 'TimeoutError' ? this.failure('timeout', 'is too slow', 504) : signal.reason);
    signal.addEventListener('abort', onAbort);
    const silence = setTimeout(() => {
      const problem = `sent nothing for ${idleMs / 1000} s. Check its load, or raise the upstream timeout`;
      interrupt(this.failure('timeout', problem, 504));
    }, idleMs);

    let response: IncomingMessage | undefined;
    try {
      response = await responseTo(request).catch((error: NodeJS.ErrnoException) => {
        // A host may close an idle connection just as it is taken again. The same bytes go once more, on a new one.
        if (interruption || !request.reusedSocket || !['ECONNRESET', 'EPIPE'].includes(error.code ?? '')) throw error;
        request = open(false);
        return responseTo(request);
      });
      if (response.statusCode !== 200)
        throw Object.assign(await this.refusal(response), { hostStatus: response.statusCode });
      yield* this.read(response, maxCharacters, () => silence.refresh());
    } catch (error) {
      if (interruption || error instanceof ApiError) throw interruption ?? error;
      throw response ? this.cut() : this.unreachable(error);
    } finally {
      clearTimeout(silence);
      signal.removeEventListener('abort', onAbort);
      if (!response?.complete) request.destroy();
    }
  }

  /** Does what `send` does, for an answer that is one JSON document. */
  async fetch(path: string, body: Buffer | undefined, signal: AbortSignal, maxCharacters?: number): Promise<string> {
    let text = '';
    for await (const data of this.send(path, body, signal, false, maxCharacters)) text = data;
    return text;
  }

  /** The models that the host lists. */
  async models(): Promise<ServedModel[]> {
    const text = await this.fetch('/v1/models', undefined, AbortSignal.timeout(LOOKUP_MS));
    return this.parse(text, (value) => modelList.parse(value).data);
  }

  /** Fails unless something listens at the host's address. It sends nothing. */
  async reach(): Promise<void> {
    const { hostname, port, protocol } = new URL(this.base);
    const socket = connect(Number(port) || (protocol === 'https:' ? 443 : 80), hostname.replace(/^\[|\]$/g, ''));
    try {
      await once(socket, 'connect', { signal: AbortSignal.timeout(LOOKUP_MS) });
    } catch (error) {
      throw this.unreachable(error);
    } finally {
      socket.destroy();
    }
  }

  /** Whether the host is there and does not say that it is failing. Callers within a second share one question. */
  isReady(): Promise<boolean> {
    if (!this.readiness || performance.now() - this.readiness.asked > READY_MS) {
      const answer = this.models().then(
        () => true,
        // A host may well have no list of models.
        (error: unknown) => [404, 405].includes((error as { hostStatus?: number }).hostStatus ?? 0),
      );
      this.readiness = { asked: performance.now(), answer };
    }
    return this.readiness.answer;
  }

  close(): void {
    this.agent.destroy();
  }

  /** What `read` makes of the JSON that the host sent. It throws on anything that it does not expect. */
  parse<Value>(data: string, read: (value: unknown) => Value): Value {
    try {
      return read(JSON.parse(data));
    } catch {
      throw this.invalid(data);
    }
  }

  cut(): ApiError {
    return this.failure('cut', 'ended its stream before the reply was complete. Send the request again');
  }

  invalid(event = ''): ApiError {
    const said = quoteComplaint(event, this.options.apiKey);
    if (TOO_LONG.test(said)) return this.tooLong(said);
    const problem = said ? `sent an error${said}` : `sent something that is not a reply. ${this.options.advice}`;
    return this.failure('invalid', problem);
  }

  private async *read(response: IncomingMessage, maxCharacters: number, heard: () => void): AsyncGenerator<string> {
    const type = response.headers['content-type'] ?? '';
    const isWhole = type.startsWith('application/json');
    if (!isWhole && !type.startsWith('text/event-stream')) throw this.invalid();
    const events: string[] = [];
    const parser = createParser({ onEvent: ({ data }) => events.push(data) });
    let whole = '';
    let pending = 0;
    for await (const text of response.setEncoding('utf8') as AsyncIterable<string>) {
      if (isWhole) whole += text;
      else parser.feed(text);
      pending = events.length > 0 ? 0 : pending + text.length;
      if (pending > maxCharacters) throw this.invalid();
      if (pending === 0) heard();
      yield* events.splice(0);
    }
    if (isWhole) yield whole;
  }

  private async refusal(response: IncomingMessage): Promise<ApiError> {
    const status = response.statusCode!;
    const said = quoteComplaint(await readComplaint(response), this.options.apiKey);
    if (status === 429) return this.failure('busy', `is too busy${said || ' (status 429). Try again shortly'}`, 429);
    // Hosts quote parts of a wrong key.
    if (status === 401 || status === 403) {
      return this.failure('refused', `refused the proxy (status ${status}). Check the upstream API key`);
    }
    if (!said) return this.failure('refused', `answered with status ${status}. ${this.options.advice}`);
    const isRequestWrong = [400, 404, 413, 422].includes(status);
    if (isRequestWrong && TOO_LONG.test(said)) return this.tooLong(said);
    // SDKs send a request again after a 502, which would not help here.
    return this.failure('refused', `answered with status ${status}${said}`, isRequestWrong ? 400 : 502);
  }

  private tooLong(said: string): ApiError {
    const message = `The prompt and the reply do not fit the upstream's context${said}. Shorten the prompt, or lower max_tokens.`;
    return new ApiError(400, 'context_length_exceeded', message);
  }

  private unreachable(error: unknown): ApiError {
    const { code } = error as NodeJS.ErrnoException;
    return this.failure('unreachable', `cannot be reached (${code}). Check that it is running at that address`);
  }

  private failure(code: string, problem: string, status = 502): ApiError {
    return new ApiError(status, `upstream_${code}`, `The upstream at ${new URL(this.base).origin} ${problem}.`);
  }
}
