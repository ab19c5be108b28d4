import { setDefaultBackend } from '@sg/core-tensor';
import { disableRuntimeTelemetry } from '@sg/foundation/node';
import { OnnxBackend } from './onnx-backend';

disableRuntimeTelemetry();
setDefaultBackend(new OnnxBackend());

export type { EncodeOptions, OnnxModel } from './graph/encode';
export { OnnxBackend };
export { listDevices } from './runtime/devices';
export type { OnnxBackendOptions } from './runtime/session';
export { traceToOnnx, type OnnxInput } from './trace-to-onnx';
