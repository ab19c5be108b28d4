import type { Program } from '@sg/core-tensor';
import { sizeOf, type HostTensor } from '@sg/foundation';
import type { StainedGlassTransformForImages } from '@sg/vision';
import { inChunks, joinRows } from '../rows';
import type { Session } from '../session';
import type { ImageSettings } from './options';
import type { ImageSplit } from './split-images';

/** What the host has of each image, on the scale of pixels. */
export type Observation = {
  /** The mean of the requests. */
  sent: HostTensor;
  /** Their standard deviation, which tells of the image where the strength of the noise depends on it. */
  spread: HostTensor;
};

/** Images, each with what the host has of it. */
export type Pairs = Observation & { clean: HostTensor };

/** What the parts of an image audit share. */
export interface ImageContext extends Session {
  transform: StainedGlassTransformForImages;
  settings: ImageSettings;
  split: ImageSplit;
  /** Protects images, and gives the result on the scale of pixels. */
  protect: Program<'clean', 'sent'>;
}

const VALUES_AT_ONCE = 2 ** 17;

/** How many images to run together. */
export function imagesAtOnce({ transform }: ImageContext): number {
  return Math.ceil(VALUES_AT_ONCE / sizeOf(transform.inputShape));
}

/** The targets, then the attacker's held-out images. An attack reads them all. */
export function observedImages({ split: { targets, heldOut } }: ImageContext): HostTensor {
  return joinRows([{ pixels: targets }, { pixels: heldOut }]).pixels;
}

/** Protects each image `repeats` times. */
export function send(
  context: ImageContext,
  images: HostTensor,
  repeats = 1,
  advance?: Session['advance'],
): Promise<Pairs> {
  return inChunks(
    { clean: images },
    { size: imagesAtOnce(context), signal: context.signal, advance },
    async ({ clean }) => {
      const mean = Float32Array.from((await context.protect.run({ clean })).sent.data);
      const spread = new Float32Array(mean.length);
      for (let count = 2; count <= repeats; count++) {
        const { data } = (await context.protect.run({ clean })).sent;
        for (let i = 0; i < mean.length; i++) {
          const change = data[i] - mean[i];
          mean[i] += change / count;
          spread[i] += change * (data[i] - mean[i]);
        }
      }
      if (repeats > 1) for (let i = 0; i < spread.length; i++) spread[i] = Math.sqrt(Math.max(spread[i], 0) / repeats);
      return { clean, sent: { data: mean, shape: clean.shape }, spread: { data: spread, shape: clean.shape } };
    },
  );
}
