import { randomUUID } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { NamedTensors, StoredTensor } from '@sg/core-tensor';
import { openSafetensors, saveSafetensors } from '@sg/core-tensor/node';
import { checkOptions, FileError, parseJson } from '@sg/foundation';
import { readJsonFile, writeFileAtomic, writeFolderAtomic } from '@sg/foundation/node';
import { z } from 'zod';

const MANIFEST = 'transform.json';
const WEIGHTS = 'transform.safetensors';
const FORMAT_VERSION = 1;
const MAX_MANIFEST_BYTES = 2 ** 22;
/** Whoever holds a transform can train an inverter for it, so only the user may read its files. */
const PRIVATE = 0o600;

/** What a transform protects. */
export type TransformKind = 'text' | 'select' | 'image';

/** How to save a transform. */
export interface SaveTransformOptions {
  /** Replaces a transform that is already in the folder. Without it, that is an error. */
  overwrite?: boolean;
}

/** What goes into a transform folder. */
export interface TransformContents {
  /** What the transform protects. */
  kind: TransformKind;
  /** The fields of `transform.json`, beside `formatVersion`, `kind` and `id`. */
  manifest: object;
  /** The contents of `transform.safetensors`. */
  tensors: NamedTensors;
  /** Those of them that are stored in 16 bits if that changes no value, such as a table from such a checkpoint. */
  narrowed?: readonly string[];
  /** Further text files by name. */
  files?: Readonly<Record<string, string>>;
}

const header = z.looseObject({
  formatVersion: z.literal(FORMAT_VERSION),
  kind: z.enum(['text', 'select', 'image']),
  id: z.string().optional(),
});

function parsed<Value>(schema: z.ZodType<Value>, json: unknown, path: string): Value {
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  const [{ path: keys, message }] = result.error.issues;
  const place = keys.length > 0 ? `"${keys.join('.').slice(0, 80)}"` : 'its content';
  throw new FileError(
    path,
    `${place} is not valid (${message.slice(0, 200)}). Copy the transform again, or train a new one.`,
  );
}

function readHeader(folder: string): z.infer<typeof header> {
  const path = join(folder, MANIFEST);
  if (!existsSync(path)) {
    const problem = existsSync(folder) ? `has no ${MANIFEST}` : 'does not exist';
    throw new FileError(folder, `${problem}. Give the folder that "sg train" wrote.`);
  }
  const json = readJsonFile(path, { maxBytes: MAX_MANIFEST_BYTES });
  const version = (json as { formatVersion?: unknown } | null)?.formatVersion;
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    throw new FileError(
      path,
      `has format version ${version}, but this release reads version ${FORMAT_VERSION}. Upgrade to a newer release.`,
    );
  }
  return parsed(header, json, path);
}

/** Whether the transform in `folder` is for text or for images. */
export function transformKind(folder: string): TransformKind {
  return readHeader(folder).kind;
}

/**
 * Opens a transform folder. `schema` checks the kind's own fields of `transform.json`, which may have 4 MiB and nest
 * 64 deep. The tensors stay in their file until read.
 */
export function readTransformFolder<Manifest>(
  folder: string,
  kind: TransformKind,
  schema: z.ZodType<Manifest>,
): { manifest: Manifest; tensors: Record<string, StoredTensor> } {
  const { formatVersion: _version, kind: found, id, ...fields } = readHeader(folder);
  if (found !== kind)
    throw new FileError(folder, `holds a transform of the kind "${found}", not "${kind}". Check the path.`);
  const manifest = parsed(schema, fields, join(folder, MANIFEST));
  const { tensors, metadata } = openSafetensors(join(folder, WEIGHTS));
  if (metadata?.id !== id) {
    throw new FileError(join(folder, WEIGHTS), `was not saved together with ${MANIFEST}. Copy the whole folder again.`);
  }
  return { manifest, tensors };
}

/** Refuses a place where saving would fail, so that a long run can stop before it starts. */
export function checkTransformDestination(folder: string, options: SaveTransformOptions = {}): void {
  const { overwrite = false } = checkOptions('checkTransformDestination', options, ['overwrite']);
  if (existsSync(folder) && !statSync(folder).isDirectory()) {
    throw new FileError(folder, 'is a file, but a transform needs a folder. Choose another path.');
  }
  if (!overwrite && [MANIFEST, WEIGHTS].some((name) => existsSync(join(folder, name)))) {
    throw new FileError(
      folder,
      'already holds a transform. Choose another folder, or ask to overwrite it (--overwrite).',
    );
  }
}

/** Writes a transform folder whole or not at all, with files that only the user can read. Other files there stay. */
export async function writeTransformFolder(
  folder: string,
  { kind, manifest, tensors, narrowed, files = {} }: TransformContents,
  options: SaveTransformOptions = {},
): Promise<void> {
  checkTransformDestination(folder, options);
  // Both files carry the id, so that halves of two saves are never loaded as one transform.
  const id = randomUUID();
  const json = `${JSON.stringify({ formatVersion: FORMAT_VERSION, kind, id, ...manifest }, null, 2)}\n`;
  const path = join(folder, MANIFEST);
  if (Buffer.byteLength(json) > MAX_MANIFEST_BYTES) {
    throw new FileError(
      path,
      `would be over ${MAX_MANIFEST_BYTES} bytes, and could not be loaded. Shorten the training notes.`,
    );
  }
  parseJson(json, path);
  const fill = (draft: string): void => {
    saveSafetensors(join(draft, WEIGHTS), tensors, { mode: PRIVATE, metadata: { id }, narrowed });
    for (const [name, text] of Object.entries({ ...files, [MANIFEST]: json })) {
      writeFileAtomic(join(draft, name), text, { mode: PRIVATE });
    }
  };
  await writeFolderAtomic(folder, fill, options);
}
