import type { ImageMeasures, ImageTrainingConfig, ImageTrainingResult } from '@sg/train';
import { Option, type Command } from 'commander';
import { listOf, numberParser, positiveInteger, positiveNumber } from '../options';
import { percent, type Terminal } from '../terminal';
import { addTrainOptions, runSettingsOf, runTrainCommand, type TrainFlags } from './train-run';

interface TrainImageFlags extends TrainFlags, ImageTrainingConfig {
  data: string;
}

const RECOGNISABLE_MS_SSIM = 0.5;

const share = numberParser('a share from 0 to 1', (value) => value >= 0 && value <= 1);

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
      ? `Accuracy on ${pictures} held-out images: ${percent(accuracy)} protected, ${percent(cleanAccuracy)} clean.`
      : `The classifier keeps its answer for ${percent(accuracy)} of ${pictures} held-out images.`,
    `Mean std ${meanStd.toFixed(3)}, MS-SSIM ${msSsim.toFixed(3)}; ${percent(hidden)} of the values are hidden, and ${percent(nearlyClean)} are sent almost without noise.`,
    ...(msSsim > RECOGNISABLE_MS_SSIM
      ? ['At this MS-SSIM, expect that anyone can recognise the protected images. Look at the contact sheet.']
      : []),
  ];
}

function trainImage(terminal: Terminal, flags: TrainImageFlags): Promise<void> {
  const { model, data, out, layer, mean, std, size, meanStd, alpha, denoiserWeight, twoStep, mask, sealMask, labels } =
    flags;
  return runTrainCommand<ImageTrainingResult>(terminal, flags, {
    unit: 'images',
    async train(options) {
      const { readImageTrainingConfig, trainImageTransform } = await import('@sg/train');
      const overrides = {
        ...runSettingsOf(flags),
        layer,
        mean,
        std,
        size,
        meanStd,
        alpha,
        denoiserWeight,
        twoStep,
        mask,
        sealMask,
        labels,
      };
      const config =
        flags.config === undefined
          ? overrides
          : readImageTrainingConfig(flags.config, { overrides, onWarning: options.onNotice });
      return trainImageTransform(model, data, { ...config, ...options });
    },
    report: ({ steps, measures, validation, memory, contactSheet, skipped }) => ({
      summary: { measures, validation, memory, contactSheet, skipped: skipped.map(({ file }) => file) },
      note: `Keep ${contactSheet} private: it shows clean images beside protected ones.`,
      lines: [
        `Saved the transform in ${out}, after ${steps} steps.`,
        ...(measures ? describe(measures) : []),
        'Even a low MS-SSIM is no proof of privacy. Run "sg audit" to measure what a denoiser recovers.',
      ],
    }),
  });
}

export function addTrainImage(train: Command, terminal: Terminal): void {
  const command = train
    .command('image')
    .description('train a transform for an image classifier')
    .requiredOption(
      '--model <path>',
      'a ViT or ResNet (a folder, or hf:owner/name), an ONNX file, or a TensorFlow.js model.json',
    )
    .requiredOption(
      '--data <path>',
      'a folder of images (one subfolder a class, or no labels), or an IDX or CIFAR file',
    )
    .requiredOption('--out <dir>', 'the folder for the transform')
    .addOption(
      new Option('--layer <name>', 'the kind of transform (default: cloak)').choices(['cloak', 'patch', 'frequency']),
    )
    .option(
      '--mean <values...>',
      "what the classifier subtracts from pixels of 0 to 1 (default: its preprocessor's, or ImageNet's)",
      listOf(numberParser('a number', () => true)),
    )
    .option('--std <values...>', 'what it then divides them by (default: likewise)', listOf(positiveNumber))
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
    .addOption(
      new Option('--denoiser-weight <weight>', 'for patch and frequency: train against a denoiser; more hides more')
        .argParser(positiveNumber)
        .conflicts(['meanStd', 'alpha']),
    )
    .option('--two-step', 'learn the noise, then hide the noisiest values and tune the means')
    .option('--mask <share>', 'the share of the values to hide (default: 0.25 with --two-step)', share)
    .option('--seal-mask', 'for patch and frequency: the hidden values have no effect on what is sent')
    .addOption(
      new Option('--labels <source>', "keep the data's labels, or the model's own answers").choices(['data', 'model']),
    );
  addTrainOptions(command, { steps: '1500', batch: '32, or 8 for large images' }).action((flags: TrainImageFlags) =>
    trainImage(terminal, flags),
  );
}
