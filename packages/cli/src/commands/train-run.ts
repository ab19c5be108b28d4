import { SgError } from '@sg/foundation';
import type { RunConfig, RunOptions, TrainingResult } from '@sg/train';
import { Option, type Command } from 'commander';
import { showDownloads } from '../download-progress';
import { withHeartbeat } from '../heartbeat';
import { interruptibly } from '../interrupt';
import {
  deviceOption,
  jsonOption,
  overwriteOption,
  positiveInteger,
  positiveNumber,
  useDevice,
  wholeNumber,
} from '../options';
import { printNote, printResult, type Terminal } from '../terminal';

/** The flags of every `sg train` command. */
export interface TrainFlags extends RunConfig {
  model: string;
  out: string;
  config?: string;
  resume?: boolean;
  overwrite?: boolean;
  device?: string;
  json?: boolean;
}

/** What differs from one `sg train` command to another. */
export interface TrainCommand<Result> {
  /** What the progress bar counts. */
  unit: string;
  /** Runs the library's function with `options`. */
  train(options: RunOptions & { onNotice(message: string): void }): Promise<Result>;
  /** What to print after a finished run: the fields of `--json`, the lines for a reader, and any note for stderr. */
  report(result: Result): { summary: object; lines: string[]; note?: string };
}

/** Adds the flags of {@link TrainFlags}, but for `--model` and `--out`. */
export function addTrainOptions(command: Command, defaults: { steps: string; batch: string }): Command {
  return command
    .option('--config <file>', 'a JSON file of settings; flags win over it')
    .option('--steps <n>', `the number of steps (default: ${defaults.steps})`, positiveInteger)
    .addOption(new Option('--minutes <m>', 'the time to train for').argParser(positiveNumber).conflicts('steps'))
    .option('--batch-size <n>', `the examples in a batch (default: ${defaults.batch})`, positiveInteger)
    .option('--gradient-accumulation <n>', 'the batches in a step (default: 1)', positiveInteger)
    .option('--memory-limit <gb>', 'the memory that a process may use (default: what is free)', positiveNumber)
    .option('--seed <n>', 'make the run reproducible', wholeNumber)
    .option('--resume', 'continue from the checkpoint in --out, with its settings')
    .addOption(overwriteOption())
    .addOption(deviceOption())
    .addOption(jsonOption());
}

/** The settings among the flags of every run. */
export function runSettingsOf({
  steps,
  minutes,
  batchSize,
  gradientAccumulation,
  memoryLimit,
  seed,
}: TrainFlags): RunConfig {
  return { steps, minutes, batchSize, gradientAccumulation, memoryLimit, seed };
}

async function train<Result extends TrainingResult>(
  terminal: Terminal,
  flags: TrainFlags,
  command: TrainCommand<Result>,
  nameActivity: (activity: string) => void,
): Promise<Result | undefined> {
  const { out, resume, overwrite } = flags;
  nameActivity('Starting');
  const { connectMpi, ProgressBar } = await import('@sg/train');
  const backend = await useDevice(flags);
  const communicator = await connectMpi();
  const isFirst = (communicator?.rank ?? 0) === 0;
  const bar = new ProgressBar({ unit: command.unit, stream: terminal.stderr });
  const downloads = isFirst && flags.model.startsWith('hf:') ? showDownloads(terminal) : undefined;
  // A download reports its own progress.
  if (!isFirst || downloads) nameActivity('');
  const clearLine = (): void => {
    downloads?.close();
    bar.finish();
  };
  const options = {
    out,
    resume,
    overwrite,
    backend,
    communicator,
    hub: downloads && { onProgress: downloads.onProgress, onWarning: downloads.onWarning },
    onProgress: isFirst ? bar.update : undefined,
    onNotice(message: string): void {
      bar.finish();
      if (isFirst) printNote(terminal, message);
    },
    onActivity(activity: string): void {
      clearLine();
      nameActivity(activity);
    },
  };
  const result = await interruptibly(terminal, (signal) => command.train({ ...options, signal })).finally(clearLine);
  communicator?.close();
  return isFirst ? result : undefined;
}

/** Runs a `sg train` command, alone or under MPI. It shows progress, is never silent for long, and stops at Ctrl-C. */
export async function runTrainCommand<Result extends TrainingResult>(
  terminal: Terminal,
  flags: TrainFlags,
  command: TrainCommand<Result>,
): Promise<void> {
  const result = await withHeartbeat(terminal, (watched, nameActivity) => train(watched, flags, command, nameActivity));
  if (!result) return;
  const { out } = flags;
  const { interrupted, steps, seconds } = result;
  if (interrupted) {
    throw new SgError(`Stopped after ${steps} steps, with a checkpoint in ${out}. Add --resume to continue.`);
  }
  const { summary, lines, note } = command.report(result);
  if (note) printNote(terminal, note);
  printResult(terminal, flags, { out, steps, seconds, ...summary }, lines.join('\n'));
}
