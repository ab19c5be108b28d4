import { once } from 'node:events';
import { mkdirSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { FileError } from '@sg/foundation';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { filesIn, listen, startFakeHub } from '../../../../testing/fake-hub';
import { scratchFolder } from '../../../../testing/scratch';
import { resolveModelFolder } from '../index';

const pauses = vi.hoisted(() => []);
vi.mock('node:timers/promises', () => ({
  setTimeout: (ms) => new Promise((resolve) => setTimeout(resolve, Math.sign(pauses.push(ms)))),
}));

const WEIGHTS = Buffer.from(Array.from({ length: 1000 }, (_, i) => i % 251));
const FILES = { 'config.json': Buffer.from('{}'), 'model.safetensors': WEIGHTS };
const VARIABLES =
  'HF_TOKEN HUGGING_FACE_HUB_TOKEN HF_TOKEN_PATH HF_HUB_CACHE HUGGINGFACE_HUB_CACHE HF_HUB_OFFLINE TRANSFORMERS_OFFLINE HF_HUB_DISABLE_IMPLICIT_TOKEN http_proxy HTTP_PROXY https_proxy HTTPS_PROXY all_proxy ALL_PROXY no_proxy NO_PROXY';
let hub, home, warnings;

const resolve = (options, id = 'hf:acme/tiny') =>
  resolveModelFolder(id, { onWarning: (message) => warnings.push(message), ...options });
const fetched = async (options) => filesIn(await resolve(options));
const isWeights = ({ isStorage }) => isStorage;
const ranges = () => hub.requests.filter(isWeights).map(({ headers }) => headers.range);
const startOf = ({ headers }) => Number(/\d+/.exec(headers.range ?? '0')[0]);

/** Sends the next `count` bytes of the weights, and then calls `after`. */
function sendSome(seen, response, count, after = () => response.destroy()) {
  const start = startOf(seen);
  response.writeHead(start ? 206 : 200, { 'content-length': WEIGHTS.length - start });
  response.write(WEIGHTS.subarray(start, start + count), () => setTimeout(after, 20));
  return true;
}

beforeEach(async () => {
  hub = await startFakeHub(FILES);
  home = scratchFolder();
  warnings = [];
  pauses.length = 0;
  for (const name of VARIABLES.split(' ')) vi.stubEnv(name, '');
  vi.stubEnv('HF_ENDPOINT', `${hub.url}/`).stubEnv('HF_HOME', home);
});

afterEach(() => vi.unstubAllEnvs());

describe('a download', () => {
  it('goes on from wherever the connection breaks, however often', async () => {
    const property = fc.asyncProperty(fc.integer({ min: 90, max: 999 }), async (step) => {
      hub.requests = [];
      hub.intercept = (seen, response) =>
        isWeights(seen) && startOf(seen) + step < WEIGHTS.length && sendSome(seen, response, step);
      expect(await fetched({ cacheDir: scratchFolder() })).toEqual(FILES);
      expect(ranges()).toContain(`bytes=${step}-`);
    });
    await fc.assert(property, { seed: 1, numRuns: 4, examples: [[90]] });
  });

  it('goes on after a stall, and starts again if the server ignores ranges', async () => {
    vi.stubEnv('HF_HUB_DOWNLOAD_TIMEOUT', '0.5');
    hub.intercept = (seen, response) =>
      isWeights(seen) && (startOf(seen) ? response.end(WEIGHTS) : sendSome(seen, response, 400, () => {}));
    expect(await fetched()).toEqual(FILES);
    expect(warnings.join()).toContain('silent for 0.5 s');
  });

  it('can be stopped, and the next run fetches only the rest', async () => {
    const stop = new AbortController();
    hub.intercept = (seen, response) => isWeights(seen) && sendSome(seen, response, 400, () => {});
    const onProgress = ({ bytes }) => bytes === 400 && stop.abort();
    await expect(resolve({ signal: stop.signal, onProgress })).rejects.toThrow('aborted');
    await expect(resolve({ offline: true })).rejects.toThrow('is not in the cache');
    hub.intercept = undefined;
    expect(await fetched()).toEqual(FILES);
    expect(ranges()).toEqual([undefined, 'bytes=400-']);
  });

  it.each(Object.keys(FILES))('keeps no damaged %s, and gets over one bad try', async (name) => {
    let damaged = 3;
    hub.intercept = ({ method, file }, response) =>
      method === 'GET' && file === name && damaged-- > 0 && response.end(Buffer.alloc(FILES[name].length));
    await expect(resolve()).rejects.toThrow(`${name} twice arrived with another hash`);
    expect(await fetched()).toEqual(FILES);
  });

  it('takes files from a mirror whose ETags are no hashes', async () => {
    hub.isMirror = true;
    hub.intercept = ({ method, file }, response) =>
      method === 'HEAD' &&
      FILES[file] &&
      response.writeHead(200, { etag: '"1"', 'x-repo-commit': hub.refs.main }).end();
    expect(await fetched()).toEqual(FILES);
  });

  it('is shared by several callers, and is not held up by the lock of a killed process', async () => {
    const blobs = join(home, 'hub', 'models--acme--tiny', 'blobs');
    // Git's hash of the config.
    const lock = join(blobs, '9e26dfeeb6e641a33dae4961196235bdb965b21b.sg.lock');
    mkdirSync(lock, { recursive: true });
    utimesSync(lock, 1, 1);
    expect(await Promise.all([fetched(), fetched(), fetched()])).toEqual([FILES, FILES, FILES]);
    expect(ranges()).toHaveLength(1);
    expect(readdirSync(blobs)).toHaveLength(2);
  });
});

describe('a Hub that fails', () => {
  it.each([
    ['text/html', '<html>Busy</html>'],
    ['application/json', 'not JSON'],
    ['application/json', 'null'],
    ['application/json', ''],
  ])('with 503 and %s %j is tried five times, then explained', async (type, body) => {
    hub.intercept = (seen, response) => isWeights(seen) && response.writeHead(503, { 'content-type': type }).end(body);
    const error = await resolve().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(FileError);
    expect(error.message).toMatch(/^hf:acme\/tiny: .* answered 503\). The Hub is down or busy/);
    expect(pauses).toEqual([500, 1000, 2000, 4000]);
  });

  it.each([
    [401, {}, /is not open to this token/],
    [401, { 'x-error-code': 'RepoNotFound' }, /is not on the Hub, or is private/],
    [403, { 'x-error-code': 'GatedRepo' }, /is gated .* Accept its terms/],
    [403, {}, /is forbidden .* HF_TOKEN/],
    [404, {}, /is not on the Hub, or is private/],
    [429, { 'retry-after': '300' }, /too many requests.* Try again in 300 s/],
    [429, { ratelimit: '"resolvers";r=0;t=200' }, /Try again in 200 s/],
    [200, {}, /does not answer as a Hub/],
    [302, { location: '/again' }, /redirects without end/],
  ])('with %i %j is explained at once', async (status, headers, message) => {
    hub.intercept = (_, response) => response.writeHead(status, headers).end();
    await expect(resolve({ accessToken: 'secret' })).rejects.toThrow(message);
    expect(pauses).toEqual([]);
  });

  it('is asked again when it says so', async () => {
    hub.intercept = (_, response) => hub.requests.length === 1 && response.writeHead(429, { 'retry-after': '7' }).end();
    expect(await fetched()).toEqual(FILES);
    expect(pauses).toEqual([7000]);
  });

  it.each([
    ['503', (_, response) => response.writeHead(503).end()],
    ['401', (_, response) => response.writeHead(401).end()],
    ['a broken connection', (_, response) => response.destroy()],
  ])('with %s gives way to the cached copy, with a warning', async (_, intercept) => {
    const folder = await resolve();
    hub.intercept = intercept;
    expect(await resolve()).toBe(folder);
    expect(warnings).toEqual([expect.stringMatching(/Using the cached copy\.$/)]);
  });

  it('in silence gives way after ten seconds, whatever HF_HUB_ETAG_TIMEOUT says', async () => {
    vi.stubEnv('HF_HUB_ETAG_TIMEOUT', '1500000000');
    const folder = await resolve();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    try {
      const pending = resolve();
      hub.intercept = () => true;
      vi.advanceTimersByTime(10_000);
      expect(await pending).toBe(folder);
    } finally {
      vi.useRealTimers();
    }
    expect(warnings).toEqual([expect.stringContaining('silent for 10 s')]);
  });

  it('does not give way to a copy that it has shown to lack a file', async () => {
    hub.isMirror = true;
    await resolve();
    hub.files['chat_template.jinja'] = Buffer.from('x');
    hub.intercept = ({ method }, response) => method === 'GET' && response.writeHead(503).end();
    await expect(resolve()).rejects.toThrow('answered 503');
  });
});

describe('the token', () => {
  const sent = async (options) => {
    hub.requests = [];
    await resolve({ cacheDir: scratchFolder(), ...options });
    expect(hub.requests.filter(isWeights).map(({ headers }) => headers.authorization)).toEqual([undefined]);
    return [...new Set(hub.requests.filter((it) => !it.isStorage).map(({ headers }) => headers.authorization))];
  };

  it('comes from the options, HF_TOKEN or the saved file, and never follows a redirect to another origin', async () => {
    expect(await sent()).toEqual([undefined]);
    writeFileSync(join(home, 'token'), 'saved\n');
    expect(await sent()).toEqual(['Bearer saved']);
    writeFileSync(join(home, 'other'), Buffer.from('\uFEFFother\r\n', 'utf16le'));
    vi.stubEnv('HF_TOKEN_PATH', '$HF_HOME/other');
    expect(await sent()).toEqual(['Bearer other']);
    vi.stubEnv('HF_TOKEN', 'variable');
    expect(await sent()).toEqual(['Bearer variable']);
    vi.stubEnv('HF_HUB_DISABLE_IMPLICIT_TOKEN', '1');
    expect(await sent()).toEqual([undefined]);
    expect(await sent({ accessToken: 'given' })).toEqual(['Bearer given']);
    expect(await sent({ hubUrl: hub.url.replace('//', '//me:p%40ss@') })).toEqual([`Basic ${btoa('me:p@ss')}`]);
  });

  it('is not quoted when it is malformed', async () => {
    const { message } = await resolve({ accessToken: 'hf_secret\nmore' }).catch((error) => error);
    expect(message).toMatch(/^(?!.*secret).*Correct HF_TOKEN/s);
  });
});

it('goes through the proxy, except to the hosts in NO_PROXY', async () => {
  const origins = new Set();
  const proxy = await listen((incoming, outgoing) => {
    const { origin } = new URL(incoming.url);
    if (![hub.url, hub.storageUrl].includes(origin)) return outgoing.writeHead(502).end();
    origins.add(`${origin} ${incoming.headers['proxy-authorization']}`);
    const relay = (answer) => answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers));
    request(incoming.url, { method: incoming.method }, relay).end();
  });
  vi.stubEnv('HTTP_PROXY', proxy.replace('http://', 'me:pw@')).stubEnv('NO_PROXY', new URL(hub.storageUrl).host);
  expect(await fetched()).toEqual(FILES);
  expect([...origins]).toEqual([`${hub.url} Basic ${btoa('me:pw')}`]);
});

it('asks HTTPS_PROXY for a tunnel, shows it no token, and explains its refusal at once', async () => {
  const tunnels = [];
  const proxy = createServer().on('connect', ({ url, headers }, socket) => {
    tunnels.push([url, headers.authorization]);
    socket.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  vi.stubEnv('HTTPS_PROXY', `http://127.0.0.1:${proxy.address().port}`);
  const error = await resolve({ hubUrl: hub.url.replace('http', 'https'), accessToken: 'secret' }).catch((it) => it);
  proxy.close();
  expect(error.message).toMatch(/407.*user:password@/);
  expect(tunnels).toEqual([[new URL(hub.url).host, undefined]]);
});
