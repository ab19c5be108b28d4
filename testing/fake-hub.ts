import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer, type IncomingMessage, type RequestListener, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A Hub on loopback with one repository, `acme/tiny`, whose old name is `tiny`. */
export interface FakeHub {
  url: string;
  /** The origin that large files are redirected to. */
  storageUrl: string;
  /** The commit that each revision names. */
  refs: Record<string, string>;
  files: Record<string, Buffer>;
  /** Every request, to the Hub or to its storage. */
  requests: { method: string; file: string; isStorage: boolean; headers: IncomingMessage['headers'] }[];
  /** Answers as a bare mirror: no redirects, no listing, no headers on a 404, and no ETag on a GET. */
  isMirror: boolean;
  /** Sees each request first, and returns true if it has dealt with it. */
  intercept?: (request: FakeHub['requests'][number], response: ServerResponse) => unknown;
}

/** The URL of a new server on loopback, which closes after the test. */
export async function listen(listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** The files below a folder, by their paths. */
export function filesIn(folder: string): Record<string, Buffer> {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(files.map((path) => [path, readFileSync(join(folder, path))]));
}

function send(bytes: Buffer, { headers }: IncomingMessage, response: ServerResponse): void {
  const start = Number(/^bytes=(\d+)-$/.exec(headers.range ?? '')?.[1] ?? 0);
  if (headers.range) response.setHeader('content-range', `bytes ${start}-${bytes.length - 1}/${bytes.length}`);
  response.writeHead(headers.range ? 206 : 200, { 'content-length': bytes.length - start }).end(bytes.subarray(start));
}

function answer(hub: FakeHub, isStorage: boolean, request: IncomingMessage, response: ServerResponse): unknown {
  const path = request.url as string;
  const [, repo, revision = '', file = path.slice(1)] = /^\/(.+?)\/resolve\/([^/]+)\/(.+)$/.exec(path) ?? [];
  const seen = { method: request.method as string, file, isStorage, headers: request.headers };
  hub.requests.push(seen);
  if (hub.intercept?.(seen, response)) return undefined;
  if (isStorage) return send(hub.files[file], request, response);
  const refuse = (status: number, headers: Record<string, string>): unknown =>
    (hub.isMirror ? response.writeHead(404) : response.writeHead(status, headers)).end();
  if (path.startsWith('/api/models/acme/tiny/') && !hub.isMirror) {
    return response.end(JSON.stringify({ siblings: Object.keys(hub.files).map((rfilename) => ({ rfilename })) }));
  }
  if (repo === 'tiny') return response.writeHead(307, { location: `/acme${path}` }).end();
  if (repo !== 'acme/tiny') return refuse(401, { 'x-error-code': 'RepoNotFound' });
  const commit = hub.refs[decodeURIComponent(revision)] ?? Object.values(hub.refs).find((it) => it === revision);
  if (!commit) return refuse(404, { 'x-error-code': 'RevisionNotFound' });
  const bytes = hub.files[file];
  if (!bytes) return refuse(404, { 'x-error-code': 'EntryNotFound', 'x-repo-commit': commit });
  const isLarge = /\.(safetensors|onnx)$/.test(file);
  const hash = isLarge ? createHash('sha256') : createHash('sha1').update(`blob ${bytes.length}\0`);
  const etag = `"${hash.update(bytes).digest('hex')}"`;
  if (isLarge && !hub.isMirror) {
    const facts = { 'x-repo-commit': commit, 'x-linked-etag': etag, 'x-linked-size': bytes.length };
    return response.writeHead(302, { ...facts, location: `${hub.storageUrl}/${file}` }).end();
  }
  if (!hub.isMirror || request.method === 'HEAD') response.setHeader('etag', etag).setHeader('x-repo-commit', commit);
  return send(bytes, request, response);
}

/** Starts a {@link FakeHub} for one test. */
export async function startFakeHub(files: Record<string, Buffer>): Promise<FakeHub> {
  const hub: FakeHub = {
    url: await listen((request, response) => answer(hub, false, request, response)),
    storageUrl: await listen((request, response) => answer(hub, true, request, response)),
    refs: { main: 'a'.repeat(40) },
    files: { ...files },
    requests: [],
    isMirror: false,
  };
  return hub;
}
