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

/** The providers whose options, in ONNX Runtime's binding for Node, have a `deviceId`. */
const NUMBERED = ['cuda', 'tensorrt', 'dml'];

/** The GPU of this process under `mpirun`. Ranks share the visible ones in turn, where the launcher or the user lists them. */
function deviceOfRank({ OMPI_COMM_WORLD_LOCAL_RANK: rank, CUDA_VISIBLE_DEVICES: visible }: NodeJS.ProcessEnv): number {
  return Number(rank ?? 0) % (visible ? visible.split(',').length : Infinity);
}

/** What ONNX Runtime takes for a device such as `cpu` or `cuda:1`. An unknown device is refused. */
export async function executionProvider(device: string): Promise<{ name: string; deviceId?: number }> {
  const [, given = '', number] = /^(.*?)(?::(\d{1,4}))?$/.exec(device.toLowerCase()) ?? [];
  const name = given === 'directml' ? 'dml' : given;
  const known = await listDevices();
  if (!known.includes(name)) {
    throw new ValueError(
      `The device "${device}" is not in this build of ONNX Runtime. Choose one of: ${known.join(', ')}.`,
    );
  }
  if (!NUMBERED.includes(name)) {
    if (number === undefined) return { name };
    throw new ValueError(`The device "${given}" takes no number. Leave ":${number}" out.`);
  }
  // The binding cannot set `use_tf32`, which is on and keeps 10 bits of each factor. NVIDIA's libraries obey this instead.
  if (name !== 'dml') process.env.NVIDIA_TF32_OVERRIDE ??= '0';
  return { name, deviceId: number === undefined ? deviceOfRank(process.env) : Number(number) };
}
