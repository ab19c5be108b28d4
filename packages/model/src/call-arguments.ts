import { checkOptions } from '@sg/foundation';
import type { NoiseLayerInputs } from '@sg/noise-layers';
import type { DistillationOptions } from './distillation';
import { isPlainObject } from './map-tensors';

/**
 * The last argument of a call. `noiseMask` and `noise` go to the noise layer, `attentionMask` to both parts, and every
 * other field to the base model.
 */
export interface NoisyCallOptions extends NoiseLayerInputs {
  /** An option of the base model. */
  [option: string]: unknown;
}

/** The base model's arguments, with the noise layer's inputs after them or among the fields of the last. */
export type NoisyArguments<Args extends unknown[]> =
  | Args
  | [...Args, NoisyCallOptions | NoiseLayerInputs | null]
  | (Required<Args> extends [...infer First, infer Last] ? [...First, Last & NoiseLayerInputs] : never);

/** Splits a call's arguments into the base model's and the noise layer's. */
export function splitArguments(args: unknown[]): { baseArgs: unknown[]; inputs: NoiseLayerInputs } {
  const last = args.at(-1);
  if (!isPlainObject(last)) return { baseArgs: args, inputs: {} };
  checkOptions('A noisy model', last, ['noiseMask', 'frozenOverrides'], { allowOthers: true });
  const { noiseMask, noise, ...rest } = last as NoisyCallOptions;
  const wasOnlyOurs = Object.keys(rest).length === 0 && Object.keys(last).length > 0;
  return {
    baseArgs: wasOnlyOurs ? args.slice(0, -1) : args.with(-1, rest),
    inputs: {
      noiseMask: noiseMask ?? undefined,
      noise: noise ?? undefined,
      attentionMask: rest.attentionMask ?? undefined,
    },
  };
}

/** Takes `frozenOverrides` out of a call's last argument. */
export function takeOverrides(args: unknown[]): [args: unknown[], overrides: DistillationOptions['frozenOverrides']] {
  const last = args.at(-1);
  if (!isPlainObject(last) || !('frozenOverrides' in last)) return [args, undefined];
  const { frozenOverrides, ...rest } = last;
  // `noiseMask` marks an object that is now empty as ours, so that the base model is not given it.
  return [args.with(-1, { noiseMask: undefined, ...rest }), frozenOverrides as DistillationOptions['frozenOverrides']];
}
