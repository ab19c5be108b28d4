import { SgError } from '@sg/foundation';
import { estimateMemory, totalBytes, type MemoryParts, type Workload } from './estimate-memory';

/** How a run uses memory. */
export interface MemoryPlan {
  /** The estimated peak of one process. */
  estimatedBytes: number;
  /** What one process may use. */
  availableBytes: number;
  /** Whether the model's blocks run again for the gradient. */
  recompute: boolean;
}

/** A run would need more memory than it may use. Nothing was trained. */
export class MemoryError extends SgError {
  override name = 'MemoryError';
}

export const gigabytes = (bytes: number): string => `${Number((bytes / 1e9).toPrecision(3))} GB`;

const fits = (workload: Workload, available: number): boolean => totalBytes(estimateMemory(workload)) <= available;

function remedy(workload: Workload, available: number): string {
  const lean = { ...workload, recompute: Boolean(workload.footprint.recompute) };
  if (fits(lean, available)) return 'Let it recompute (--recompute auto).';
  const { batchSize, gradientAccumulation, contextLength = 0 } = workload;
  const allow = workload.recompute === lean.recompute ? '' : '--recompute auto ';
  for (let parts = 2; parts < 2 * batchSize; parts *= 2) {
    const smaller = { batchSize: Math.ceil(batchSize / parts), gradientAccumulation: gradientAccumulation * parts };
    if (!fits({ ...lean, ...smaller }, available)) continue;
    return `Try ${allow}--batch-size ${smaller.batchSize} --gradient-accumulation ${smaller.gradientAccumulation}.`;
  }
  for (let length = contextLength >> 1; length >= 32; length >>= 1) {
    if (!fits({ ...lean, batchSize: 1, contextLength: length }, available)) continue;
    return `Try ${allow}--batch-size 1 --context-length ${length}.`;
  }
  return (
    'No batch is small enough. Use a smaller model, a smaller transform' +
    `${contextLength ? ' ("layer.configOverrides")' : ''}, more memory${workload.processes > 1 ? ', or fewer processes on a host' : ''}.`
  );
}

function breakdown({ model, training, activations }: MemoryParts): string {
  const trained = training > 0 ? `${gigabytes(training)} for what is trained, ` : '';
  return `${gigabytes(model)} for the model, ${trained}${gigabytes(activations)} for a batch`;
}

/**
 * Decides whether to recompute. Before the recipe is built, the estimate is a lower bound.
 *
 * @throws {@link MemoryError} with the settings that would fit.
 */
export function planMemory(
  { recompute: wanted, ...run }: Omit<Workload, 'recompute'> & { recompute: boolean | 'auto' },
  availableBytes: number,
): MemoryPlan {
  const recompute = wanted === 'auto' ? !fits({ ...run, recompute: false }, availableBytes) : wanted;
  const parts = estimateMemory({ ...run, recompute });
  const estimatedBytes = totalBytes(parts);
  if (estimatedBytes <= availableBytes) return { estimatedBytes, availableBytes, recompute };
  throw new MemoryError(
    `This run needs ${run.footprint.trained ? 'about' : 'more than'} ${gigabytes(estimatedBytes)} of memory ` +
      `(${breakdown(parts)}), but ${run.processes > 1 ? 'each process has' : 'there is'} ${gigabytes(availableBytes)}. ` +
      `${remedy({ ...run, recompute }, availableBytes)} To run it anyway, give a higher --memory-limit, in GB.`,
  );
}
