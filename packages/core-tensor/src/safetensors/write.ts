import {
  checkOptions,
  decodeFloat16,
  encodeBfloat16,
  encodeFloat16,
  sizeOf,
  ValueError,
  type HostData,
  type HostTensor,
} from '@sg/foundation';
import { dtypeOf, type DType } from '../host-transfer';
import type { LazyTensor } from '../module/parameter';

/** How to write a safetensors file. */
export interface SafetensorsOptions {
  /** Free text for the header. */
  metadata?: Record<string, string>;
  /** The type in which float tensors are stored. The default is F32. */
  floatType?: 'F32' | 'F16' | 'BF16';
  /** Names of tensors that are stored in 16 bits if that changes none of their values. */
  narrowed?: readonly string[];
}

/** Tensors by name. A lazy one is read while it is written, and counts as float unless its `dtype` says otherwise. */
export type NamedTensors = Readonly<Record<string, HostTensor | (LazyTensor & { dtype?: string })>>;

const BYTES = { F32: 4, F16: 2, BF16: 2, I32: 4, BOOL: 1 };
const OTHER_TYPES: Record<string, 'I32' | 'BOOL' | undefined> = {
  int32: 'I32',
  I32: 'I32',
  I64: 'I32',
  bool: 'BOOL',
  BOOL: 'BOOL',
};

/** The 16-bit type that holds every value exactly, if there is one. */
function exactType(values: HostData): 'F16' | 'BF16' | undefined {
  if (!(values instanceof Float32Array)) return undefined;
  const bits = new Uint32Array(values.buffer, values.byteOffset, values.length);
  if (bits.every((word) => (word & 0xffff) === 0)) return 'BF16';
  if (bits.some((word) => (word & 0x1fff) !== 0)) return undefined;
  return decodeFloat16(encodeFloat16(values)).every((value, at) => value === values[at]) ? 'F16' : undefined;
}

/** The bytes of a safetensors file, in pieces, with one tensor in memory at a time. */
export function* safetensorsChunks(
  tensors: NamedTensors,
  { metadata, floatType = 'F32', narrowed = [] }: SafetensorsOptions = {},
): Iterable<Uint8Array> {
  let offset = 0;
  const entries = Object.entries(tensors).map(([name, tensor]) => {
    const given: DType | string = 'read' in tensor ? (tensor.dtype ?? '') : dtypeOf(tensor.data);
    const exact = narrowed.includes(name) ? exactType('read' in tensor ? tensor.read() : tensor.data) : undefined;
    const dtype = OTHER_TYPES[given] ?? exact ?? floatType;
    const range = [offset, (offset += sizeOf(tensor.shape) * BYTES[dtype])];
    return [name, { dtype, shape: tensor.shape, data_offsets: range }] as const;
  });
  const json = new TextEncoder().encode(JSON.stringify({ __metadata__: metadata, ...Object.fromEntries(entries) }));
  const header = new Uint8Array(8 + Math.ceil(json.length / 8) * 8).fill(0x20);
  new DataView(header.buffer).setBigUint64(0, BigInt(header.length - 8), true);
  header.set(json, 8);
  yield header;
  for (const [name, { dtype, data_offsets: range }] of entries) {
    const tensor = tensors[name];
    const values = 'read' in tensor ? tensor.read() : tensor.data;
    const narrow = dtype === 'F16' ? encodeFloat16 : dtype === 'BF16' ? encodeBfloat16 : undefined;
    const stored = narrow ? narrow(values as Float32Array) : values;
    if (stored.byteLength !== range[1] - range[0]) {
      throw new ValueError(`"${name}" has ${values.length} values, but its shape needs ${sizeOf(tensor.shape)}.`);
    }
    yield new Uint8Array(stored.buffer, stored.byteOffset, stored.byteLength);
  }
}

/** The bytes of a safetensors file that holds `tensors`. */
export function encodeSafetensors(tensors: NamedTensors, options: SafetensorsOptions = {}): Uint8Array {
  options = checkOptions('encodeSafetensors', options, ['metadata', 'floatType', 'narrowed']);
  const chunks = [...safetensorsChunks(tensors, options)];
  const bytes = new Uint8Array(chunks.reduce((total, chunk) => total + chunk.length, 0));
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
  return bytes;
}
