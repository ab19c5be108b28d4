import { createHash } from 'node:crypto';
import { formatShape, sizeOf, ValueError, type HostTensor, type RandomStream } from '@sg/foundation';
import type { ImageDataset, ImageShape } from '@sg/vision';
import { countRows, inChunks, joinRows, range, takeRows } from '../rows';
import type { Session } from '../session';
import type { ImageSettings } from './options';

/** Who has which images. The attacker has no copy of a target. */
export interface ImageSplit {
  /** The targets' numbers in the data. */
  indices: number[];
  /** The images that are attacked. */
  targets: HostTensor;
  /** The attacker's images for choosing among its attempts. */
  heldOut: HostTensor;
  /** The attacker's images for training. */
  training: HostTensor;
}

const LEAST_IMAGES = 8;
const MAX_TARGETS = 512;
const MAX_TARGET_VALUES = 2 ** 24;
const MAX_ATTACKER_VALUES = 2 ** 26;
const MAX_HELD_OUT = 128;
const FEW_IMAGES = 2000;
const READ_AT_ONCE = 64;
/** The furthest that an image is shifted, as a share of its side. */
const MAX_SHIFT = 1 / 8;

function checkShape({ shape }: ImageDataset, wanted: ImageShape): void {
  if (String(shape) === String(wanted)) return;
  throw new ValueError(
    `The images are ${formatShape(shape)}, but the transform takes ${formatShape(wanted)}. Open them with its inputShape as "shape".`,
  );
}

function read({ signal, advance }: Session, data: ImageDataset, indices: Int32Array): Promise<{ pixels: HostTensor }> {
  const rows = { chosen: { data: indices, shape: [indices.length] } };
  return inChunks(rows, { size: READ_AT_ONCE, signal, advance }, async ({ chosen }) => ({
    pixels: await data.read(chosen.data),
  }));
}

function digests({ data, shape: [count, ...rest] }: HostTensor): string[] {
  const size = sizeOf(rest);
  return range(0, count).map((row) =>
    createHash('sha256')
      .update(data.subarray(row * size, (row + 1) * size))
      .digest('hex'),
  );
}

/** Draws the targets at random, since a folder is sorted by class, and gives the attacker the rest. */
export async function splitImages(
  session: Session,
  data: ImageDataset,
  shape: ImageShape,
  settings: ImageSettings,
): Promise<ImageSplit> {
  const { random, notes } = session;
  const fitting = (values: number): number => Math.max(LEAST_IMAGES, Math.floor(values / sizeOf(shape)));
  const { attackerImages: extra, images = Math.min(MAX_TARGETS, fitting(MAX_TARGET_VALUES)) } = settings;
  for (const set of extra ? [data, extra] : [data]) checkShape(set, shape);
  if (data.size < LEAST_IMAGES) {
    throw new ValueError(`An audit needs at least ${LEAST_IMAGES} images, but there are ${data.size}. Give more.`);
  }
  session.progress('Reading the images to attack');
  const order = random.permutation(data.size);
  const count = Math.min(images, data.size - Math.max(0, Math.ceil(data.size / 2) - (extra?.size ?? 0)));
  const { pixels: targets } = await read(session, data, order.subarray(0, count));

  session.progress("Reading the attacker's images");
  const room = fitting(MAX_ATTACKER_VALUES);
  const rest = order.subarray(count, count + room);
  const others = random.permutation(extra?.size ?? 0).subarray(0, room - rest.length);
  const parts = rest.length > 0 ? [await read(session, data, rest)] : [];
  if (extra && others.length > 0) parts.push(await read(session, extra, others));
  const owned = joinRows(parts);
  const seen = new Set(digests(targets));
  const distinct = digests(owned.pixels).flatMap((digest, row) => (seen.size < seen.add(digest).size ? [row] : []));
  if (distinct.length < 2) {
    throw new ValueError(
      `Of the attacker's ${countRows(owned)} images, all but ${distinct.length} are copies of a target or of each other. Give more images that differ.`,
    );
  }
  if (distinct.length < FEW_IMAGES) {
    notes.push(`The attacker had only ${distinct.length} images to learn from. With more, it may recover more.`);
  }
  const heldOut = Math.min(MAX_HELD_OUT, Math.ceil(distinct.length / 8));
  return {
    indices: [...order.subarray(0, count)],
    targets,
    heldOut: takeRows(owned, distinct.slice(0, heldOut)).pixels,
    training: takeRows(owned, distinct.slice(heldOut)).pixels,
  };
}

/** For each position of an axis that is shifted and perhaps flipped, the one that it copies. Borders are mirrored. */
function sources(size: number, shift: number, isFlipped: boolean): number[] {
  const offset = Math.round((2 * shift - 1) * MAX_SHIFT * size);
  const places = range(offset, offset + size).map((at) => size - 1 - Math.abs(size - 1 - Math.abs(at)));
  return isFlipped ? places.reverse() : places;
}

/** `count` random images of `pool`. Most are shifted or flipped, so that a denoiser cannot learn them by heart. */
export function drawImages(pool: HostTensor, count: number, random: RandomStream): HostTensor {
  const [available, channels, height, width] = pool.shape;
  const data = new Float32Array(count * channels * height * width);
  let end = 0;
  for (const row of random.integers(count, available)) {
    const [kind, down, across] = random.uniformValues(3);
    const isPlain = kind < 0.2;
    const lines = isPlain ? range(0, height) : sources(height, down, false);
    const columns = isPlain ? range(0, width) : sources(width, across, kind > 0.6);
    for (let plane = row * channels; plane < (row + 1) * channels; plane++)
      for (const line of lines)
        for (const column of columns) data[end++] = pool.data[(plane * height + line) * width + column];
  }
  return { data, shape: [count, channels, height, width] };
}
