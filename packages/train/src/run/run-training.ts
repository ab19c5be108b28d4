import { randomInt } from 'node:crypto';
import { rmSync } from 'node:fs';
import { defaultGenerator } from '@sg/core-tensor';
import type { Scope } from '@sg/foundation';
import { gatherJson, singleProcess } from '../distributed/communicator';
import type { TrainingOptions } from '../loop/options';
import { DivergenceError, train, type TrainingResult } from '../loop/train';
import { gigabytes, type MemoryPlan } from '../memory/plan-memory';
import { checkpointLayout, type CheckpointLayout } from './checkpoint-layout';
import { overlayConfig, type RunConfig } from './config';
import { checkDestination } from './destination';
import { makeLoopTask, type LoopTask } from './loop-task';
import type { RunOptions, RunResult } from './options';
import type { PreparedRun, ResolvedConfig, RunContext, TrainableTransform } from './prepared-run';
import { makeRunContext } from './run-context';

/** A kind of run, such as for text or for images. */
export interface RunKind<Config, Parsed, Prepared> {
  /** Groups of settings of which one replaces the others, beside `steps` and `minutes`. */
  alternatives?: readonly (readonly string[])[];
  /** Checks the settings, before anything is fetched or loaded. */
  parse(config: Config): Parsed;
  /** Loads the model, reads the data and builds the objective, the same in every process. */
  prepare(config: Parsed, context: RunContext): Promise<Prepared>;
}

// Together, validation and the closing measures take under a tenth of a run.
const VALIDATION_SHARE = 0.03;
const MEASURE_SHARE = 0.06;
/** The closing measures of a short run may still take this long. */
const LEAST_MEASURE_SECONDS = 5;

function configAmong<Config>(options: RunOptions & Config): Config {
  const own = 'out resume overwrite hub onNotice onActivity backend communicator signal onProgress'.split(' ');
  return Object.fromEntries(Object.entries(options).filter(([key]) => !own.includes(key))) as Config;
}

/** The settings that decide the result. The others may change when a run resumes. */
function decidingSettings(config: ResolvedConfig): RunConfig {
  const { checkpointSeconds: _seconds, recompute: _recompute, memoryLimit: _limit, ...deciding } = config;
  return deciding;
}

/** The last update is followed by no step that would notice its result. */
function checkLastValidation({ validation }: TrainingResult): void {
  const loss = validation.at(-1)?.losses.loss ?? 0;
  if (Number.isFinite(loss)) return;
  throw new DivergenceError(
    `Training diverged: the loss on held-out data ends at ${loss}, so no transform is saved. Start again with a lower learning rate.`,
  );
}

/** Runs the loop. However it ends, the model is as it was and the noise is cryptographic. */
async function trainPrepared<Input extends string>(
  prepared: PreparedRun<Input, TrainableTransform, unknown, unknown>,
  context: RunContext,
  layout: CheckpointLayout,
  { checkpoint, onProgress }: Pick<TrainingOptions, 'checkpoint' | 'onProgress'>,
): Promise<TrainingResult & { memory: MemoryPlan }> {
  const { transform, objective, config, identity, footprint } = prepared;
  const { backend, communicator, signal } = context;
  let task: LoopTask<Input> | undefined;
  let recomputing: Scope | undefined;
  try {
    const memory = await context.planMemory(footprint, config);
    if (memory.recompute && config.recompute === 'auto') {
      const available = gigabytes(memory.availableBytes);
      context.onNotice(`To fit in ${available}, the model's blocks are recomputed, which makes steps slower.`);
    }
    if (memory.recompute) recomputing = footprint.recompute?.();
    task = makeLoopTask(prepared, context, layout.layerName);
    task.settings = layout.describe(decidingSettings(config), identity);
    // A layer that cannot be saved is refused before the work.
    if (checkpoint) transform.noiseLayer.getState();
    context.onActivity('Training');
    const result = await train(task, {
      ...config,
      backend,
      communicator,
      signal,
      onProgress,
      validationShare: VALIDATION_SHARE,
      checkpoint: checkpoint && { ...checkpoint, everySeconds: config.checkpointSeconds },
    });
    if (!result.interrupted) {
      checkLastValidation(result);
      context.onActivity('Finishing the transform');
      await objective.finish?.();
    }
    return { ...result, memory };
  } finally {
    recomputing?.dispose();
    objective.dispose?.();
    await task?.data.close?.();
    transform.eval().noiseLayer.seed();
  }
}

/**
 * The one path of every run: it checks the destination, restores the settings of a checkpoint, agrees on a seed, plans
 * memory, trains, measures, saves, and removes the checkpoint. The default generator is left as it was.
 */
export async function runTraining<
  Config extends RunConfig,
  Parsed,
  Input extends string,
  Transform extends TrainableTransform,
  Measures,
  Details,
>(
  kind: RunKind<Config, Parsed, PreparedRun<Input, Transform, Measures, Details>>,
  options: RunOptions & Config,
): Promise<RunResult<Transform, Measures> & Details> {
  const { out, overwrite, onProgress, communicator = singleProcess } = options;
  const isFirst = communicator.rank === 0;
  const checkpoint = checkDestination(options);
  const layout = checkpointLayout(checkpoint?.resume ? checkpoint.path : undefined);
  const config = overlayConfig(layout.earlierConfig as Config, configAmong<Config>(options), kind.alternatives);
  const parsed = kind.parse(config);
  const [seed] = await gatherJson(communicator, config.seed ?? randomInt(2 ** 48 - 1));
  const context = { ...makeRunContext(options, seed), resumedVersion: layout.version };

  const callersRandom = defaultGenerator().getState();
  try {
    defaultGenerator().manualSeed(seed);
    const prepared = await kind.prepare(parsed, context);
    const { transform } = prepared;
    const trained = await trainPrepared(prepared, context, layout, { checkpoint, onProgress });
    const result = { ...trained, ...prepared.details, transform };
    if (result.interrupted) return result;

    context.onActivity('Measuring on held-out data');
    const maxSeconds = Math.max(LEAST_MEASURE_SECONDS, MEASURE_SHARE * result.seconds);
    const own = isFirst ? await prepared.measure(maxSeconds) : undefined;
    const [{ measures }] = await gatherJson(communicator, { measures: own });
    transform.trainingNotes = {
      ...decidingSettings(prepared.config),
      ...prepared.notes,
      seed: undefined,
      steps: result.steps,
      measures,
    };
    if (out === undefined || !isFirst) return { ...result, measures };

    context.onActivity('Saving the transform');
    const paths = await prepared.saveBeside(out);
    await transform.save(out, { overwrite });
    rmSync(checkpoint!.path, { force: true });
    return { ...result, ...paths, measures };
  } finally {
    defaultGenerator().setState(callersRandom);
  }
}
