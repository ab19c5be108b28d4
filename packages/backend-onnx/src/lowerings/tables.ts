import { attention } from './attention';
import { elementwiseLowerings } from './elementwise';
import { transformerLowerings } from './fused';
import { imageLowerings } from './images';
import { indexingLowerings } from './indexing';
import type { FusedLowering, Lowering } from './lowering';
import { matrixLowerings, roundedProducts } from './matrix';
import { reductionLowerings } from './reductions';
import { shapeLowerings } from './shapes';

/** Every TensorFlow.js kernel that compiles, by its name. */
export const KERNELS: Record<string, Lowering> = {
  ...elementwiseLowerings,
  ...indexingLowerings,
  ...matrixLowerings,
  ...reductionLowerings,
  ...shapeLowerings,
};

/** Every composite op of `@sg/core-tensor` that has a lowering of its own, by the name that it passes to `fused`. */
export const FUSED_OPS: Record<string, FusedLowering | undefined> = {
  attention,
  roundedProducts,
  ...imageLowerings,
  ...transformerLowerings,
};
