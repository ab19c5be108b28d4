import { randomUUID } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { readTextFile, withFileErrors, writeFileAtomic } from '@sg/foundation/node';
import type { HubId } from './hub-id';

/** Whether `text` is a whole commit hash. */
export function isCommit(text: string): boolean {
  return /^[0-9a-f]{40}$/.test(text);
}

/**
 * One repository's part of the cache, laid out as `huggingface_hub` does: `blobs` holds each content once, `snapshots`
 * has a folder of links for each commit, `refs` maps revisions to commits, and `.no_exist` marks what a commit lacks.
 */
export class RepoCache {
  private readonly root: string;
  private readonly revision: string;

  constructor(cacheDir: string, { repo, revision }: HubId) {
    this.root = resolve(cacheDir, `models--${repo.replace('/', '--')}`);
    this.revision = revision;
  }

  /** The commit that the revision named when the Hub was last asked. */
  knownCommit(): string | undefined {
    if (isCommit(this.revision)) return this.revision;
    const ref = join(this.root, 'refs', this.revision);
    const commit = existsSync(ref) ? readTextFile(ref).trim() : '';
    return isCommit(commit) ? commit : undefined;
  }

  /** Records the commit that the revision names. */
  remember(commit: string): void {
    if (this.knownCommit() !== commit) writeFileAtomic(join(this.root, 'refs', this.revision), commit);
  }

  /** The folder of a commit's files. */
  snapshot(commit: string): string {
    return join(this.root, 'snapshots', commit);
  }

  /** The file that holds the content with this name. */
  blob(name: string): string {
    return join(this.root, 'blobs', name);
  }

  /** Whether the commit is known to lack a file. */
  isAbsent(commit: string, path: string): boolean {
    return existsSync(join(this.root, '.no_exist', commit, path));
  }

  /** Records that the commit lacks a file. */
  markAbsent(commit: string, path: string): void {
    try {
      writeFileAtomic(join(this.root, '.no_exist', commit, path), '');
    } catch {
      // The mark only saves a request, and the cache may be read-only.
    }
  }

  /** Puts a blob into a snapshot: as a link, or as a copy where links cannot be made. */
  link(blob: string, commit: string, path: string): void {
    const target = join(this.snapshot(commit), path);
    const draft = `${target}.${randomUUID()}.tmp`;
    withFileErrors(target, () => {
      mkdirSync(dirname(target), { recursive: true });
      try {
        try {
          symlinkSync(relative(dirname(target), blob), draft);
        } catch {
          copyFileSync(blob, draft);
        }
        renameSync(draft, target);
      } finally {
        rmSync(draft, { force: true });
      }
    });
  }
}
