import type { HubOptions } from '@sg/hf-transformers';
import type { RunControls } from '../loop/options';
import type { TrainingResult } from '../loop/train';
import type { MemoryPlan } from '../memory/plan-memory';

/** Where a run writes, and who hears of it. Of several processes, only the first writes and reports. */
export interface RunOptions extends RunControls {
  /** The folder for the transform, and for the checkpoint until the run ends. Without one, nothing is written. */
  out?: string;
  /** Continues from the checkpoint in `out`. Settings that are left out are those of that run. */
  resume?: boolean;
  /** Replaces an earlier run in `out`. */
  overwrite?: boolean;
  /** How to fetch a model or a tokenizer that is given as `hf:owner/name`. */
  hub?: Omit<HubOptions, 'signal'>;
  /** Takes each notice once, such as that a file was skipped. The default is `process.emitWarning`. */
  onNotice?: (message: string) => void;
  /** Hears what the run turns to once the model is fetched, such as "Reading the text". `onProgress` covers the steps. */
  onActivity?: (activity: string) => void;
}

/** What every run gives. */
export interface RunResult<Transform, Measures> extends TrainingResult {
  /** The transform, with cryptographic noise. After an interruption it is unfinished, and only the checkpoint is saved. */
  transform: Transform;
  /** The estimate of peak memory, and whether the run recomputed. */
  memory: MemoryPlan;
  /** Its measures on the held-out data, if the run ended and there is any. */
  measures?: Measures;
}
