import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { FileError } from '@sg/foundation';
import { isCommit, RepoCache } from './cache';
import { downloadBlob } from './download-blob';
import { HubClient, type Lookup, type RemoteFile } from './hub-client';
import { HubError } from './hub-error';
import type { HubId } from './hub-id';
import { cacheDirOf, isOffline, type HubOptions } from './options';
import { withRetries } from './retry';

/** One commit of a repository, whose files come into a folder on request. */
export interface Snapshot {
  folder: string;
  /** Brings those of the files that the commit has, and tells whether it has them all. */
  fetch(paths: string[]): Promise<boolean>;
  /** The paths of all the commit's files, as far as they can be learnt. */
  list(): Promise<string[]>;
}

/** The files of a repository that a loader needs. */
export interface Selection {
  /** Files of which any repository of the right kind has one. */
  landmarks: string[];
  /** Whether a folder in the cache has enough to stand in for the Hub. */
  isComplete(folder: string): boolean;
  /** Brings the files, or throws. */
  fetch(snapshot: Snapshot): Promise<void>;
  /** The error for a repository of another kind, whose files are `paths`. */
  mismatch(paths: string[]): FileError;
}

/** With a copy at hand, a silent Hub is not worth a longer wait. */
const MAX_LOOKUP_MS_IF_CACHED = 10_000;

/** Fetches one selection of one repository. */
class Download {
  private readonly client: HubClient;
  /** The commit that the Hub named. */
  commit?: string;
  /** Whether the Hub has named a file that the cache lacks. */
  isLacking = false;

  constructor(
    private readonly id: HubId,
    private readonly cache: RepoCache,
    private readonly options: HubOptions,
    /** The commit of a whole copy in the cache. */
    private readonly cached?: string,
  ) {
    this.client = new HubClient(id, options);
  }

  /** Whether the cached copy is as good as any, for all that the Hub has said. */
  get canFallBack(): boolean {
    return this.cached !== undefined && (this.commit ?? this.cached) === this.cached && !this.isLacking;
  }

  async run(selection: Selection): Promise<string> {
    const isPinned = isCommit(this.id.revision) && this.cached !== undefined;
    const commit = isPinned ? this.id.revision : await this.findCommit(selection);
    this.commit = commit;
    await selection.fetch({
      folder: this.cache.snapshot(commit),
      fetch: (paths) => this.fetch(commit, paths),
      list: async () => (await this.client.list(this.id.revision)) ?? [],
    });
    return commit;
  }

  private lookUp(revision: string, path: string, options = this.options): Promise<Lookup> {
    if (this.canFallBack) return new HubClient(this.id, options, MAX_LOOKUP_MS_IF_CACHED).lookUp(revision, path);
    return withRetries(() => this.client.lookUp(revision, path), options);
  }

  private async findCommit(selection: Selection): Promise<string> {
    let error: unknown;
    let exists = false;
    for (const path of selection.landmarks) {
      const found = await this.lookUp(this.id.revision, path);
      if (found.file) return found.file.commit;
      error = found.error;
      exists ||= found.commit !== undefined;
    }
    const paths = await this.client.list(this.id.revision);
    throw paths || exists ? selection.mismatch(paths ?? []) : error;
  }

  private async fetch(commit: string, paths: string[]): Promise<boolean> {
    const { cache, options } = this;
    const isHere = (path: string): boolean => existsSync(join(cache.snapshot(commit), path));
    const unknown = paths.filter((path) => !isHere(path) && !cache.isAbsent(commit, path));
    // The look-ups run side by side, so one of them speaks for all.
    const lookups = await Promise.allSettled(
      unknown.map((path, i) => this.lookUp(commit, path, i === 0 ? options : { ...options, onWarning: undefined })),
    );
    const files: RemoteFile[] = [];
    lookups.forEach((lookup, i) => {
      if (lookup.status === 'rejected') return;
      if (lookup.value.file) files.push(lookup.value.file);
      // A mirror's bare 404 may mean that only the mirror lacks the file, and Python would believe our mark.
      else if (lookup.value.commit === commit) cache.markAbsent(commit, unknown[i]);
    });
    this.isLacking ||= files.length > 0;
    for (const lookup of lookups) if (lookup.status === 'rejected') throw lookup.reason;
    for (const file of files) cache.link(await downloadBlob(this.client, cache, file, options), commit, file.path);
    return paths.every(isHere);
  }
}

/**
 * The cache folder of a repository's revision, with the selected files. If the Hub fails or refuses, a cached copy
 * serves, as in Python's client.
 *
 * @param isWorthKeeping - Whether a snapshot has more than the selection, so that the revision should not leave it for
 * one that has less.
 */
export async function fetchSnapshot(
  id: HubId,
  selection: Selection,
  options: HubOptions,
  isWorthKeeping: (folder: string) => boolean,
): Promise<string> {
  const cache = new RepoCache(cacheDirOf(options), id);
  const known = cache.knownCommit();
  const cached = known && selection.isComplete(cache.snapshot(known)) ? known : undefined;
  if (isOffline(options)) {
    if (cached) return cache.snapshot(cached);
    const problem = `is not in the cache at ${cacheDirOf(options)}, or not all of it is. Load it once while online.`;
    throw new FileError(id.label, problem);
  }
  const download = new Download(id, cache, options, cached);
  try {
    const commit = await download.run(selection);
    const wouldLose = cached && isWorthKeeping(cache.snapshot(cached)) && !isWorthKeeping(cache.snapshot(commit));
    if (!wouldLose) cache.remember(commit);
    return cache.snapshot(commit);
  } catch (error) {
    if (!cached || !download.canFallBack || !(error instanceof HubError)) throw error;
    options.onWarning?.(`${id.label} ${error.finding}. Using the cached copy.`);
    return cache.snapshot(cached);
  }
}
