import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { checkOptions, FileError } from '@sg/foundation';
import { fileSource, readJsonFile, resolveInside, writeFileAtomic } from '@sg/foundation/node';
import { readSafetensors, type Safetensors, type StoredTensor } from './read';
import { safetensorsChunks, type NamedTensors, type SafetensorsOptions } from './write';

/** Opens a safetensors file of any size. Only the header is read now. */
export function openSafetensors(path: string): Safetensors {
  return readSafetensors(fileSource(path));
}

/** Opens the tensors that a `*.safetensors.index.json` lists. Files and tensors that it does not list are ignored. */
export function openShardedSafetensors(indexPath: string): Record<string, StoredTensor> {
  const map = (readJsonFile(indexPath) as { weight_map?: unknown } | null)?.weight_map;
  if (typeof map !== 'object' || map === null || !Object.values(map).every((shard) => typeof shard === 'string')) {
    throw new FileError(indexPath, 'has no "weight_map" from tensor names to files. Download the model again.');
  }
  const shards = new Map<string, Safetensors>();
  const find = (name: string, shard: string): StoredTensor => {
    const path = resolveInside(dirname(indexPath), shard, indexPath);
    if (!shards.has(path) && !existsSync(path)) {
      throw new FileError(path, 'is listed in the shard index, but is missing. Download the model again.');
    }
    const opened = shards.get(path) ?? openSafetensors(path);
    shards.set(path, opened);
    if (Object.hasOwn(opened.tensors, name)) return opened.tensors[name];
    throw new FileError(path, `lacks "${name}", which the shard index places there. Download the model again.`);
  };
  return Object.fromEntries(Object.entries(map).map(([name, shard]) => [name, find(name, shard)]));
}

/** Writes a safetensors file whole or not at all. `mode` sets its permissions. */
export function saveSafetensors(
  path: string,
  tensors: NamedTensors,
  options: SafetensorsOptions & { mode?: number } = {},
): void {
  options = checkOptions('saveSafetensors', options, ['metadata', 'floatType', 'narrowed', 'mode']);
  writeFileAtomic(path, safetensorsChunks(tensors, options), { mode: options.mode });
}
