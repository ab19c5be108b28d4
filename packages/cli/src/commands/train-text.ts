import { SgError } from '@sg/foundation';
import type { TextMeasures } from '@sg/train';
import { Option, type Command } from 'commander';
import { withHeartbeat } from '../heartbeat';
import { interruptibly } from '../interrupt';
import { modelFolder } from '../model-folder';
import {
  deviceOption,
  jsonOption,
  overwriteOption,
  positiveInteger,
  positiveNumber,
  useDevice,
  wholeNumber,
} from '../options';
import { percent, printNote, printResult, type Terminal } from '../terminal';
import { addTextInputOptions, textInputOptions, type TextInputFlags } from '../text-input-options';

const RECOMPUTE = { auto: 'auto', on: true, off: false } as const;

interface TrainTextFlags extends TextInputFlags {
  model: string;
  data?: string[];
  out: string;
  config?: string;
  recipe?: string;
  bits?: number;
  peakBits?: number;
  steps?: number;
  minutes?: number;
  seed?: number;
  batchSize?: number;
  contextLength?: number;
  gradientAccumulation?: number;
  recompute?: keyof typeof RECOMPUTE;
  memoryLimit?: number;
  resume?: boolean;
  overwrite?: boolean;
  device?: string;
  json?: boolean;
}

function describe(measures: TextMeasures): string[] {
  const { records, promptTokens, cleanAccuracy, accuracy, nnFr, cosineNnFr, ttr100, cosineTtr100, lookups } = measures;
  const lines = [
    `Next-token accuracy after ${records} held-out prompts of ${promptTokens} tokens: ${percent(accuracy)} protected, ${percent(cleanAccuracy)} clean.`,
  ];
  if (lookups) {
    const [[name, best], ...others] = Object.entries(lookups).sort(([, a], [, b]) => b - a);
    const rest = others.map(([other, share]) => `${other}: ${percent(share)}`).join(', ');
    lines.push(`The best cheap attack, a ${name} lookup, reads ${percent(best)} of the tokens (${rest}).`);
  }
  lines.push(
    `A plain lookup misreads ${percent(nnFr)} of the tokens by distance and ${percent(cosineNnFr)} by cosine (NN-FR).`,
  );
  if (ttr100 !== undefined && cosineTtr100 !== undefined) {
    lines.push(
      `The true token is outside its nearest 100 for ${percent(ttr100)} and ${percent(cosineTtr100)} (TTR-100).`,
    );
  }
  return lines;
}

async function trainText(
  terminal: Terminal,
  flags: TrainTextFlags,
  onActivity: (activity: string) => void,
): Promise<void> {
  const { data, out, resume, overwrite, recipe, steps, minutes, seed, batchSize, contextLength, gradientAccumulation } =
    flags;
  const overrides = {
    recipe,
    bits: flags.bits,
    peakBits: flags.peakBits,
    steps,
    minutes,
    seed,
    batchSize,
    contextLength,
    gradientAccumulation,
    recompute: flags.recompute && RECOMPUTE[flags.recompute],
    memoryLimit: flags.memoryLimit,
  };
  onActivity('Starting');
  const { connectMpi, ProgressBar, readTextTrainingConfig, trainTextTransform } = await import('@sg/train');
  const [backend, communicator] = [await useDevice(flags), await connectMpi()];
  const isFirst = (communicator?.rank ?? 0) === 0;
  const bar = new ProgressBar({ unit: 'tokens', stream: terminal.stderr });
  const onNotice = (message: string): void => {
    bar.finish();
    if (isFirst) printNote(terminal, message);
  };
  const announce = (activity: string): void => {
    bar.finish();
    onActivity(activity);
  };
  const { onWarning: _printed, ...reading } = textInputOptions(terminal, flags);
  const config =
    flags.config === undefined ? overrides : readTextTrainingConfig(flags.config, { overrides, onWarning: onNotice });
  onActivity(isFirst ? 'Fetching the model' : '');
  const model = await modelFolder(terminal, flags.model);
  const controls = {
    backend,
    communicator,
    onNotice,
    ...(isFirst && { onProgress: bar.update, onActivity: announce }),
  };
  const result = await interruptibly(terminal, (signal) =>
    trainTextTransform(model, { ...config, ...controls, data, reading, out, resume, overwrite, signal }),
  ).finally(() => bar.finish());
  communicator?.close();
  if (!isFirst) return;
  if (result.interrupted) {
    throw new SgError(`Stopped after ${result.steps} steps, with a checkpoint in ${out}. Add --resume to continue.`);
  }
  const { measures, adapter, seconds, validation, memory } = result;
  const lines = [
    `Saved the transform in ${out}, after ${result.steps} steps of the recipe "${result.recipe}".`,
    ...(adapter ? [`The host must load the LoRA adapter in ${adapter}.`] : []),
    ...(measures ? describe(measures) : []),
    'These are no measure of privacy: other attacks can read more. Run "sg audit" to see how much, and use "sg hide" for secrets.',
  ];
  const summary = { out, recipe: result.recipe, steps: result.steps, seconds, measures, validation, memory, adapter };
  printResult(terminal, flags, summary, lines.join('\n'));
}

export function addTrainText(train: Command, terminal: Terminal): void {
  const command = train
    .command('text')
    .description('train a transform for a causal language model')
    .requiredOption('--model <dir>', 'a Hugging Face model folder, or hf:owner/name')
    .option('--data <files...>', 'plain text, JSON Lines or CSV (default: text sampled from the model)')
    .requiredOption('--out <dir>', 'the folder for the transform')
    .option('--recipe <name>', 'reference, budget or custom (default: reference)')
    .option('--bits <n>', 'budget: the most bits that pass for a token, on average (default: 2.3)', positiveNumber)
    .option('--peak-bits <n>', 'budget: the most bits for any one token; as --bits spreads them evenly', positiveNumber)
    .option('--config <file>', 'a JSON file of settings; flags win over it')
    .option('--steps <n>', "the number of steps (default: the recipe's)", positiveInteger)
    .addOption(new Option('--minutes <m>', 'the time to train for').argParser(positiveNumber).conflicts('steps'))
    .option('--context-length <n>', 'the tokens in a training window (default: by recipe and model)', positiveInteger)
    .option('--batch-size <n>', 'the windows in a batch (default: by recipe)', positiveInteger)
    .option('--gradient-accumulation <n>', 'the batches in a step (default: 1)', positiveInteger)
    .addOption(
      new Option('--recompute <when>', 'trade time for memory (default: auto, when the run would not fit)').choices(
        Object.keys(RECOMPUTE),
      ),
    )
    .option('--memory-limit <gb>', 'the memory that a process may use (default: what is free)', positiveNumber)
    .option('--seed <n>', 'make the run reproducible', wholeNumber)
    .option('--resume', 'continue from the checkpoint in --out');
  addTextInputOptions(command)
    .addOption(overwriteOption())
    .addOption(deviceOption())
    .addOption(jsonOption())
    .action((flags: TrainTextFlags) =>
      withHeartbeat(terminal, (watched, onActivity) => trainText(watched, flags, onActivity)),
    );
}
