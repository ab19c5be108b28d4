import type { LookupMeasures, TextMeasures, TextTrainingResult } from '@sg/train';
import { Option, type Command } from 'commander';
import { numberParser, positiveInteger, positiveNumber } from '../options';
import { percent, printNote, type Terminal } from '../terminal';
import { addTextInputOptions, textInputOptions, type TextInputFlags } from '../text-input-options';
import { addTrainOptions, runSettingsOf, runTrainCommand, type TrainFlags } from './train-run';
import { describeAgreement, trainSelect } from './train-select';

const RECOMPUTE = { auto: 'auto', on: true, off: false } as const;

interface TrainTextFlags extends TrainFlags, TextInputFlags {
  data?: string[];
  recipe?: string;
  bits?: number;
  bitsShare?: number;
  peakBits?: number;
  contextLength?: number;
  recompute?: keyof typeof RECOMPUTE;
}

function describeAccuracy({ records, promptTokens, cleanAccuracy, accuracy }: TextMeasures): string {
  return `Next-token accuracy after ${records} held-out prompts of ${promptTokens} tokens: ${percent(accuracy)} protected, ${percent(cleanAccuracy)} clean.`;
}

function describeLookups({ nnFr, cosineNnFr, ttr100, cosineTtr100, lookups }: LookupMeasures): string[] {
  const lines = [];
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

function describe({ measures, predictorMeasures }: TextTrainingResult): string[] {
  if (measures) return [describeAccuracy(measures), ...describeLookups(measures)];
  if (predictorMeasures) return [describeAgreement(predictorMeasures), ...describeLookups(predictorMeasures)];
  return ['Nothing was measured, since too little text was held out.'];
}

async function trainText(terminal: Terminal, flags: TrainTextFlags): Promise<void> {
  const { model, data, out, recipe, bits, bitsShare, peakBits, contextLength } = flags;
  const recompute = flags.recompute && RECOMPUTE[flags.recompute];
  const { onWarning: _printed, ...reading } = textInputOptions(terminal, flags);
  const overrides = { ...runSettingsOf(flags), recipe, bits, bitsShare, peakBits, contextLength, recompute };
  const onWarning = (message: string): void => printNote(terminal, message);
  const config =
    flags.config === undefined
      ? overrides
      : (await import('@sg/train')).readTextTrainingConfig(flags.config, { overrides, onWarning });
  const { recipe: chosen, ...settings } = config;
  if (chosen === 'select') return trainSelect(terminal, flags, { ...settings, data, reading });
  return runTrainCommand<TextTrainingResult>(terminal, flags, {
    unit: 'tokens',
    async train(options) {
      return (await import('@sg/train')).trainTextTransform(model, { ...config, ...options, data, reading });
    },
    report(result) {
      const { recipe, steps, measures = result.predictorMeasures, validation, memory, adapter } = result;
      return {
        summary: { recipe, measures, validation, memory, adapter },
        lines: [
          `Saved the transform in ${out}, after ${steps} steps of the recipe "${recipe}".`,
          ...(adapter ? [`The host must load the LoRA adapter in ${adapter}.`] : []),
          ...describe(result),
          'These are no measure of privacy: other attacks can read more. Run "sg audit" to see how much, and use "sg hide" for secrets.',
        ],
      };
    },
  });
}

export function addTrainText(train: Command, terminal: Terminal): void {
  const command = train
    .command('text')
    .description('train a transform for a language model, a text classifier or an embedding model')
    .requiredOption('--model <dir>', 'a Hugging Face model folder, or hf:owner/name')
    .option('--data <files...>', 'text, JSON, CSV, Parquet or xlsx (default: text that a language model writes)')
    .requiredOption('--out <dir>', 'the folder for the transform')
    .option('--recipe <name>', 'reference, select, budget or custom (default: reference)')
    .option(
      '--bits <n>',
      'budget, select: the most bits that pass for a token, on average (budget: 2.3)',
      positiveNumber,
    )
    .addOption(
      new Option('--bits-share <share>', "select: the most bits that pass, as a share of the text's (default: 0.5)")
        .argParser(numberParser('a share above 0, up to 1', (value) => value > 0 && value <= 1))
        .conflicts('bits'),
    )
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
