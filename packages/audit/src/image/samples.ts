import type { HostTensor } from '@sg/foundation';
import { contactSheet } from '@sg/vision';
import type { AttackResults } from '../attack-results';
import type { ImageAttack, ImageReport } from '../report/report';
import { range, takeRows } from '../rows';
import type { ImageContext } from './context';
import type { Reading } from './score';

/** The name of the attack that only looks at the protected image. */
export const AS_SENT = 'As sent';

const SAMPLES = 8;
const SAMPLE_WIDTH = 96;

/** The images that a report shows. */
export function firstImages({ split }: ImageContext, pixels: HostTensor): HostTensor {
  return takeRows({ pixels }, range(0, Math.min(SAMPLES, split.indices.length))).pixels;
}

/** A strip of originals, then a strip for each attacker's best reading. */
export function collectSamples(
  context: ImageContext,
  results: AttackResults<Reading, ImageAttack>,
  guess: Reading,
): Promise<NonNullable<ImageReport['samples']>> {
  const shown = new Set([...results.all().filter(({ name }) => name === AS_SENT), ...results.forSamples()]);
  const rows = [
    { name: 'Original', pixels: context.split.targets },
    ...[...shown].map((attack) => ({ name: attack.name, pixels: results.readingOf(attack).pixels })),
    { name: 'Guessing', pixels: guess.pixels },
  ];
  const strips = rows.map(async ({ name, pixels }) => {
    const png = await contactSheet([firstImages(context, pixels)], {
      scale: Math.ceil(SAMPLE_WIDTH / pixels.shape[3]),
    });
    return { name, png: Buffer.from(png).toString('base64') };
  });
  return Promise.all(strips);
}
