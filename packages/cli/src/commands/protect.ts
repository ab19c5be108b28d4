import { join } from 'node:path';
import { readJsonFile } from '@sg/foundation/node';
import { Option, type Command } from 'commander';
import { addHideOptions, givenHideFlag } from '../hide-options';
import { deviceOption, jsonOption, overwriteOption, useDevice } from '../options';
import type { Terminal } from '../terminal';
import { addTextInputOptions, TEXT_FORMATS, textInputOptions, type TextInputFlags } from '../text-input-options';
import { protectImage, type ProtectImageFlags } from './protect-image';
import { protectText, type ProtectTextFlags } from './protect-text';

interface ProtectFlags extends ProtectTextFlags, Omit<TextInputFlags, 'format'> {
  format?: TextInputFlags['format'] | ProtectImageFlags['format'];
  device?: string;
}

/** Only a language model's replies can hold pseudonyms to restore. */
function hasReplies(transform: string): boolean {
  const { kind, training } = readJsonFile(join(transform, 'transform.json')) as {
    kind: string;
    training?: { task?: string };
  };
  return kind !== 'select' && !training?.task;
}

async function protect(terminal: Terminal, flags: ProtectFlags, command: Command): Promise<void> {
  const { transform, text, input, out, chat, overwrite, json, device, format, ...reading } = flags;
  const needsHide = givenHideFlag(flags) ?? (flags.map === undefined ? undefined : '--map');
  if (needsHide && !flags.hide) command.error(`error: ${needsHide} needs --hide. Add that, or nothing is hidden.`);
  if ((text ?? input) === undefined) command.error('error: there is nothing to protect. Give --text or --input.');
  if (flags.skipBad && input === undefined) command.error('error: --skip-bad is for the records of --input.');
  const { transformKind } = await import('@sg/model/node');
  const kind = transformKind(transform);
  const isImageFormat = format === 'tensors' || format === 'png';
  if (out === undefined && kind !== 'select') command.error("error: required option '--out <path>' not specified");
  if (kind !== 'image') {
    if (flags.hide && flags.map === undefined && hasReplies(transform))
      command.error('error: --hide needs --map, the file that keeps the way back from the pseudonyms.');
    if (isImageFormat)
      command.error(`error: --format ${format} is for images, but this transform is for text. Leave it out.`);
    await useDevice({ device });
    return protectText(terminal, flags, textInputOptions(terminal, { ...reading, format }));
  }
  const textFlags: Record<string, unknown> = { text, chat, format: isImageFormat ? undefined : format, ...reading };
  const misplaced = command.options.find((option) => textFlags[option.attributeName()] !== undefined)?.long;
  if (misplaced) {
    const flag = misplaced === '--format' ? `--format ${format}` : misplaced;
    command.error(
      `error: ${flag} is for text, but this transform is for images. Leave it out, and give --input an image or a folder.`,
    );
  }
  await useDevice({ device });
  return protectImage(terminal, {
    transform,
    input: input!,
    out: out!,
    format: isImageFormat ? format : undefined,
    overwrite,
    json,
  });
}

export function addProtect(program: Command, terminal: Terminal): void {
  const command = program
    .command('protect')
    .description("turn text or images into what the model's host receives; this needs only the transform")
    .requiredOption('--transform <dir>', 'a text or image transform')
    .addOption(new Option('--text <string>', 'one prompt').conflicts('input'))
    .option('--input <path>', 'a file of records; or an image, or a folder of them')
    .option(
      '--out <path>',
      'a safetensors file; for images, also a PNG file or a folder; for select, also a file of text, or none',
    )
    .option('--chat', "make each plain text a user's message in the model's chat template")
    .option('--skip-bad', 'leave out and report a record of text that cannot be read or protected, and go on')
    .option('--hide', 'replace names and numbers with pseudonyms before the transform')
    .option('--map <file>', 'with --hide, where to keep the way back, for "sg restore" on a language model\'s replies');
  addHideOptions(command);
  const format = new Option(
    '--format <kind>',
    'for text, the layout of --input; for images, exact tensors or PNG previews',
  );
  addTextInputOptions(command, format.choices([...TEXT_FORMATS, 'tensors', 'png']))
    .addOption(overwriteOption())
    .addOption(deviceOption())
    .addOption(jsonOption())
    .action((flags: ProtectFlags) => protect(terminal, flags, command));
}
