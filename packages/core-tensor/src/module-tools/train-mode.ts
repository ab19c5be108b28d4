import { checkOptions, scope, type Scope } from '@sg/foundation';
import { pauseRecording } from '../autodiff/tape';
import type { Module } from '../module/module';

/**
 * Sets the training mode of a module and all below it until the result is disposed, when each gets its own mode back.
 * With `mode` false, ops are not recorded for gradients meanwhile.
 */
export function trainMode(module: Module, options: { mode?: boolean } = {}): Scope {
  const { mode = true } = checkOptions('trainMode', options, ['mode']);
  const before = module.namedModules().map(([, member]) => ({ member, training: member.training }));
  module.train(mode);
  const pause = mode ? undefined : pauseRecording();
  return scope(() => {
    pause?.dispose();
    for (const { member, training } of before) member.training = training;
  });
}

/** Evaluation mode without gradients, until the result is disposed. */
export function evalMode(module: Module): Scope {
  return trainMode(module, { mode: false });
}
