import { FileError } from '@sg/foundation';
import { fileSource } from '@sg/foundation/node';
import { listNames } from './list-names';
import { holdsRecord, isObject, wantedFields, type NamedRow } from './record-fields';
import type { ReadContext } from './text-record';

/** A cell as JSON would give it. Parquet has 64-bit integers, and fills in null for each field that a struct lacks. */
function plainValue(value: unknown): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (Array.isArray(value)) return value.map(plainValue);
  if (value instanceof Date) return value.toJSON();
  if (!isObject(value) || ArrayBuffer.isView(value)) return value ?? null;
  const present = Object.entries(value).filter(([key, field]) => key === 'content' || (field ?? null) !== null);
  return Object.fromEntries(present.map(([key, field]) => [key, plainValue(field)]));
}

/** The rows of a Parquet file, numbered from 1. One row group is in memory at a time. */
export async function* readParquet(context: ReadContext): AsyncGenerator<NamedRow> {
  const source = fileSource(context.file);
  const { parquetMetadataAsync, parquetReadObjects, parquetSchema } = await import('hyparquet');
  const { compressors } = await import('hyparquet-compressors');
  const file = {
    byteLength: source.size,
    slice: (start: number, end = source.size): ArrayBuffer => new Uint8Array(source.read(start, end - start)).buffer,
  };
  async function decoded<Value>(decode: () => Value | Promise<Value>): Promise<Value> {
    try {
      return await decode();
    } catch {
      // The library's errors may quote the content, so they are not even kept as a cause.
      throw new FileError(
        context.file,
        'is not a whole Parquet file, or is encrypted. Copy it again; in a Git repository, run "git lfs pull".',
      );
    }
  }

  const metadata = await decoded(() => parquetMetadataAsync(file));
  const names = await decoded(() => parquetSchema(metadata).children.map(({ element }) => element.name));
  if (!names.some((name) => holdsRecord(name, context))) {
    throw new FileError(
      context.file,
      `has no column ${wantedFields(context)}. ${listNames('Its columns are', names)}Name one with the field option (--field).`,
    );
  }
  let line = 0;
  for (const group of metadata.row_groups) {
    const range = { rowStart: line, rowEnd: line + Number(group.num_rows) };
    for (const row of await decoded(() => parquetReadObjects({ file, metadata, compressors, ...range }))) {
      yield { fields: names.map((name) => [name, plainValue(row[name])]), line: ++line };
    }
  }
}
