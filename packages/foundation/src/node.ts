export { checkWritable } from './files/check-writable';
export { withFileErrors } from './files/file-error';
export { fileSource, readJsonFile, readTextFile, resolveInside } from './files/read';
export { writeFileAtomic, writeFolderAtomic } from './files/write';
export { disableRuntimeTelemetry } from './runtime-telemetry';
