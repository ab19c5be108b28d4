import { SgError } from '@sg/foundation';
import type { ImageMeasures, ImageTrainingConfig } from '@sg/train';
import { Option, type Command } from 'commander';
import { interruptibly } from '../interrupt';
import { classifierFile } from '../model-folder';
import {
  deviceOption,
  jsonOption,
  listOf,
  numberParser,
  overwriteOption,
  positiveInteger,
  positiveNumber,
  useDevice,
  wholeNumber,
} from '../options';
import { percent, printNote, printResult, type Terminal } from '../terminal';

interface TrainImageFlags extends ImageTrainingConfig {
  model: string;
  data: string;
  out: string;
  config?: string;
  resume?: boolean;
  overwrite?: boolean;
  device?: string;
  json?: boolean;
}

const RECOGNISABLE_MS_SSIM = 0.5;

const share = numberParser('a share from 0 to 1', (value) => value >= 0 && value <= 1);

/** A flag replaces the file's value, and also that of its alternative. */
function overlay(file: ImageTrainingConfig, flags: ImageTrainingConfig): ImageTrainingConfig {
  const merged = { ...file };
  for (const pair of [
    ['steps', 'minutes'],
    ['meanStd', 'alpha'],
  ] as const) {
    if (pair.some((key) => flags[key] !== undefined)) for (const key of pair) delete merged[key];
  }
  return { ...merged, ...flags };
}

function describe({
  pictures,
  labels,
  cleanAccuracy,
  accuracy,
  meanStd,
  hidden,
  nearlyClean,
  msSsim,
}: ImageMeasures): string[] {
  return [
    labels === 'data'
      ? `Accuracy on ${pictures} held-out pictures: ${percent(accuracy)} protected, ${percent(cleanAccuracy)} clean.`
      : `The classifier keeps its answer for ${percent(accuracy)} of ${pictures} held-out pictures.`,
    `Mean std ${meanStd.toFixed(3)}, MS-SSIM ${msSsim.toFixed(3)}; ${percent(hidden)} of the values are hidden, and ${percent(nearlyClean)} are sent almost without noise.`,
    ...(msSsim > RECOGNISABLE_MS_SSIM
      ? ['At this MS-SSIM, expect that anyone can recognise the protected pictures. Look at the contact sheet.']
      : []),
  ];
}

async function trainImage(terminal: Terminal, options: TrainImageFlags): Promise<void> {
  const { model, data, out, config, resume, overwrite, device, json, ...flags } = options;
  const { connectMpi, ProgressBar, readImageTrainingConfig, trainImageTransform } = await import('@sg/train');
  const settings = overlay(config === undefined ? {} : readImageTrainingConfig(config), flags);
  const [backend, communicator] = [await useDevice({ device }), await connectMpi()];
  const isFirst = (communicator?.rank ?? 0) === 0;
  const classifier = await classifierFile(terminal, model);
  const bar = new ProgressBar({ unit: 'pictures', stream: terminal.stderr });
  const onNotice = (message: string): void => printNote(terminal, message);
  const controls = { backend, communicator, onNotice, onProgress: isFirst ? bar.update : undefined };
  const result = await interruptibly(terminal, (signal) =>
    trainImageTransform(classifier, data, { ...settings, ...controls, out, resume, overwrite, signal }),
  ).finally(() => bar.finish());
  communicator?.close();
  if (!isFirst) return;
  const { measures, contactSheet, steps, seconds, skipped } = result;
  if (!measures)
    throw new SgError(`Stopped after ${steps} steps, with a checkpoint in ${out}. Add --resume to continue.`);
  printNote(terminal, `Keep ${contactSheet} private: it shows clean pictures beside protected ones.`);
  const lines = [
    `Saved the transform in ${out}, after ${steps} steps.`,
    ...describe(measures),
    'Even a low MS-SSIM is no proof of privacy. Run "sg audit" to measure what a denoiser recovers.',
  ];
  const summary = { out, steps, seconds, measures, contactSheet, skipped: skipped.map(({ file }) => file) };
  printResult(terminal, { json }, summary, lines.join('\n'));
}

export function addTrainImage(train: Command, terminal: Terminal): void {
  train
    .command('image')
    .description('train a transform for an image classifier')
    .requiredOption('--model <path>', 'an ONNX file, a TensorFlow.js model.json, or hf:owner/name of an ONNX export')
    .requiredOption(
      '--data <path>',
      'a folder of pictures (one subfolder a class, or no labels), or an IDX or CIFAR file',
    )
    .requiredOption('--out <dir>', 'the folder for the transform')
    .addOption(
      new Option('--layer <name>', 'the kind of transform (default: cloak)').choices(['cloak', 'patch', 'frequency']),
    )
    .option(
      '--mean <values...>',
      "what the classifier subtracts from pixels of 0 to 1 (default: ImageNet's; 0 for grey)",
      listOf(numberParser('a number', () => true)),
    )
    .option(
      '--std <values...>',
      "what it then divides them by (default: ImageNet's; 1 for grey)",
      listOf(positiveNumber),
    )
    .option('--size <values...>', 'height and width, for a model that leaves them free', listOf(positiveInteger))
    .option(
      '--mean-std <std>',
      "the mean strength of the noise, in the classifier's units (default: 0.5)",
      positiveNumber,
    )
    .addOption(
      new Option('--alpha <share>', 'use the Cloak loss, with this weight on the noise')
        .argParser(share)
        .conflicts('meanStd'),
    )
    .option('--two-step', 'learn the noise, then hide the noisiest values and tune the means')
    .option('--mask <share>', 'the share of the values to hide (default: 0.25 with --two-step)', share)
    .addOption(
      new Option('--labels <source>', "keep the data's labels, or the model's own answers").choices(['data', 'model']),
    )
    .option('--config <file>', 'a JSON file of settings; flags win over it')
    .option('--steps <n>', 'the number of steps (default: 1500)', positiveInteger)
    .addOption(new Option('--minutes <m>', 'the time to train for').argParser(positiveNumber).conflicts('steps'))
    .option('--seed <n>', 'make the run reproducible', wholeNumber)
    .option('--resume', 'continue from the checkpoint in --out')
    .addOption(overwriteOption())
    .addOption(deviceOption())
    .addOption(jsonOption())
    .action((options: TrainImageFlags) => trainImage(terminal, options));
}
