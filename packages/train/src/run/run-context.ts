import { defaultBackend } from '@sg/core-tensor';
import { SgError } from '@sg/foundation';
import { singleProcess } from '../distributed/communicator';
import { availableMemory } from '../memory/available-memory';
import { planMemory } from '../memory/plan-memory';
import { checkOutputs } from './destination';
import type { RunOptions } from './options';
import type { RunContext } from './prepared-run';

/** What a run with these options offers while it is prepared. */
export function makeRunContext(options: RunOptions, seed: number): RunContext {
  const { backend = defaultBackend(), communicator = singleProcess, signal, onNotice = process.emitWarning } = options;
  const isFirst = communicator.rank === 0;
  const noticed = new Set<string>();
  let freeBytes: number | undefined;
  return {
    backend,
    communicator,
    signal,
    seed,
    isResumed: options.resume ?? false,
    onNotice(message) {
      if (isFirst && !noticed.has(message)) onNotice(message);
      noticed.add(message);
    },
    onActivity(activity) {
      if (isFirst) options.onActivity?.(activity);
    },
    async fetch(source, resolve) {
      try {
        return await resolve(source, { ...options.hub, signal });
      } catch (cause) {
        if (!(signal?.aborted && source.startsWith('hf:'))) throw cause;
        throw new SgError('Stopped while downloading, before any training. What has arrived is kept.', { cause });
      }
    },
    checkOutputs: (names) => checkOutputs(options, names),
    async planMemory(
      footprint,
      { batchSize, contextLength, gradientAccumulation = 1, recompute = false, memoryLimit },
    ) {
      const available = memoryLimit ? memoryLimit * 1e9 : (freeBytes ??= await availableMemory(communicator));
      const sizes = { batchSize, contextLength, gradientAccumulation, processes: communicator.size };
      return planMemory({ footprint, ...sizes, recompute }, available);
    },
  };
}
