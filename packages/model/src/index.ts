export type { NoisyArguments, NoisyCallOptions } from './call-arguments';
export type {
  DistillationActivations,
  DistillationOptions,
  DistillationSource,
  TextDistillationSource,
} from './distillation';
export { HookNotCalledError, TruncationExecutionFinished } from './errors';
export { FrozenSnapshot } from './frozen-snapshot';
export { NoisyModel, type NoisyModelOptions } from './noisy-model';
export type { DeserializeOptions, NoisyModelState } from './noisy-model-state';
export { TruncatedModule, type TruncatedModuleOptions } from './truncated-module';
