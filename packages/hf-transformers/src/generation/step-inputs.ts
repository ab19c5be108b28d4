import type { HostTensor } from '@sg/foundation';
import type { Token } from './prompts';

/** The inputs of a decoding step that describe `added`, the new tokens of each row, padded on the left. */
export function tokenInputs(added: Token[][], width: number): Record<'ids' | 'isId' | 'embeddings', HostTensor> {
  const length = added.reduce((longest, tokens) => Math.max(longest, tokens.length), 0);
  const shape = [added.length, length];
  const ids = new Int32Array(added.length * length);
  const isId = new Uint8Array(ids.length);
  const embeddings = new Float32Array(ids.length * width);
  added.forEach((tokens, row) =>
    tokens.forEach((token, i) => {
      const at = (row + 1) * length - tokens.length + i;
      if (typeof token === 'number') {
        ids[at] = token;
        isId[at] = 1;
      } else embeddings.set(token, at * width);
    }),
  );
  return {
    ids: { data: ids, shape },
    isId: { data: isId, shape },
    embeddings: { data: embeddings, shape: [...shape, width] },
  };
}

/** The attention mask of rows with these `lengths`, padded on the left to `total`. */
export function leftPaddedMask(lengths: number[], total: number): HostTensor {
  const data = new Uint8Array(lengths.length * total);
  lengths.forEach((length, row) => data.fill(1, (row + 1) * total - length, (row + 1) * total));
  return { data, shape: [lengths.length, total] };
}

/** The given `rows` of a cached tensor, and of each its last `past` positions. */
export function trimCache({ data, shape }: HostTensor, rows: number[], past: number): HostTensor {
  const [, total, heads, headDim] = shape;
  const size = past * heads * headDim;
  const kept = new Float32Array(rows.length * size);
  rows.forEach((row, i) => {
    const end = (row + 1) * total * heads * headDim;
    kept.set(data.subarray(end - size, end), i * size);
  });
  return { data: kept, shape: [rows.length, past, heads, headDim] };
}
