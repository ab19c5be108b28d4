import { formatShape, sizeOf, ValueError, type HostTensor } from '@sg/foundation';

/**
 * Protected images as the safetensors file that `sg protect` writes and `sg serve` takes: one tensor an image, named
 * `images.0`, `images.1` and so on.
 *
 * @param images - `[batch, channels, height, width]`.
 */
export function encodeImages({ data, shape }: HostTensor<Float32Array>): Uint8Array<ArrayBuffer> {
  if (!(data instanceof Float32Array) || shape.length !== 4 || data.length === 0 || data.length !== sizeOf(shape)) {
    throw new ValueError(
      `The images have shape ${formatShape(shape)} and ${data.length} values. Give float32 [batch, channels, height, width].`,
    );
  }
  const bytes = data.byteLength / shape[0];
  const entries = Array.from({ length: shape[0] }, (_, at) => [
    `images.${at}`,
    { dtype: 'F32', shape: shape.slice(1), data_offsets: [at * bytes, (at + 1) * bytes] },
  ]);
  const json = JSON.stringify(Object.fromEntries(entries));
  const header = new TextEncoder().encode(json.padEnd(8 * Math.ceil(json.length / 8)));
  const file = new Uint8Array(8 + header.length + data.byteLength);
  new DataView(file.buffer).setBigUint64(0, BigInt(header.length), true);
  file.set(header, 8);
  file.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), 8 + header.length);
  return file;
}
