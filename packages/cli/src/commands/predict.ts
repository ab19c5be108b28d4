import { SgError } from '@sg/foundation';
import { Option, type Command } from 'commander';
import { isImageModel } from '../hosted-model';
import { interruptibly } from '../interrupt';
import { deviceOption, jsonOption, listOf, numberParser, positiveInteger, positiveNumber, useDevice } from '../options';
import { printResult, type Terminal } from '../terminal';
import { addTextInputOptions, textInputOptions, type TextInputFlags } from '../text-input-options';
import { predictImages, type PredictImageFlags } from './predict-images';
import { predictText, type PredictTextFlags } from './predict-text';
import { describePredictions } from './predictions';

interface Flags extends PredictTextFlags, Partial<Omit<PredictImageFlags, 'model'>>, TextInputFlags {
  device?: string;
  json?: boolean;
}

const SOURCES = ['text', 'input', 'embeddings', 'images'] as const;
const GROUPS = { text: 'For text:', image: 'For images:' };

async function predict(terminal: Terminal, flags: Flags, command: Command): Promise<void> {
  const { images } = flags;
  if (SOURCES.filter((name) => flags[name] !== undefined).length !== 1)
    command.error('error: give one of --text, --input, --embeddings and --images.');
  const misplaced = command.options.find(
    (option) =>
      option.helpGroupHeading === (images === undefined ? GROUPS.image : GROUPS.text) &&
      command.getOptionValue(option.attributeName()) !== undefined,
  );
  if (misplaced)
    command.error(`error: ${misplaced.long} is for ${images === undefined ? '--images' : 'text'}. Leave it out.`);
  if ((await isImageModel(terminal, flags.model)) !== (images !== undefined)) {
    const advice =
      images === undefined
        ? 'an image classifier. Give --images'
        : 'no image classifier. Give --text, --input or --embeddings';
    command.error(`error: ${flags.model} is ${advice}.`);
  }
  await useDevice(flags);
  const predictions = await interruptibly(terminal, (signal) =>
    (images === undefined
      ? predictText(terminal, flags, textInputOptions(terminal, flags), signal)
      : predictImages(terminal, { ...flags, images }, signal)
    ).catch((error: unknown) => {
      throw signal.aborted ? new SgError('Stopped, and printed no result.') : error;
    }),
  );
  printResult(terminal, flags, predictions, describePredictions(predictions));
}

export function addPredict(program: Command, terminal: Terminal): void {
  const command = program
    .command('predict')
    .description("classify or embed protected input, as the model's host would, or plain input to compare")
    .requiredOption('--model <dir>', 'a classifier or an embedding model: a folder, an ONNX file, or hf:owner/name')
    .option('--text <string>', 'one text, as it is')
    .option('--input <path>', 'a file of texts, as they are')
    .option('--embeddings <file>', 'texts that "sg protect" wrote')
    .option('--images <path>', 'a file or folder that "sg protect" wrote, or plain images')
    .addOption(deviceOption())
    .addOption(jsonOption())
    .helpOption('-h, --help')
    .optionsGroup(GROUPS.text)
    .addOption(new Option('--truncate', 'read only the start of a text that is too long').conflicts('embeddings'));
  addTextInputOptions(command)
    .optionsGroup(GROUPS.image)
    .option(
      '--mean <values...>',
      'for plain images, as in "sg train image"',
      listOf(numberParser('a number', () => true)),
    )
    .option('--std <values...>', 'for plain images, as in "sg train image"', listOf(positiveNumber))
    .option('--size <values...>', 'height and width, for a model that leaves them free', listOf(positiveInteger))
    .action((flags: Flags) => predict(terminal, flags, command));
}
