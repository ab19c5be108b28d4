import { existsSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import '@sg/backend-onnx';
import { defaultBackend, defaultGenerator, type Module, type Parameter } from '@sg/core-tensor';
import { FileError, SgError, type RandomStream } from '@sg/foundation';
import { gatherJson, singleProcess, type Communicator } from '../distributed/communicator';
import { AdamW } from '../optimizer/adamw';
import { scheduleFactor } from '../optimizer/schedule';
import {
  checkCheckpointPath,
  checkSettings,
  openCheckpoint,
  restoreTensors,
  saveCheckpoint,
  type CheckpointState,
  type ProcessState,
} from './checkpoint';
import { resolveRunSettings, type RunSettings, type TrainingOptions } from './options';
import { Pace } from './pace';
import { planPhases, type PlannedPhase } from './phases';
import { averagingStep, fusedStep, type Step } from './step';
import type { Batch, TrainingTask } from './task';
import { makeValidator, type Validator } from './validate';

/** How a run ended. */
export interface TrainingResult {
  /** Whether the signal stopped it before its end. */
  interrupted: boolean;
  /** The number of steps done, with those before a resume. */
  steps: number;
  /** The time spent, with that before a resume. */
  seconds: number;
  /** The losses of the last step. */
  losses: Record<string, number>;
  /** Every validation in order, starting with the one before the first step. */
  validation: { step: number; losses: Record<string, number> }[];
}

/** A loss or a gradient stopped being a finite number. The module is spoiled, but the last checkpoint is not. */
export class DivergenceError extends SgError {
  override name = 'DivergenceError';
}

function changingTensors(prefix: string, module: Module): Record<string, Parameter> {
  const changing = module.namedTensors().filter(([, tensor]) => tensor.requiresGrad || tensor.isBuffer);
  return Object.fromEntries(changing.map(([name, tensor]) => [`${prefix}.${name}`, tensor]));
}

class Loop {
  private readonly settings: RunSettings;
  private readonly phases: PlannedPhase[];
  private readonly communicator: Communicator;
  private readonly generators: RandomStream[];
  private readonly weigh: (batch: Batch) => number;
  private readonly validator?: Validator;
  private readonly pace = new Pace();
  private state: Omit<CheckpointState, 'processes'>;
  private active?: { optimizer: AdamW; step: Step };
  /** Where the data stood before the batches that no step has used yet. */
  private dataState: unknown;
  /** How many of the evenly spaced validations have come due. */
  private validated = 0;
  /** When the run would have started if it had never been interrupted, in seconds. */
  private origin = 0;

  constructor(
    private readonly task: TrainingTask,
    private readonly options: TrainingOptions,
  ) {
    this.settings = resolveRunSettings(options);
    this.phases = planPhases(task);
    this.communicator = options.communicator ?? singleProcess;
    this.generators = [...new Set([defaultGenerator(), ...(task.generators ?? [])])];
    this.weigh = task.weigh ?? (() => 1);
    const settings = { ...task.settings, ...this.settings };
    this.state = { settings, step: 0, seconds: 0, phase: 0, losses: {}, validation: [] };
    if (!task.validation?.length) return;
    const { validations = 4, validationShare = Infinity } = options;
    const { steps = Infinity, minutes = Infinity, gradientAccumulation } = this.settings;
    const share = validationShare / (validations + 1);
    this.validator = makeValidator({
      backend: options.backend ?? defaultBackend(),
      communicator: this.communicator,
      module: task.module,
      loss: task.validationLoss ?? this.phases[this.phases.length - 1].loss,
      batches: task.validation,
      generators: this.generators,
      weigh: this.weigh,
      // Scoring a batch takes less than training on it.
      limit: { batches: share * steps * gradientAccumulation, seconds: share * 60 * minutes },
    });
  }

  async toEnd(): Promise<TrainingResult> {
    const { checkpoint, signal, validations = 4 } = this.options;
    if (checkpoint) checkCheckpointPath(checkpoint);
    await (checkpoint?.resume ? this.restore(checkpoint.path) : this.begin());
    this.origin = performance.now() / 1000 - this.state.seconds;
    let savedAt = this.state.seconds;
    let batches = await this.fetch();
    for (;;) {
      // A signal handler runs only when the event loop turns. All processes then go by the clock of the first.
      await setImmediate();
      const clock = this.communicator.rank === 0 ? this.clock() : 0;
      const agreed = Float64Array.of(clock, signal?.aborted ? 1 : 0);
      await this.communicator.sum(agreed);
      this.state.seconds = agreed[0];
      const stop = this.progress() >= 1 || agreed[1] > 0;
      const due = Math.floor(this.progress() * validations);
      if (this.state.validation.at(-1)?.step !== this.state.step && (due > this.validated || this.state.step === 0)) {
        await this.validate();
      }
      this.validated = due;
      const isSaving = checkpoint && (stop || this.state.seconds - savedAt >= (checkpoint.everySeconds ?? 60));
      if (stop || isSaving) this.checkWeights();
      if (isSaving) {
        await this.save(checkpoint.path);
        savedAt = this.state.seconds;
      }
      if (stop) break;
      batches = await this.advance(batches);
    }
    const { step: steps, seconds, losses, validation } = this.state;
    return { interrupted: this.progress() < 1, steps, seconds, losses, validation };
  }

  async dispose(): Promise<void> {
    await this.leavePhase();
    await this.validator?.dispose();
  }

  private clock(): number {
    return performance.now() / 1000 - this.origin;
  }

  private progress(seconds = this.state.seconds): number {
    const { steps, minutes = 0 } = this.settings;
    if (this.state.step === 0) return 0;
    return Math.min(1, steps ? this.state.step / steps : seconds / (60 * minutes));
  }

  /** Makes the initial values in a fixed order, and gives every process those of the first. */
  private async begin(): Promise<void> {
    const tensors = Object.values(changingTensors('module', this.task.module));
    for (const tensor of tensors) {
      const values = tensor.read();
      if (this.communicator.size === 1 || tensor.dtype !== 'float32') continue;
      const data = this.communicator.rank === 0 ? Float32Array.from(values) : new Float32Array(values.length);
      await this.communicator.sum(data);
      tensor.load({ data, shape: tensor.shape });
    }
    await this.enterPhase(0);
  }

  private async restore(path: string): Promise<void> {
    const checkpoint = openCheckpoint(path);
    checkSettings(checkpoint, this.state.settings);
    const { processes, ...state } = checkpoint.state;
    const own = processes[this.communicator.rank] as ProcessState | undefined;
    if (own?.generators.length !== this.generators.length || state.phase >= this.phases.length) {
      throw new FileError(path, 'was made for a task with other generators or phases. Start a new run.');
    }
    const steps = await gatherJson(this.communicator, state.step);
    if (steps.some((step) => step !== state.step)) {
      throw new FileError(path, 'is not the same for all processes. Put it on a disk that they share.');
    }
    await this.enterPhase(state.phase);
    restoreTensors(checkpoint, this.tensors());
    this.state = state;
    this.validated = Math.floor(this.progress() * (this.options.validations ?? 4));
    await this.task.data.setState?.(own.data);
    this.generators.forEach((generator, index) => generator.setState(own.generators[index]));
  }

  private async save(path: string): Promise<void> {
    const own = { generators: this.generators.map((generator) => generator.getState()), data: this.dataState };
    const processes = await gatherJson<ProcessState>(this.communicator, own);
    if (this.communicator.rank === 0) saveCheckpoint(path, { ...this.state, processes }, this.tensors());
  }

  private tensors(): Record<string, Parameter> {
    const optimizer = this.active && changingTensors('optimizer', this.active.optimizer);
    return { ...changingTensors('module', this.task.module), ...optimizer };
  }

  private async validate(): Promise<void> {
    if (this.validator) this.state.validation.push({ step: this.state.step, losses: await this.validator.run() });
  }

  private async enterPhase(index: number): Promise<Step> {
    if (this.active && this.state.phase === index) return this.active.step;
    await this.leavePhase();
    const { loss, parameters } = this.phases[index];
    const { learningRateScale } = this.task;
    const optimizer = new AdamW({ parameters, learningRateScale, ...this.settings.optimizer });
    const parts = { backend: this.options.backend ?? defaultBackend(), loss, parameters, optimizer };
    const isOneBatch = this.settings.gradientAccumulation * this.communicator.size === 1;
    const step = isOneBatch ? fusedStep(parts) : averagingStep(parts, this.communicator, this.weigh);
    this.active = { optimizer, step };
    this.state.phase = index;
    return step;
  }

  private async leavePhase(): Promise<void> {
    await this.active?.step.dispose();
    this.active?.optimizer.dispose();
    this.active = undefined;
  }

  private async fetch(): Promise<Batch[]> {
    this.dataState = structuredClone(this.task.data.getState?.());
    const batches: Batch[] = [];
    while (batches.length < this.settings.gradientAccumulation) batches.push(await this.task.data.next());
    return batches;
  }

  /** Runs one step on `batches`, and returns the next ones, which are prepared while the backend leaves the thread free. */
  private async advance(batches: Batch[]): Promise<Batch[]> {
    const started = this.clock();
    const overall = this.progress();
    const index = this.phases.findIndex(({ end }) => overall < end);
    const { name: phase, start, end, learningRateScale } = this.phases[index];
    const progress = (overall - start) / (end - start);
    const { steps, minutes = 0, learningRate: peak, schedule } = this.settings;
    const learningRate = peak * learningRateScale * scheduleFactor(progress, schedule);
    const step = await this.enterPhase(index);
    const running = step.run(batches, { learningRate, progress });
    const fetching = this.fetch();
    await Promise.allSettled([running, fetching]);
    const { losses, gradientNorm } = await running;
    this.checkStep(losses.loss, gradientNorm);
    this.state.step++;
    this.state.losses = losses;

    const { countItems = (batch: Batch): number => Object.values(batch)[0].shape[0] ?? 1 } = this.task;
    const items = Float64Array.of(batches.reduce((total, batch) => total + countItems(batch), 0));
    await this.communicator.sum(items);
    const seconds = this.clock();
    this.pace.record(items[0], seconds - started);
    this.options.onProgress?.({
      step: this.state.step,
      progress: this.progress(seconds),
      phase,
      losses,
      validation: this.state.validation.at(-1)?.losses,
      gradientNorm,
      learningRate,
      itemsPerSecond: this.pace.itemsPerSecond,
      seconds,
      secondsLeft: steps ? (steps - this.state.step) * this.pace.secondsPerStep : Math.max(0, 60 * minutes - seconds),
    });
    return fetching;
  }

  private checkStep(loss: number, gradientNorm: number): void {
    if (Number.isFinite(loss) && Number.isFinite(gradientNorm)) return;
    const found = `the loss is ${loss} and the gradient norm is ${gradientNorm}`;
    if (this.state.step > 0) throw this.divergence(this.state.step + 1, found);
    throw new DivergenceError(
      `Training cannot start: before any update, ${found}. Check the model's weights, the data and the loss's settings.`,
    );
  }

  /** An update can overflow although its loss was finite, and such weights must not replace a checkpoint or end a run. */
  private checkWeights(): void {
    const trained = this.task.module.parameters().filter(({ requiresGrad }) => requiresGrad);
    if (this.state.step === 0 || trained.every((weight) => weight.read().every(Number.isFinite))) return;
    throw this.divergence(this.state.step, 'some weights are not finite');
  }

  private divergence(step: number, found: string): DivergenceError {
    const path = this.options.checkpoint?.path;
    return new DivergenceError(
      `Training diverged at step ${step}: ${found}. ` +
        (path && existsSync(path) ? `The last checkpoint, ${path}, is unharmed. ` : '') +
        'Start again with a lower learning rate.',
    );
  }
}

/**
 * Trains `task.module` in place with AdamW. A step (forward, backward, clipping, update) is one run of one compiled
 * program; with gradient accumulation or several processes, gradients and update are a program each.
 * With `steps` and seeded generators, a resumed run equals one that was never interrupted.
 *
 * @throws {@link DivergenceError} if a loss or gradient is not finite.
 */
export async function train<Input extends string>(
  task: TrainingTask<Input>,
  options: TrainingOptions,
): Promise<TrainingResult> {
  const loop = new Loop(task as TrainingTask, options);
  try {
    return await loop.toEnd();
  } finally {
    await loop.dispose();
  }
}
