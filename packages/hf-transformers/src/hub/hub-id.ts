import { FileError } from '@sg/foundation';
import type { HubOptions } from './options';

/** A repository on the Hub, at one revision. */
export interface HubId {
  /** `owner/name`, or a name alone. */
  repo: string;
  revision: string;
  /** The id as a user writes it, for messages. */
  label: string;
}

const REPO = /^(\w[\w.-]{0,95}\/)?\w[\w.-]{0,95}$/;

/** Whether `text` has the form of a repository's name. */
export function isRepoName(text: string): boolean {
  return REPO.test(text) && !/--|\.\./.test(text);
}

/** Whether `path` has only plain names between its slashes, so that it stays inside any folder. */
export function isPlainPath(path: string): boolean {
  return path.split('/').every((name) => /^[^\\:\p{Cc}]+$/u.test(name) && !/^\.\.?$/.test(name));
}

/** Reads `hf:owner/name` or `hf:owner/name@revision`. Gives undefined for a source without `hf:`, which is a path. */
export function parseHubId(source: string, options: HubOptions = {}): HubId | undefined {
  if (!source.startsWith('hf:')) return undefined;
  const [, repo, named] = /^hf:(?:\/\/)?([^@]*)(?:@(.*))?$/s.exec(source) as (string | undefined)[];
  if (!repo || !isRepoName(repo)) {
    throw new FileError(source, 'is not a Hub id. Write hf:owner/name, or hf:owner/name@revision.');
  }
  if (named !== undefined && options.revision !== undefined && named !== options.revision) {
    throw new FileError(source, `names a revision, and the options name "${options.revision}". Give one of them.`);
  }
  const revision = named ?? options.revision ?? 'main';
  if (!isPlainPath(revision)) {
    throw new FileError(source, `has the revision ${JSON.stringify(revision)}. Give a branch, a tag or a commit.`);
  }
  return { repo, revision, label: `hf:${repo}${revision === 'main' ? '' : `@${revision}`}` };
}
