import type { ImageDataset } from '@sg/vision';
import { checkCounts, type AuditControls } from '../session';
import type { CustomImageAttack } from './attack-input';

/** How much to audit, and how hard to attack. Less effort can only understate what leaks. */
export interface ImageAuditOptions extends AuditControls {
  /** The most images to attack. The default is 512, or fewer if they are large. Half are left for the attacker, unless it has `attackerImages`. */
  images?: number;
  /** More images for the attacker to learn from, such as the transform's training data. */
  attackerImages?: ImageDataset;
  /** Another name for `images`. */
  pictures?: number;
  /** Another name for `attackerImages`. */
  attackerPictures?: ImageDataset;
  /** The most steps that the denoiser trains for. The default is 3,000. The other two denoisers get a quarter each. */
  steps?: number;
  /** How often the host sees each image in the attacks on repeated requests; 1 leaves them out. The default is 16. */
  repeats?: number;
  /** What counts as right: the labels of the `data`, or what the `model` says of the clean image. The default is the labels, if they fit. */
  labels?: 'data' | 'model';
  /** Attacks of your own, which run beside the built-in ones. */
  attacks?: readonly CustomImageAttack[];
}

export type ImageSettings = ImageAuditOptions & Required<Pick<ImageAuditOptions, 'steps' | 'repeats'>>;

/** Fills in the defaults that do not depend on the data, and refuses values that cannot work. */
export function resolveImageSettings(options: ImageAuditOptions): ImageSettings {
  const { pictures, attackerPictures, steps = 3000, repeats = 16 } = options;
  const { images = pictures, attackerImages = attackerPictures } = options;
  checkCounts(1, { steps, repeats });
  checkCounts(2, { pictures, images });
  return { ...options, images, attackerImages, steps, repeats };
}
