import { sizeOf, type HostData, type HostTensor } from '@sg/foundation';

/** Named tensors that share their first axis. */
export type Rows = Record<string, HostTensor>;

/** The whole numbers from `start` up to `end`. */
export function range(start: number, end: number): number[] {
  return Array.from({ length: Math.max(0, end - start) }, (_, index) => start + index);
}

export function countRows(rows: Rows): number {
  return Object.values(rows)[0].shape[0];
}

function allocate(like: HostData, size: number): HostData {
  return new (like.constructor as new (size: number) => HostData)(size);
}

function mapTensors<Named extends Rows>(rows: Named, make: (tensor: HostTensor, name: string) => HostTensor): Named {
  return Object.fromEntries(Object.entries(rows).map(([name, tensor]) => [name, make(tensor, name)])) as Named;
}

/** A copy of the chosen rows of every tensor. */
export function takeRows<Named extends Rows>(rows: Named, indices: ArrayLike<number>): Named {
  return mapTensors(rows, ({ data, shape: [, ...rest] }) => {
    const size = sizeOf(rest);
    const taken = allocate(data, indices.length * size);
    for (let i = 0; i < indices.length; i++)
      taken.set(data.subarray(indices[i] * size, (indices[i] + 1) * size), i * size);
    return { data: taken, shape: [indices.length, ...rest] };
  });
}

/** A copy with the second axis of every tensor that has one cut, or padded with zeros, to `length`. */
export function withLength<Named extends Rows>(rows: Named, length: number): Named {
  return mapTensors(rows, (tensor) => {
    const [count, before, ...rest] = tensor.shape;
    if (before === undefined || before === length) return tensor;
    const size = sizeOf(rest);
    const kept = Math.min(before, length) * size;
    const data = allocate(tensor.data, count * length * size);
    for (let row = 0; row < count; row++)
      data.set(tensor.data.subarray(row * before * size, row * before * size + kept), row * length * size);
    return { data, shape: [count, length, ...rest] };
  });
}

/** `count` of the items, evenly spread. */
export function spread<Item>(items: readonly Item[], count: number): Item[] {
  return range(0, count).map((index) => items[Math.floor((index * items.length) / count)]);
}

/** The rows of `parts`, one after another. */
export function joinRows<Named extends Rows>(parts: readonly Named[]): Named {
  const count = parts.reduce((sum, part) => sum + countRows(part), 0);
  return mapTensors(parts[0], ({ data, shape: [, ...rest] }, name) => {
    const joined = allocate(data, count * sizeOf(rest));
    let end = 0;
    for (const part of parts) {
      joined.set(part[name].data, end);
      end += part[name].data.length;
    }
    return { data: joined, shape: [count, ...rest] };
  });
}

/** Runs `work` on about `size` rows at a time, and joins its results. */
export async function inChunks<Input extends Rows, Output extends Rows>(
  rows: Input,
  { size, signal, advance }: { size: number; signal?: AbortSignal; advance?: (share: number) => void },
  work: (chunk: Input) => Promise<Output>,
): Promise<Output> {
  const count = countRows(rows);
  const step = Math.max(1, Math.floor(size));
  const results: Output[] = [];
  for (let start = 0; start < count; start += step) {
    signal?.throwIfAborted();
    results.push(await work(takeRows(rows, range(start, Math.min(count, start + step)))));
    advance?.(Math.min(1, (start + step) / count));
  }
  return joinRows(results);
}

/** The mean of the tensors that `draw` gives in `count` calls. */
export async function averageDraws(
  count: number,
  draw: (index: number) => Promise<HostTensor> | HostTensor,
): Promise<HostTensor<Float32Array>> {
  const { data, shape } = await draw(0);
  const sum = Float32Array.from(data);
  for (let index = 1; index < count; index++) {
    const next = (await draw(index)).data;
    for (let i = 0; i < sum.length; i++) sum[i] += next[i];
  }
  for (let i = 0; i < sum.length; i++) sum[i] /= count;
  return { data: sum, shape };
}
