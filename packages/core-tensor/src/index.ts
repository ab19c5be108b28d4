import './setup';

export { AttributeError, FileError, NotImplementedError, SgError, ValueError } from '@sg/foundation';
export type { HostData, HostTensor, Scope } from '@sg/foundation';

export { silenceEagerTrainingWarning } from './autodiff/eager-warning';
export { recompute } from './autodiff/recompute';
export { rowLosses } from './autodiff/row-losses';
export { customOp, detach, noGrad } from './autodiff/tape';
export { valueAndGrads } from './autodiff/value-and-grads';

export type { Backend, CompileOptions, Program, TensorFunction } from './backend/backend';
export { defaultBackend, setDefaultBackend } from './backend/default-backend';
export { EagerBackend } from './backend/eager-backend';
export { checkSize, isTracing, withTracer, type Tracer } from './backend/tracer';

export { defaultGenerator, Generator } from './generator';
export { dtypeOf, toHost, toTensor, type DType } from './host-transfer';

export { BatchNorm, type BatchNormOptions } from './layers/batch-norm';
export { Dropout } from './layers/dropout';
export { Embedding, type EmbeddingOptions } from './layers/embedding';
export { normalInit, uniformInit } from './layers/initializers';
export { Linear, type LinearOptions } from './layers/linear';
export { LayerNorm, RMSNorm } from './layers/norms';
export { ReLU } from './layers/relu';
export { Sequential } from './layers/sequential';

export { Module, type ForwardHook, type ForwardPreHook, type LoadResult, type StateDict } from './module/module';
export { Parameter, type Device, type LazyTensor, type ParameterOptions, type TensorSource } from './module/parameter';
export { TensorSlot } from './module/tensor-slot';

export { gelu, silu } from './ops/activations';
export { attention, type AttentionOptions } from './ops/attention';
export { foldBlocks, unfoldBlocks, type BlockSize } from './ops/blocks';
export { conv2d, type Conv2dOptions } from './ops/convolution';
export {
  crossEntropy,
  klDivergence,
  logSoftmax,
  softCrossEntropy,
  takeAlongLastAxis,
  type LogitOptions,
} from './ops/cross-entropy';
export { linear } from './ops/linear';
export { layerNorm, rmsNorm } from './ops/normalization';
export { avgPool2d, maxPool2d, pooledSize, type AvgPool2dOptions, type Pool2dOptions } from './ops/pooling';
export { maskedMean, meanAll, sumAll, vectorNorm } from './ops/reductions';
export { applyRotary } from './ops/rotary';
export { roundedProducts } from './ops/rounded-products';
export type { WindowOptions } from './ops/window';

export { readSafetensors, type Safetensors, type StoredTensor } from './safetensors/read';
export { encodeSafetensors, type NamedTensors, type SafetensorsOptions } from './safetensors/write';

export { cloneModule, type CloneModuleOptions } from './module-tools/clone-module';
export { freeze } from './module-tools/freeze';
export { inferMinimalSubmodules } from './module-tools/infer-minimal-submodules';
export { ParameterMapBuilder, type ParameterMapBuilderOptions } from './module-tools/parameter-map-builder';
export { setModuleAttr } from './module-tools/set-module-attr';
export { temporarilyOffload } from './module-tools/temporarily-offload';
export { temporarilyRemoveHooks } from './module-tools/temporarily-remove-hooks';
export { tieParametersAndBuffers } from './module-tools/tie-parameters-and-buffers';
export { toEmpty, type ToEmptyOptions } from './module-tools/to-empty';
export { evalMode, trainMode } from './module-tools/train-mode';
