import { field, parseOptions, type ValueRange } from '../options';
import { PatchCloakNoiseLayer, patchOptions, type PatchCloakNoiseLayerOptions } from './patch-cloak-noise-layer';

/** How to make a {@link PatchCloakNoiseLayer1}. */
export interface PatchCloakNoiseLayer1Options extends Omit<
  PatchCloakNoiseLayerOptions,
  'percentToMask' | 'sealMask' | 'valueRange' | 'freezeStdEstimator'
> {
  /** The least and the greatest standard deviation. */
  scale: readonly [min: number, max: number];
}

/** How to make a {@link PatchCloakNoiseLayer2NoClip}. */
export interface PatchCloakNoiseLayer2NoClipOptions
  extends PatchCloakNoiseLayer1Options, Pick<PatchCloakNoiseLayerOptions, 'sealMask' | 'freezeStdEstimator'> {
  /** The share of each channel of each patch to hide, from 0 to 1. */
  percentToMask: number;
}

/** How to make a {@link PatchCloakNoiseLayer2}. */
export interface PatchCloakNoiseLayer2Options extends PatchCloakNoiseLayer2NoClipOptions {
  /** The range of the output. The default is `[-1, 1]`. */
  valueRange?: ValueRange | null;
}

/** The schema of {@link PatchCloakNoiseLayer2Options}. */
export const patchStep2Options = patchOptions.extend({
  scale: field.scale,
  percentToMask: field.share,
  valueRange: field.valueRange.nullable().default([-1, 1]),
});
const noClipOptions = patchStep2Options.omit({ valueRange: true });
const step1Options = noClipOptions.omit({ percentToMask: true, sealMask: true, freezeStdEstimator: true });

/** Step 1 of the patch cloak: learns the noise, and hides nothing. Its state dict loads into a step-2 layer. */
export class PatchCloakNoiseLayer1 extends PatchCloakNoiseLayer {
  /** The `type` in a saved state. */
  static override readonly typeName: string = 'PatchCloakNoiseLayer1';

  constructor(options: PatchCloakNoiseLayer1Options) {
    const settings = parseOptions(new.target.typeName, step1Options, options);
    super({ ...settings, freezeStdEstimator: false });
    this.options = settings;
  }
}

/** Step 2 of the patch cloak: freezes step 1's std estimator, hides the noisiest part of each patch, and clamps. */
export class PatchCloakNoiseLayer2 extends PatchCloakNoiseLayer {
  /** The `type` in a saved state. */
  static override readonly typeName: string = 'PatchCloakNoiseLayer2';

  constructor(options: PatchCloakNoiseLayer2Options) {
    const settings = parseOptions(new.target.typeName, patchStep2Options, options);
    super(settings);
    this.options = settings;
  }
}

/** {@link PatchCloakNoiseLayer2} without the clamp. */
export class PatchCloakNoiseLayer2NoClip extends PatchCloakNoiseLayer {
  /** The `type` in a saved state. */
  static override readonly typeName: string = 'PatchCloakNoiseLayer2NoClip';

  constructor(options: PatchCloakNoiseLayer2NoClipOptions) {
    const settings = parseOptions(new.target.typeName, noClipOptions, options);
    super(settings);
    this.options = settings;
  }
}
