import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

/** A request as the host received it. */
export interface SeenRequest {
  path: string;
  headers: IncomingHttpHeaders;
  body: string;
  /** Resolves when its answer has ended or its connection has closed. */
  closed: Promise<unknown>;
}

/** A loopback server that stands in for a model's host. */
export interface FakeUpstream {
  url: string;
  /** How to answer. A test may replace it. */
  answer(response: ServerResponse, request: SeenRequest): unknown;
  /** What `GET /v1/models` lists. A test may replace it. */
  models: object[];
  close(): void;
}

/** Writes server-sent events, and leaves the stream open. */
export function sendEvents(response: ServerResponse, events: unknown[]): ServerResponse {
  if (!response.headersSent) response.writeHead(200, { 'content-type': 'text/event-stream; charset=utf-8' });
  response.write(
    events.map((event) => `data: ${typeof event === 'string' ? event : JSON.stringify(event)}\n\n`).join(''),
  );
  return response;
}

/** The events with which vLLM streams a reply of these tokens. */
export function vllmEvents(tokens: string[]): unknown[] {
  const pieces = tokens.map((text, i) => ({
    choices: [{ index: 0, text, logprobs: null, finish_reason: i === tokens.length - 1 ? 'stop' : null }],
    usage: { completion_tokens: i + 1 },
  }));
  return [...pieces, { choices: [], usage: { completion_tokens: tokens.length } }, '[DONE]'];
}

/** Answers with one JSON document. */
export function sendJson(response: ServerResponse, body: unknown, status = 200): void {
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
}

/** One choice of a host with OpenAI's API. */
export interface HostChoice {
  content?: string;
  reasoning?: string;
  calls?: { name: string; arguments: string }[];
}

/**
 * Answers a chat as OpenAI's API does, whole or streamed as the request asks. In a stream, `cut` makes the chunks of
 * each text, and the choices and their calls take turns.
 */
export function answerChat(
  response: ServerResponse,
  request: SeenRequest,
  choices: HostChoice[],
  cut = (text: string): string[] => [...text],
): void {
  const usage = { prompt_tokens: 5, completion_tokens: 7, total_tokens: 12 };
  const finish = ({ calls }: HostChoice): string => (calls ? 'tool_calls' : 'stop');
  const head = (at: number): object => ({ id: `call_host${at}`, type: 'function' });
  const { stream, stream_options } = JSON.parse(request.body);
  if (!stream) {
    const whole = choices.map((choice, index) => {
      const { content = null, reasoning, calls } = choice;
      const tool_calls = calls?.map((call, at) => ({ ...head(at), function: call }));
      return { index, message: { role: 'assistant', content, reasoning, tool_calls }, finish_reason: finish(choice) };
    });
    return sendJson(response, { choices: whole, usage });
  }
  const inTurns = <Item>(lists: Item[][]): Item[] =>
    Array.from({ length: Math.max(0, ...lists.map(({ length }) => length)) }, (_, at) =>
      lists.flatMap((list) => list.slice(at, at + 1)),
    ).flat();
  const chunks = choices.map((choice, index) => {
    const { content = '', reasoning = '', calls = [] } = choice;
    const parts = calls.map((call, at) => [
      { index: at, ...head(at), function: { name: call.name, arguments: '' } },
      ...cut(call.arguments).map((part) => ({ index: at, function: { arguments: part } })),
    ]);
    const deltas = [
      { role: 'assistant' },
      ...cut(reasoning).map((part) => ({ reasoning: part })),
      ...cut(content).map((part) => ({ content: part })),
      ...inTurns<object>(parts).map((part) => ({ tool_calls: [part] })),
    ];
    return [...deltas.map((delta) => ({ index, delta })), { index, delta: {}, finish_reason: finish(choice) }];
  });
  const events = inTurns(chunks).map((choice) => ({ choices: [choice] }));
  sendEvents(response, [...events, ...(stream_options?.include_usage ? [{ choices: [], usage }] : []), '[DONE]']).end();
}

/** Starts a stand-in that says "Hello" to everything. */
export async function startFakeUpstream(): Promise<FakeUpstream> {
  const server = createServer((incoming, response) => {
    const chunks: Buffer[] = [];
    incoming.on('data', (chunk: Buffer) => chunks.push(chunk));
    incoming.on('end', () => {
      const { url: path = '', headers } = incoming;
      if (incoming.method === 'GET' && path.endsWith('/v1/models')) return sendJson(response, { data: fake.models });
      fake.answer(response, { path, headers, body: Buffer.concat(chunks).toString(), closed: once(response, 'close') });
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const fake: FakeUpstream = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    answer: (response) => sendEvents(response, vllmEvents(['Hello'])).end(),
    models: [{ id: 'fake' }],
    close: () => server.close().closeAllConnections(),
  };
  return fake;
}
