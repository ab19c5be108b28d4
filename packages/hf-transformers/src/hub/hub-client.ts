import { SgError } from '@sg/foundation';
import { z } from 'zod';
import { isCommit } from './cache';
import { HubError, networkError, statusError } from './hub-error';
import type { HubId } from './hub-id';
import { connectionOf, type Connection, type HubOptions } from './options';
import { fetchThroughProxy } from './proxy';

/** What the Hub says about a file. */
export interface RemoteFile {
  path: string;
  commit: string;
  size?: number;
  /** The SHA-256 of a large file, or Git's hash of a small one. A mirror may give neither. */
  hash?: string;
}

/** What a look-up finds. The Hub names the commit also of a file that is not there, but a mirror may not. */
export type Lookup = { file: RemoteFile } | { file?: undefined; commit?: string; error: HubError };

const MAX_REDIRECTS = 10;

const listing = z.object({ siblings: z.array(z.object({ rfilename: z.string() })) });

/** Aborts its signal when it has not been fed for a while. */
function watchdog(ms: number): { signal: AbortSignal; feed: () => void; stop: () => void } {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(new Error(`silent for ${ms / 1000} s`)), ms);
  return { signal: controller.signal, feed: () => void timer.refresh(), stop: () => clearTimeout(timer) };
}

/** Asks the Hub about one repository. Each method makes one try. */
export class HubClient {
  readonly id: HubId;
  private readonly connection: Connection;
  private readonly host: string;
  private readonly signal?: AbortSignal;

  /** @param maxLookupMs - A bound on the wait that the environment sets. */
  constructor(id: HubId, options: HubOptions, maxLookupMs = Infinity) {
    const connection = connectionOf(options);
    this.id = id;
    this.connection = { ...connection, lookupMs: Math.min(connection.lookupMs, maxLookupMs) };
    this.host = new URL(connection.endpoint).host;
    this.signal = options.signal;
  }

  /** The size, hash and commit of a file. They come from a HEAD request, since a mirror's GET may lack them. */
  lookUp(revision: string, path: string): Promise<Lookup> {
    return this.within(this.connection.lookupMs, async (signal) => {
      const hops = await this.follow(this.urlOf(revision, path), { method: 'HEAD', signal });
      const last = hops[hops.length - 1];
      const first = (name: string): string | undefined =>
        hops.map((hop) => hop.headers.get(name)).find(Boolean) ?? undefined;
      const named = first('x-repo-commit') ?? '';
      const commit = isCommit(named) ? named : undefined;
      if (last.status >= 400) {
        const error = this.errorFor(last);
        const code = last.headers.get('x-error-code') ?? 'EntryNotFound';
        if (last.status === 404 && code === 'EntryNotFound') return { commit, error };
        throw error;
      }
      const known = commit ?? (isCommit(revision) ? revision : undefined);
      if (!known) {
        const finding = `could not be downloaded (${this.host} named no commit, so it does not answer as a Hub)`;
        throw new HubError(this.id.label, finding, 'Check HF_ENDPOINT, and whether the network wants a login.');
      }
      const tag = (first('x-linked-etag') ?? last.headers.get('etag') ?? '').replace(/^W\/|"/g, '');
      const isHash = /^([0-9a-f]{40}|[0-9a-f]{64})$/.test(tag) && tag !== first('x-xet-hash');
      const length = last.headers.has('content-encoding') ? undefined : last.headers.get('content-length');
      const size = first('x-linked-size') ?? length ?? '';
      return {
        file: {
          path,
          commit: known,
          size: /^\d+$/.test(size) ? Number(size) : undefined,
          hash: isHash ? tag : undefined,
        },
      };
    });
  }

  /** Hands each piece of a file from `offset` on to `take`. A server that ignores ranges starts at position 0. */
  read(file: RemoteFile, offset: number, take: (piece: Uint8Array, position: number) => void): Promise<void> {
    return this.within(this.connection.stallMs, async (signal, feed) => {
      const headers: Record<string, string> = offset > 0 ? { range: `bytes=${offset}-` } : {};
      const response = (await this.follow(this.urlOf(file.commit, file.path), { signal }, headers)).pop() as Response;
      if (!response.ok) throw this.errorFor(response);
      const start = /^bytes (\d+)-/.exec(response.headers.get('content-range') ?? '')?.[1];
      let position = response.status === 206 ? Number(start ?? offset) : 0;
      if (position > offset) throw new Error('another range than was asked for');
      for await (const piece of (response.body ?? []) as AsyncIterable<Uint8Array>) {
        take(piece, position);
        position += piece.length;
        feed();
      }
    });
  }

  /** The paths of the repository's files, or undefined if the Hub does not list them. */
  list(revision: string): Promise<string[] | undefined> {
    const url = `${this.connection.endpoint}/api/models/${this.id.repo}/revision/${encodeURIComponent(revision)}`;
    return this.within(this.connection.lookupMs, async (signal) => {
      const response = (await this.follow(new URL(url), { signal })).pop() as Response;
      return listing.parse(await response.json()).siblings.map(({ rfilename }) => rfilename);
    }).catch(() => undefined);
  }

  private urlOf(revision: string, path: string): URL {
    const names = [revision, ...path.split('/')].map(encodeURIComponent);
    return new URL(`${this.connection.endpoint}/${this.id.repo}/resolve/${names.join('/')}`);
  }

  private errorFor(response: Response): HubError {
    return statusError(this.id.label, this.host, response, this.connection.authorization !== undefined);
  }

  /** Runs `action` with a signal that aborts after `ms` of silence, and explains what the network throws. */
  private async within<Result>(
    ms: number,
    action: (signal: AbortSignal, feed: () => void) => Promise<Result>,
  ): Promise<Result> {
    const { signal, feed, stop } = watchdog(ms);
    const done = new AbortController();
    try {
      return await action(AbortSignal.any([signal, done.signal, ...(this.signal ? [this.signal] : [])]), feed);
    } catch (cause) {
      this.signal?.throwIfAborted();
      if (cause instanceof SgError) throw cause;
      throw networkError(this.id.label, this.host, signal.aborted ? signal.reason : cause);
    } finally {
      stop();
      // A body that was left unread would hold its connection open.
      done.abort();
    }
  }

  /** Each answer on the way to a file. Only the Hub's own origin gets the token. */
  private async follow(start: URL, init: RequestInit, extra: Record<string, string> = {}): Promise<Response[]> {
    const { authorization } = this.connection;
    const hops: Response[] = [];
    for (let url = start; hops.length <= MAX_REDIRECTS;) {
      const login = authorization && url.origin === start.origin ? { authorization } : undefined;
      const headers = { ...extra, ...login, 'accept-encoding': 'identity', 'user-agent': 'stained-glass-ts' };
      const response = await fetchThroughProxy(url, { ...init, headers, redirect: 'manual' });
      hops.push(response);
      const location = response.status >= 300 && response.status < 400 && response.headers.get('location');
      // The Hub's redirect to a large file has all the facts, and the storage behind it may refuse HEAD.
      if (!location || (init.method === 'HEAD' && response.headers.has('x-linked-size'))) return hops;
      await response.body?.cancel();
      url = new URL(location, url);
    }
    throw new HubError(
      this.id.label,
      `could not be downloaded (${this.host} redirects without end)`,
      'Check HF_ENDPOINT.',
    );
  }
}
