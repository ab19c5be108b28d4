export { memorySource, type ByteSource } from './byte-source';
export { checkOptions, withoutNulls, type OptionRules } from './check-options';
export { decodeText, detectEncoding } from './decode-text';
export { scope, type Scope } from './disposable';
export { AttributeError, FileError, NotImplementedError, SgError, ValueError } from './errors';
export { decodeBfloat16, decodeFloat16, encodeBfloat16, encodeFloat16 } from './half-precision';
export { formatShape, sizeOf, type HostData, type HostTensor } from './host-tensor';
export { parseJson } from './parse-json';
export { RandomStream, type RandomState } from './random-stream';
