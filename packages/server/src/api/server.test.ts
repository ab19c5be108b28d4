import { once } from 'node:events';
import { get } from 'node:http';
import OpenAI from 'openai';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { sendEvents, startFakeUpstream, vllmEvents } from '../../../../testing/fake-upstream';
import { Connection } from '../relay/connection';
import { Upstream } from '../relay/upstream';
import { inTurn } from './reply';
import { respond } from './respond';
import { startServer } from './server';

let host, server, logs, seen;
const started = vllmEvents(['one', 'two']).slice(0, 1);

/** The proxy's server and upstream client, without a transform between them. */
async function start(options = {}, upstreamOptions = {}) {
  const connection = new Connection({ url: host.url, advice: 'Check it', idleMs: 60_000, ...upstreamOptions });
  const upstream = new Upstream(connection, 'vllm');
  const complete = (context, request) => {
    const generate = () => upstream.generate(Buffer.from('""'), { sampling: {}, maxTokens: 5 }, context.var.signal);
    return respond(context, {
      form: 'completion',
      request,
      model: 'm',
      reply: inTurn([{ tokens: 1, generate }], request),
    });
  };
  server = await startServer({ log: (record) => logs.push(record), ...options }, async () => ({
    models: async () => [{ id: 'org/m' }],
    defaultBodyBytes: 1000,
    posts: { '/v1/completions': complete },
    isHealthy: () => true,
    isReady: () => connection.isReady(),
    dispose: async () => connection.close(),
  }));
}

const ask = (fields = {}, options = {}, apiKey = 'none') =>
  new OpenAI({ baseURL: `${server.url}/v1`, apiKey, maxRetries: 0 }).completions.create(
    { model: 'm', prompt: 'p', ...fields },
    options,
  );
const post = (body, init = {}) => fetch(`${server.url}/v1/completions`, { method: 'POST', body, ...init });
const answerWith = (answer) =>
  (host.answer = (response, request) => (seen.push({ ...request, response }), answer(response)));
const arrival = (count) => vi.waitFor(() => expect(seen).toHaveLength(count), 30_000);

async function readAll(stream, texts = []) {
  for await (const chunk of stream) texts.push(chunk.choices[0].text);
  return texts;
}

beforeEach(async () => {
  [host, server, logs, seen] = [await startFakeUpstream(), undefined, [], []];
});

afterEach(async () => {
  await server?.close({ graceMs: 0 });
  host.close();
});

describe('an upstream that fails', () => {
  it.each([false, true])('is down (stream: %s)', async (stream) => {
    await start();
    host.close();
    await expect(ask({ stream })).rejects.toMatchObject({
      status: 502,
      code: 'upstream_unreachable',
      message: expect.stringContaining('ECONNREFUSED'),
    });
  });

  it('is silent from the start, or falls silent', async () => {
    await start({}, { idleMs: 300 });
    answerWith(() => {});
    await expect(ask()).rejects.toMatchObject({ status: 504, code: 'upstream_timeout' });
    answerWith((response) => sendEvents(response, started));
    await expect(ask({ stream: true }).then(readAll)).rejects.toThrow('sent nothing for 0.3 s');
    await Promise.all(seen.map(({ closed }) => closed));
  });

  it.each(['destroy', 'end'])('is cut mid-stream by %s()', async (cut) => {
    await start();
    answerWith((response) => sendEvents(response, started));
    const stream = await ask({ stream: true });
    seen[0].response[cut]();
    const texts = [];
    await expect(readAll(stream, texts)).rejects.toThrow('ended its stream before the reply was complete');
    expect(texts).toEqual(['one']);
    await vi.waitFor(() => expect(logs).toMatchObject([{ status: 200, failure: 'upstream_cut' }]), 30_000);
  });

  it.each([
    ['refuses', 502, 'upstream_refused', (response) => response.writeHead(400).end('SECRET')],
    ['wants a key', 502, 'upstream_refused', (response) => response.writeHead(401).end('SECRET')],
    ['is busy', 429, 'upstream_busy', (response) => response.writeHead(429).end('SECRET')],
    ['redirects', 502, 'upstream_refused', (response) => response.writeHead(307, { location: '/SECRET' }).end()],
    ['is a web site', 502, 'upstream_invalid', (response) => response.end('SECRET')],
    [
      'sends an error event',
      502,
      'upstream_invalid',
      (response) => sendEvents(response, [...started, { error: { input: 'SECRET' } }]),
    ],
    ['sends broken JSON', 502, 'upstream_invalid', (response) => sendEvents(response, ['{SECRET'])],
    [
      'sends an endless event',
      502,
      'upstream_invalid',
      (response) => sendEvents(response, started).write('SECRET'.repeat(8e5)),
    ],
    ['never finishes its reply', 502, 'upstream_cut', (response) => sendEvents(response, [...started, '[DONE]']).end()],
  ])('%s', async (_, status, code, answer) => {
    await start();
    answerWith(answer);
    const response = await post('{}');
    const body = await response.text();
    expect([response.status, JSON.parse(body).error.code, seen.length]).toEqual([status, code, 1]);
    await server.close();
    expect(logs).toHaveLength(1);
    expect(body + JSON.stringify(logs)).not.toContain('SECRET');
  });
});

describe("an upstream's own explanation", () => {
  const message = `Set --enable-prompt-embeds,\n\u001bhost-key ${'x'.repeat(500)}`;
  const refuse = (body) => (response) => response.writeHead(400).end(JSON.stringify(body));

  it.each([
    refuse({ error: { message } }),
    refuse({ object: 'error', message }),
    refuse({ detail: message }),
    (response) => sendEvents(response, [{ error: { message } }]),
    (response) => sendEvents(response, [{ text: '', meta_info: { finish_reason: { type: 'abort', message } } }]),
  ])('reaches the client as one short line without the key, and is not logged (%#)', async (answer) => {
    await start({}, { apiKey: 'host-key' });
    answerWith(answer);
    await expect(ask()).rejects.toThrow(/ \(it says "Set --enable-prompt-embeds, \[key\] x{1,300}…"\)\.$/);
    await server.close();
    expect(logs).toEqual([
      {
        route: '/v1/completions',
        status: expect.toBeOneOf([400, 502]),
        failure: expect.stringMatching(/^upstream_\w+$/),
        ms: expect.any(Number),
      },
    ]);
  });

  it('is not waited for beyond 64 KiB', async () => {
    await start();
    answerWith((response) => response.writeHead(500).write('x'.repeat(70_000)));
    await expect(ask()).rejects.toThrow('answered with status 500. Check');
    await seen[0].closed;
  });
});

describe('cancelling upstream', () => {
  it.each([
    [false, () => {}],
    [false, (response) => sendEvents(response, started)],
    [true, () => {}],
    [true, (response) => sendEvents(response, started)],
  ])('happens when the client leaves, and frees its place (%#)', async (stream, answer) => {
    await start({ maxConcurrency: 1 });
    answerWith(answer);
    const leaving = new AbortController();
    const asked = ask({ stream }, { signal: leaving.signal })
      .then(readAll)
      .catch(() => {});
    await arrival(1);
    await expect(ask()).rejects.toMatchObject({ status: 429, code: 'too_many_requests' });
    leaving.abort();
    await Promise.all([asked, seen[0].closed]);
    answerWith((response) => sendEvents(response, vllmEvents(['ok'])).end());
    expect((await ask()).choices[0].text).toBe('ok');
    expect(logs.map(({ status }) => status)).toContain(499);
  });

  it('happens at a stop string', async () => {
    await start();
    answerWith((response) => sendEvents(response, vllmEvents(['a b', 'c d', 'e']).slice(0, 2)));
    expect(await ask({ stop: 'bc' })).toMatchObject({
      choices: [{ text: 'a ', finish_reason: 'stop' }],
      usage: { completion_tokens: 2 },
    });
    await seen[0].closed;
  });

  it('happens when the whole request takes too long', async () => {
    await start({ timeoutMs: 200 });
    answerWith((response) => sendEvents(response, started));
    await expect(ask()).rejects.toMatchObject({ status: 504, code: 'timeout' });
    await Promise.all(seen.map(({ closed }) => closed));
  });
});

describe('shutting down', () => {
  it('lets a running request finish, and takes no new one', async () => {
    await start();
    answerWith((response) => sendEvents(response, started));
    const stream = await ask({ stream: true });
    const closed = server.close({ graceMs: 60_000 });
    await expect(ask()).rejects.toThrow('Connection error');
    sendEvents(seen[0].response, vllmEvents(['one', 'two']).slice(1)).end();
    expect(await readAll(stream)).toEqual(['one', 'two']);
    await closed;
  });

  it('fails a request that outlasts the grace', async () => {
    await start();
    answerWith((response) => sendEvents(response, started));
    const stream = await ask({ stream: true });
    await Promise.all([
      expect(readAll(stream)).rejects.toThrow('shutting down'),
      server.close({ graceMs: 0 }),
      seen[0].closed,
    ]);
  });
});

describe('admission', () => {
  it.each(['0.0.0.0', '::', '', '127.0.0.1.example'])('needs an API key to listen on "%s"', async (address) => {
    const open = vi.fn(() => Promise.reject(new Error('The address was accepted.')));
    await expect(startServer({ host: address }, open)).rejects.toThrow('an API key is needed');
    await expect(startServer({ host: address, apiKeys: [''] }, open)).rejects.toThrow('not empty');
    await expect(startServer({ host: address, apiKeys: ['key'] }, open)).rejects.toThrow('was accepted');
  });

  it('checks keys on every route but /health', async () => {
    await start({ apiKeys: ['first', 'second'] });
    await expect(ask({}, {}, 'third')).rejects.toMatchObject({ status: 401, code: 'invalid_api_key' });
    expect((await ask({}, {}, 'second')).choices[0].text).toBe('Hello');
    expect((await fetch(`${server.url}/v1/models`)).status).toBe(401);
    expect(await (await fetch(`${server.url}/health`)).json()).toEqual({ status: 'ok' });
  });

  it('listens on loopback, and refuses web pages, large bodies, bad JSON and other routes', async () => {
    await start();
    answerWith(() => {});
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    const large = JSON.stringify({ prompt: 'x'.repeat(1000) });
    const responses = [
      await post('{}', { headers: { origin: 'null' } }),
      await post(large),
      await post(new Blob([large]).stream(), { duplex: 'half' }),
      await post('{"SECRET'),
      await post(Buffer.from([0x22, 0xff, 0x22])),
      await post('['.repeat(65) + ']'.repeat(65)),
      await fetch(`${server.url}/SECRET?SECRET`),
    ];
    expect(responses.map(({ status }) => status)).toEqual([403, 413, 413, 400, 400, 400, 404]);
    const bodies = await Promise.all(responses.map((response) => response.text()));
    await server.close();
    expect(bodies + JSON.stringify(logs)).not.toContain('SECRET');
    expect([logs.length, seen.length]).toEqual([7, 0]);
  });

  it('names a port that is in use, and a limit that is not a number', async () => {
    await expect(start({ port: Number(new URL(host.url).port) })).rejects.toThrow('it is in use');
    await expect(start({ maxConcurrency: NaN })).rejects.toThrow('maxConcurrency must be a whole number');
  });
});

describe('browsers', () => {
  const page = 'http://localhost:3000';

  it('cannot reach a server without a key by a name of their own', async () => {
    await start();
    const statusFor = async (name) =>
      (await once(get(`${server.url}/v1/models`, { headers: { host: name } }), 'response'))[0].resume().statusCode;
    const names = [
      'localhost:1',
      'LOCALHOST',
      '127.0.0.2:80',
      '[::1]:8080',
      'example.test',
      '127.0.0.1.example.test',
      'localhost.example.test',
    ];
    expect(await Promise.all(names.map(statusFor))).toEqual([200, 200, 200, 200, 403, 403, 403]);
  });

  it.each([[[]], [['key']]])('may call from a listed origin, and from no other (keys: %j)', async (apiKeys) => {
    await start({ apiKeys, allowedOrigins: [`${page}/`] });
    const asking = { 'access-control-request-method': 'POST', 'access-control-request-headers': 'authorization' };
    const from = async (origin) => {
      const headers = { origin, authorization: 'Bearer key' };
      const responses = [
        await post(undefined, { method: 'OPTIONS', headers: { origin, ...asking } }),
        await post('{"stream":true}', { headers }),
        await post('{', { headers }),
      ];
      return responses.map((response) => [response.status, response.headers.get('access-control-allow-origin')]);
    };
    expect(await from(page)).toEqual([204, 200, 400].map((status) => [status, page]));
    expect(await from('http://localhost:3001')).toEqual(
      (apiKeys.length > 0 ? [401, 200, 400] : [403, 403, 403]).map((status) => [status, null]),
    );
  });

  it.each(['*', 'null', 'localhost:3000', `${page}/app`, 'https://*.example.test'])(
    'cannot be listed as "%s"',
    async (origin) => {
      await expect(start({ allowedOrigins: [origin] })).rejects.toThrow('is not an origin');
    },
  );
});

describe('for operators', () => {
  it('is ready only while the upstream is there', async () => {
    await start({ apiKeys: ['key'] });
    const status = async (path) => (await fetch(server.url + path)).status;
    expect(await status('/ready')).toBe(200);
    host.close();
    await vi.waitFor(async () => expect(await status('/ready')).toBe(503), 30_000);
    expect([await status('/health'), await status('/metrics')]).toEqual([200, 401]);
  });

  it("has a model under its name, and metrics without any client's text", async () => {
    await start();
    const { models } = new OpenAI({ baseURL: `${server.url}/v1`, apiKey: 'SECRET' });
    expect(await models.retrieve('org/m')).toMatchObject({ id: 'org/m', object: 'model' });
    await expect(models.retrieve('SECRET')).rejects.toMatchObject({ status: 404, code: 'model_not_found' });
    await fetch(`${server.url}/SECRET`);
    await ask({ prompt: 'SECRET', model: 'SECRET' });
    const metrics = await (await fetch(`${server.url}/metrics`)).text();
    expect(metrics).toContain('sg_requests_total{route="/v1/completions",status="200",code=""} 1');
    expect(metrics).toContain('sg_requests_total{route="/v1/models",status="404",code="model_not_found"} 1');
    expect(metrics).toContain('sg_request_duration_seconds_count{route="/v1/completions"} 1');
    expect(metrics).not.toContain('SECRET');
  });
});

it("keeps an idle connection for longer than a load balancer's usual minute", async () => {
  await start();
  const [response] = await once(get(`${server.url}/health`), 'response');
  response.resume();
  expect(Number(/timeout=(\d+)/.exec(response.headers['keep-alive'])[1])).toBeGreaterThan(60);
});
