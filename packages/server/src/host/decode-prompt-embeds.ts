import { decodeBfloat16, decodeFloat16, formatShape, sizeOf, ValueError, type HostTensor } from '@sg/foundation';
import { unzipSync, type UnzipFileInfo } from 'fflate';
import { z } from 'zod';
import { readPickle } from './read-pickle';

const MAX_RECORDS = 16;

const STORAGES = {
  'torch.FloatStorage': { bytes: 4, widen: (buffer: ArrayBuffer) => new Float32Array(buffer) },
  'torch.HalfStorage': { bytes: 2, widen: (buffer: ArrayBuffer) => decodeFloat16(new Uint16Array(buffer)) },
  'torch.BFloat16Storage': { bytes: 2, widen: (buffer: ArrayBuffer) => decodeBfloat16(new Uint16Array(buffer)) },
};

const count = z.int().nonnegative();
const storage = z.object({ global: z.literal(Object.keys(STORAGES) as (keyof typeof STORAGES)[]) });
const noHooks = z.object({ call: z.object({ global: z.literal('collections.OrderedDict') }), args: z.tuple([]) });
const plainTensor = z.object({
  call: z.object({ global: z.literal('torch._utils._rebuild_tensor_v2') }),
  args: z.tuple([
    z.object({ persistent: z.tuple([z.literal('storage'), storage, z.string(), z.string(), count]) }),
    count,
    z.array(count),
    z.array(count),
    z.boolean(),
    noHooks,
  ]),
});

/** The records of the archive, named without its one top folder. */
function readRecords(payload: string): Map<string, Uint8Array> {
  const archive = Buffer.from(payload, 'base64');
  if (archive.toString('base64') !== payload) throw new ValueError('it is not standard base64');
  let records = 0;
  let bytes = 0;
  const filter = ({ compression, size }: UnzipFileInfo): boolean => {
    if (++records > MAX_RECORDS) throw new ValueError(`it has more than ${MAX_RECORDS} records`);
    if (compression !== 0) throw new ValueError('it is compressed');
    if (!((bytes += size) <= archive.length)) throw new ValueError('its records claim more bytes than it has');
    return true;
  };
  try {
    const files = Object.entries(unzipSync(archive, { filter }));
    return new Map(files.map(([name, data]) => [name.slice(name.indexOf('/') + 1), data]));
  } catch (error) {
    throw error instanceof ValueError ? error : new ValueError('it is not a ZIP archive');
  }
}

function readTensor(records: Map<string, Uint8Array>): HostTensor<Float32Array> {
  const pickle = records.get('data.pkl');
  if (!pickle) throw new ValueError('it has no data.pkl');
  const order = records.get('byteorder');
  if (order && Buffer.from(order).toString() !== 'little') throw new ValueError('it is not little-endian');
  const parsed = plainTensor.safeParse(readPickle(pickle));
  if (!parsed.success) throw new ValueError('it holds something other than a plain floating-point tensor');

  const [{ persistent }, offset, shape, strides] = parsed.data.args;
  const [, { global: type }, key, , stored] = persistent;
  const isMatrix = shape.length === 2 || (shape.length === 3 && shape[0] === 1);
  if (!isMatrix || sizeOf(shape) === 0) throw new ValueError(`its tensor has shape ${formatShape(shape.slice(0, 8))}`);
  const data = records.get(`data/${key}`);
  if (data?.length !== stored * STORAGES[type].bytes) throw new ValueError('its values are missing or cut short');
  const [rows, columns] = shape.slice(-2);
  const [down, across] = strides.slice(-2);
  const last = offset + (rows - 1) * down + (columns - 1) * across;
  if (strides.length !== shape.length || last >= stored || rows * columns > stored) {
    throw new ValueError('its tensor is larger than its stored values');
  }

  const source = STORAGES[type].widen(new Uint8Array(data).buffer);
  const values = new Float32Array(rows * columns);
  for (let row = 0, i = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, i++) {
      values[i] = source[offset + row * down + column * across];
      if (!Number.isFinite(values[i])) throw new ValueError('it holds NaN or infinity');
    }
  }
  return { data: values, shape: [rows, columns] };
}

/**
 * Reads a `prompt_embeds` payload: base64 of `torch.save` of one dense float32, float16 or bfloat16 tensor. Anything
 * else is refused, and nothing in the payload is run. The archive may have 16 uncompressed records and 4,096 bytes of
 * pickle, and the tensor may not have more values than the payload stores.
 *
 * @returns `[tokens, width]`. A leading axis of size 1 is dropped.
 */
export function decodePromptEmbeds(payload: string): HostTensor<Float32Array> {
  try {
    return readTensor(readRecords(payload));
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    throw new ValueError(
      `prompt_embeds was refused, because ${error.message}. Send base64 of torch.save of one contiguous [tokens, width] tensor of float32, float16 or bfloat16.`,
    );
  }
}
