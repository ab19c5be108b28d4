/**
 * Keeps ONNX Runtime from reporting to Microsoft, which its builds for Linux and macOS do by default. It works only on
 * the main thread, since a worker's `process.env` is a copy, and only before the process opens its first session.
 */
export function disableRuntimeTelemetry(): void {
  process.env.ORT_DISABLE_TELEMETRY ||= '1';
}
