import type { HostTensor } from '@sg/foundation';
import type { CustomAttack, CustomAttackControls } from '../custom-attack';

/** What the host has. Every tensor is `[images, channels, height, width]`, where a clean pixel is from 0 to 1. */
export interface ImageAttackInput extends CustomAttackControls {
  /** The protected images. */
  sent: HostTensor;
  /** Other, clean images to learn from. */
  examples: HostTensor;
  /** Protects images with fresh noise, for an attacker that has the transform. */
  protect(images: HostTensor): Promise<HostTensor>;
}

/** An attack on images. It returns its reconstructions, in the shape of `sent`. */
export type CustomImageAttack = CustomAttack<ImageAttackInput, HostTensor>;
