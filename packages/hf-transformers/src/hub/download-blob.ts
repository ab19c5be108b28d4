import { createHash } from 'node:crypto';
import {
  closeSync,
  constants,
  createReadStream,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { withFileErrors } from '@sg/foundation/node';
import type { RepoCache } from './cache';
import type { HubClient, RemoteFile } from './hub-client';
import { HubError } from './hub-error';
import { tryLock } from './lock';
import type { HubOptions } from './options';
import { withRetries } from './retry';

const POLL_MS = 200;

function sizeOf(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.size ?? 0;
}

/** Whether a file has the hash that the Hub gave: SHA-256, or Git's SHA-1, which covers a header too. */
async function hasHash(path: string, expected: string): Promise<boolean> {
  const hash = expected.length === 64 ? createHash('sha256') : createHash('sha1').update(`blob ${sizeOf(path)}\0`);
  for await (const piece of createReadStream(path, { highWaterMark: 2 ** 22 })) hash.update(piece as Buffer);
  return hash.digest('hex') === expected;
}

/** Fetches what the draft lacks. */
async function fill(client: HubClient, file: RemoteFile, draft: string, { onProgress }: HubOptions): Promise<void> {
  const { path, size } = file;
  if (size === undefined || sizeOf(draft) > size) withFileErrors(draft, () => rmSync(draft, { force: true }));
  const handle = withFileErrors(draft, () => openSync(draft, constants.O_WRONLY | constants.O_CREAT));
  const take = (piece: Uint8Array, position: number): void => {
    const bytes = position + piece.length;
    if (size !== undefined && bytes > size) throw new Error(`${path} is longer than was announced`);
    for (let done = 0; done < piece.length;) {
      done += withFileErrors(draft, () => writeSync(handle, piece, done, piece.length - done, position + done));
    }
    onProgress?.({ file: path, bytes, totalBytes: size });
  };
  try {
    if (sizeOf(draft) !== size) await client.read(file, sizeOf(draft), take);
    withFileErrors(draft, () => fsyncSync(handle));
  } finally {
    closeSync(handle);
  }
  if (size !== undefined && sizeOf(draft) < size) {
    const remedy = 'Try again: the download goes on where it stopped.';
    throw new HubError(client.id.label, `could not be downloaded (${path} was cut short)`, remedy, { isPassing: true });
  }
}

async function download(client: HubClient, file: RemoteFile, draft: string, options: HubOptions): Promise<void> {
  // The second round starts from nothing, in case the damage was in bytes that an earlier run left.
  for (let round = 0; round < 2; round++) {
    await withRetries(
      () => fill(client, file, draft, options),
      options,
      () => sizeOf(draft),
    );
    if (!file.hash || (await hasHash(draft, file.hash))) return;
    rmSync(draft, { force: true });
  }
  throw new HubError(
    client.id.label,
    `could not be downloaded (${file.path} twice arrived with another hash than the Hub gave)`,
    'A mirror or a proxy may hold a damaged copy. Try again later, or set HF_ENDPOINT to another.',
  );
}

/** The path of a file's content in the cache. Of several processes that want it, one downloads and the others wait. */
export async function downloadBlob(
  client: HubClient,
  cache: RepoCache,
  file: RemoteFile,
  options: HubOptions,
): Promise<string> {
  const blob = cache.blob(file.hash ?? createHash('sha1').update(`${file.commit}/${file.path}`).digest('hex'));
  if (existsSync(blob)) return blob;
  // Python's client holds a lock that Node cannot take, so its drafts and ours have different names.
  const draft = `${blob}.sg.incomplete`;
  withFileErrors(blob, () => mkdirSync(dirname(blob), { recursive: true }));
  options.onDownload?.(file.path, file.size ?? 0);
  while (!existsSync(blob)) {
    const release = tryLock(`${blob}.sg.lock`);
    if (!release) {
      options.onProgress?.({ file: file.path, bytes: sizeOf(draft), totalBytes: file.size });
      await sleep(POLL_MS, undefined, { signal: options.signal });
      continue;
    }
    try {
      if (existsSync(blob)) break;
      await download(client, file, draft, options);
      withFileErrors(blob, () => renameSync(draft, blob));
    } catch (error) {
      if (!existsSync(blob)) throw error;
    } finally {
      release();
    }
  }
  options.onProgress?.({ file: file.path, bytes: sizeOf(blob), totalBytes: sizeOf(blob) });
  return blob;
}
