import { SgError, ValueError } from '@sg/foundation';
import type * as Ort from 'onnxruntime-node';

let runtime: Promise<typeof Ort> | undefined;

/**
 * Each run's results are new buffers, and page faults can cost more than the run. Once glibc has freed one mapped block,
 * it reuses memory for all smaller ones, up to 32 MiB (mallopt(3), M_MMAP_THRESHOLD). This block is never touched.
 */
function keepFreedMemory(): void {
  Buffer.allocUnsafeSlow(2 ** 25 - 2 ** 16);
}

/** Loads ONNX Runtime's native library, at first use. */
export function loadRuntime(): Promise<typeof Ort> {
  return (runtime ??= import('onnxruntime-node').then(
    (loaded) => {
      const ort = (loaded as { default?: typeof Ort }).default ?? loaded;
      // Its log would only repeat, on stderr, the errors that we throw.
      ort.env.logLevel = 'fatal';
      keepFreedMemory();
      return ort;
    },
    (cause: Error) => {
      throw new SgError(`ONNX Runtime does not load here (${cause.message}). Install onnxruntime-node again.`, {
        cause,
      });
    },
  ));
}

/** The execution providers that ONNX Runtime's build for this platform knows. One may still lack its drivers. */
export async function listDevices(): Promise<string[]> {
  return (await loadRuntime()).listSupportedBackends().map(({ name }) => name);
}

/** ONNX Runtime's name for a device. An unknown device is refused. */
export async function executionProvider(device: string): Promise<string> {
  const name = device.toLowerCase() === 'directml' ? 'dml' : device.toLowerCase();
  const known = await listDevices();
  if (known.includes(name)) return name;
  throw new ValueError(
    `The device "${device}" is not in this build of ONNX Runtime. Choose one of: ${known.join(', ')}.`,
  );
}
