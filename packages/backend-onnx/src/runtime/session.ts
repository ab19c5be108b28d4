import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { SgError, ValueError } from '@sg/foundation';
import { writeFileAtomic } from '@sg/foundation/node';
import type { InferenceSession } from 'onnxruntime-node';
import { encode } from '../graph/encode';
import type { Graph } from '../graph/graph';
import { executionProvider, loadRuntime } from './devices';

/** Where graphs run. */
export interface OnnxBackendOptions {
  /**
   * ONNX Runtime's execution provider: `cpu` (the default), `cuda`, `tensorrt`, `directml`, `coreml` or `webgpu`.
   * `cuda:1` names a GPU. Without a number, each MPI rank on a host takes its own.
   */
  device?: string;
  /** The number of CPU threads. The default is the variable `SG_THREADS`, or else every core that the process may use. */
  threads?: number;
}

/** Above this, weights pass through a file that the runtime maps, not through a protobuf in memory. */
const INLINE_BYTES = 2 ** 26;

function threadCount(threads: number | undefined): number {
  const count = threads ?? Number(process.env.SG_THREADS || availableParallelism());
  if (Number.isInteger(count) && count > 0) return count;
  throw new ValueError(`The number of threads (or SG_THREADS) must be a whole number above 0, but it is ${count}.`);
}

async function create(graph: Graph, options: InferenceSession.SessionOptions): Promise<InferenceSession> {
  const { InferenceSession } = await loadRuntime();
  const { model, externalData } = encode(graph, { externalDataAbove: INLINE_BYTES });
  if (!externalData) return InferenceSession.create(model, options);
  const folder = mkdtempSync(join(tmpdir(), 'sg-graph-'));
  try {
    writeFileAtomic(join(folder, externalData.name), externalData.chunks);
    writeFileAtomic(join(folder, 'model.onnx'), model);
    return await InferenceSession.create(join(folder, 'model.onnx'), options);
  } finally {
    // A mapped file outlives its name. Windows refuses to remove one, and leaves it in the user's temporary folder.
    await rm(folder, { recursive: true, force: true }).catch(() => {});
  }
}

/** Loads a graph into ONNX Runtime. */
export async function openSession(
  graph: Graph,
  { device = 'cpu', threads }: OnnxBackendOptions,
): Promise<InferenceSession> {
  const provider = await executionProvider(device);
  const options: InferenceSession.SessionOptions = {
    executionProviders: [provider],
    intraOpNumThreads: threadCount(threads),
    graphOptimizationLevel: 'all',
    logSeverityLevel: 4,
    // Reusing memory as it is freed is faster on the CPU than a planned block, which would also come on top of it.
    // DirectML allows no such plan.
    enableMemPattern: provider.name !== 'cpu' && provider.name !== 'dml',
    extra: {
      session: {
        // Each session has its own threads; between runs they must leave the cores to the others.
        force_spinning_stop: '1',
      },
      // These would turn the copies that our matrix products chose back into flags.
      optimization: { disable_specified_optimizers: 'MatmulTransposeFusion;GemmTransposeFusion' },
    },
  };
  try {
    return await create(graph, options);
  } catch (cause) {
    if (cause instanceof SgError) throw cause;
    const reason = (cause as Error).message.trim();
    if (provider.name === 'cpu') throw new SgError(`ONNX Runtime refused the compiled graph: ${reason}`, { cause });
    throw new SgError(
      `The device "${device}" is not usable here. Install its drivers and ONNX Runtime's libraries for it, or use "cpu". ONNX Runtime says: ${reason}`,
      { cause },
    );
  }
}
