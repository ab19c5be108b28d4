import type { TextMeasures, TextTrainingResult } from '@sg/train';
import { Option, type Command } from 'commander';
import { positiveInteger, positiveNumber } from '../options';
import { percent, type Terminal } from '../terminal';
import { addTextInputOptions, textInputOptions, type TextInputFlags } from '../text-input-options';
import { addTrainOptions, runTrainCommand, type TrainFlags } from './train-run';

const RECOMPUTE = { auto: 'auto', on: true, off: false } as const;

interface TrainTextFlags extends TrainFlags, TextInputFlags {
  data?: string[];
  recipe?: string;
  bits?: number;
  peakBits?: number;
  contextLength?: number;
  recompute?: keyof typeof RECOMPUTE;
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

function trainText(terminal: Terminal, flags: TrainTextFlags): Promise<void> {
  const { model, data, out, recipe, bits, peakBits, contextLength } = flags;
  const recompute = flags.recompute && RECOMPUTE[flags.recompute];
  const { onWarning: _printed, ...reading } = textInputOptions(terminal, flags);
  return runTrainCommand<TextTrainingResult>(terminal, flags, {
    unit: 'tokens',
    async train(options, settings) {
      const { readTextTrainingConfig, trainTextTransform } = await import('@sg/train');
      const overrides = { ...settings, recipe, bits, peakBits, contextLength, recompute };
      const config =
        flags.config === undefined
          ? overrides
          : readTextTrainingConfig(flags.config, { overrides, onWarning: options.onNotice });
      return trainTextTransform(model, { ...config, ...options, data, reading });
    },
    report: ({ recipe, steps, measures, validation, memory, adapter }) => ({
      summary: { recipe, measures, validation, memory, adapter },
      lines: [
        `Saved the transform in ${out}, after ${steps} steps of the recipe "${recipe}".`,
        ...(adapter ? [`The host must load the LoRA adapter in ${adapter}.`] : []),
        ...(measures ? describe(measures) : ['Nothing was measured, since too little text was held out.']),
        'These are no measure of privacy: other attacks can read more. Run "sg audit" to see how much, and use "sg hide" for secrets.',
      ],
    }),
  });
}

export function addTrainText(train: Command, terminal: Terminal): void {
  const command = train
    .command('text')
    .description('train a transform for a causal language model')
    .requiredOption('--model <dir>', 'a Hugging Face model folder, or hf:owner/name')
    .option('--data <files...>', 'text, JSON, CSV, Parquet or xlsx (default: text sampled from the model)')
    .requiredOption('--out <dir>', 'the folder for the transform')
    .option('--recipe <name>', 'reference, budget or custom (default: reference)')
    .option('--bits <n>', 'budget: the most bits that pass for a token, on average (default: 2.3)', positiveNumber)
    .option('--peak-bits <n>', 'budget: the most bits for any one token; as --bits spreads them evenly', positiveNumber)
    .option('--context-length <n>', 'the tokens in a training window (default: by recipe and model)', positiveInteger)
    .addOption(
      new Option('--recompute <when>', 'trade time for memory (default: auto, when the run would not fit)').choices(
        Object.keys(RECOMPUTE),
      ),
    );
  addTrainOptions(addTextInputOptions(command), { steps: "the recipe's", batch: "the recipe's" }).action(
    (flags: TrainTextFlags) => trainText(terminal, flags),
  );
}
