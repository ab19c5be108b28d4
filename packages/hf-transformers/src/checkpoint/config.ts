import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { FileError, NotImplementedError, ValueError } from '@sg/foundation';
import { readJsonFile } from '@sg/foundation/node';
import { z } from 'zod';
import { RepoCache } from '../hub/cache';
import { parseHubId } from '../hub/hub-id';
import { cacheDirOf } from '../hub/options';

/** The object in a model's `config.json`, with its snake_case keys. */
export type ModelConfig = Record<string, unknown>;

const MAX_CONFIG_BYTES = 2 ** 24;

/** A value from a file, short enough for a message. */
export function quoted(value: unknown): string {
  const text = String(JSON.stringify(value));
  return text.length > 80 ? `${text.slice(0, 80)}…` : text;
}

/** The entries of `config` that `schema` describes. An error names `subject` and the entry. */
export function parseEntries<Schema extends z.ZodType>(
  schema: Schema,
  config: unknown,
  subject = 'The config',
): z.output<Schema> {
  const result = schema.safeParse(config, { reportInput: true });
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  if (issue.code === 'unrecognized_keys') {
    throw new ValueError(
      `${subject} has the unknown entry ${quoted(issue.keys[0])}. Check its spelling, or remove it.`,
    );
  }
  if (issue.path.length === 0) throw new ValueError(`${subject} is not an object. Check what was given.`);
  const name = quoted(issue.path.join('.'));
  if (issue.input === undefined) throw new ValueError(`${subject} lacks ${name}. Add it.`);
  const expected = issue.message.replace(/^[A-Z][a-z ]+: /, '');
  throw new ValueError(`${subject} has ${name}: ${quoted(issue.input)}; ${expected}. Correct it.`);
}

/** Refuses each entry that is set to anything but its `neutral` value, or to nothing. */
export function refuseEntries(config: ModelConfig, neutral: ModelConfig, remedy: string): void {
  for (const [key, allowed] of Object.entries(neutral)) {
    const value = config[key] ?? allowed;
    const isEmpty = typeof value === 'object' && Object.keys(value ?? {}).length === 0;
    if (value === allowed || isEmpty) continue;
    throw new NotImplementedError(`The config has "${key}": ${quoted(value)}, which is not supported. ${remedy}`);
  }
}

/** Runs `action`, and puts the name of `file` before what it finds wrong with the file's content. */
export function blameFile<Result>(file: string, action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    if (cause instanceof ValueError || cause instanceof NotImplementedError) {
      throw new FileError(file, cause.message, { cause });
    }
    throw cause;
  }
}

/** The object in a JSON file of at most 16 MiB. */
export function readConfigFile(file: string): ModelConfig {
  const value = readJsonFile(file, { maxBytes: MAX_CONFIG_BYTES });
  return blameFile(file, () => parseEntries(z.record(z.string(), z.unknown()), value, 'Its content'));
}

/**
 * Reads a `config.json`, given its path or its folder. A Hub id is read from the cache, where loading the model or
 * `fetchModelConfig` puts it.
 */
export function readModelConfig(path: string): ModelConfig {
  const id = parseHubId(path);
  if (id) {
    const cache = new RepoCache(cacheDirOf({}), id);
    const commit = cache.knownCommit();
    const file = commit && join(cache.snapshot(commit), 'config.json');
    if (file && existsSync(file)) return readConfigFile(file);
    throw new FileError(
      path,
      'is not in the cache, and this call cannot wait for it. First "await fetchModelConfig(id)".',
    );
  }
  return readConfigFile(existsSync(path) && statSync(path).isDirectory() ? join(path, 'config.json') : path);
}
