import { RandomStream, ValueError } from '@sg/foundation';
import type { ImageDataset } from '@sg/vision';
import type { Communicator } from '../distributed/communicator';
import type { Batch, BatchSource } from '../loop/task';

/** The images, and their labels, which are all 0 for data that has none. */
export type ImageInput = 'pixels' | 'labels';

const MAX_HELD_OUT = 256;

async function readBatch(data: ImageDataset, indices: readonly number[]): Promise<Batch<ImageInput>> {
  const labels = Int32Array.from(indices, (index) => data.labels?.[index] ?? 0);
  return { pixels: await data.read(indices), labels: { data: labels, shape: [indices.length] } };
}

/** The chosen images in batches, of which the last may be short. */
export async function* batchesOf(
  data: ImageDataset,
  indices: readonly number[],
  size: number,
): AsyncIterable<Batch<ImageInput>> {
  for (let start = 0; start < indices.length; start += size) yield readBatch(data, indices.slice(start, start + size));
}

/** Holds out a tenth of the images, 256 at most. They are the same ones in every run. */
export function splitImages({ size }: ImageDataset): { training: number[]; heldOut: number[] } {
  if (size < 2)
    throw new ValueError('Training needs two or more images, since some are held out. Give a folder of them.');
  const order = [...new RandomStream({ seed: 0 }).permutation(size)];
  const count = Math.min(MAX_HELD_OUT, Math.ceil(size / 10));
  return { training: order.slice(count), heldOut: order.slice(0, count) };
}

/** Endless batches in a new order for each pass. The processes take turns, and the position is one number. */
export function shuffledImages(
  data: ImageDataset,
  indices: readonly number[],
  { batchSize, seed, communicator }: { batchSize: number; seed: number; communicator: Communicator },
): BatchSource<ImageInput> {
  const random = new RandomStream();
  let taken = 0;
  let pass = -1;
  let order: Int32Array;
  const at = (position: number): number => {
    if (pass !== Math.floor(position / indices.length)) {
      pass = Math.floor(position / indices.length);
      random.setState({ seed, draws: pass });
      order = random.permutation(indices.length);
    }
    return indices[order[position % indices.length]];
  };
  return {
    next() {
      const start = (taken++ * communicator.size + communicator.rank) * batchSize;
      return readBatch(
        data,
        Array.from({ length: batchSize }, (_, row) => at(start + row)),
      );
    },
    getState: () => taken,
    setState(state) {
      if (!Number.isSafeInteger(state))
        throw new ValueError("The checkpoint's position in the images is damaged. Start a new run.");
      taken = state as number;
    },
  };
}
