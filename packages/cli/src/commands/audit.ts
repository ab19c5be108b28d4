import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { AnyReport, AuditControls, ImageAuditOptions, TextAuditOptions } from '@sg/audit';
import { SgError } from '@sg/foundation';
import type { ImageDataset } from '@sg/vision';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { withHeartbeat } from '../heartbeat';
import { addHideOptions, givenHideFlag, hideOptions, type HideFlags } from '../hide-options';
import { openImageClassifier, textModelFolder } from '../hosted-model';
import { interruptibly } from '../interrupt';
import { modelName } from '../model-folder';
import { deviceOption, jsonOption, listOf, overwriteOption, positiveInteger, useDevice, wholeNumber } from '../options';
import { percent, printNote, printResult, type Terminal } from '../terminal';
import { addTextInputOptions, textInputOptions, type TextInputFlags } from '../text-input-options';
import { describeReport } from './audit-summary';

type SharedOptions = AuditControls & Pick<TextAuditOptions, 'steps' | 'repeats'>;

interface AuditFlags
  extends TextInputFlags, HideFlags, Omit<TextAuditOptions, 'attacks'>, Omit<ImageAuditOptions, 'attacks'> {
  transform?: string;
  hide?: boolean;
  unprotected?: boolean;
  spans?: string;
  attribute?: string;
  answer?: string;
  failAbove?: number;
  model: string;
  data: string[];
  out: string;
  attackerData?: string[];
  pairs?: number[];
  overwrite?: boolean;
  device?: string;
  json?: boolean;
}

async function auditText(terminal: Terminal, flags: AuditFlags, controls: SharedOptions): Promise<AnyReport> {
  const { auditDeployment, readLabelledRecords } = await import('@sg/audit');
  const { transform, quick, prompts, promptTokens, continuationTokens, beamWidth, hiddenLayers, attackerData } = flags;
  const reading = textInputOptions(terminal, flags);
  const labels = { spansField: flags.spans, attributeField: flags.attribute, answerField: flags.answer };
  const pseudonyms = flags.hide && (await hideOptions({ ...flags, seed: undefined }, terminal));
  const { folder: model, kind } = await textModelFolder(terminal, flags.model, controls.signal);
  const hasClasses = kind === 'classifier';
  if (!controls.signal?.aborted) controls.onProgress?.('Loading the model');
  return auditDeployment(
    { model, transform, pseudonyms },
    readLabelledRecords(flags.data, { ...reading, ...labels, hasClasses }),
    {
      ...controls,
      quick,
      exhaustive: flags.exhaustive,
      prompts,
      promptTokens,
      continuationTokens,
      beamWidth,
      hiddenLayers,
      answers: flags.answers,
      answerTokens: flags.answerTokens,
      pairCounts: flags.pairs?.filter((count) => count > 0),
      attackerRecords:
        attackerData &&
        readLabelledRecords(attackerData, {
          ...reading,
          hasClasses,
          answerField: hasClasses ? flags.answer : undefined,
        }),
    },
  );
}

async function auditImages(terminal: Terminal, flags: AuditFlags, controls: SharedOptions): Promise<AnyReport> {
  const { auditImageTransform } = await import('@sg/audit');
  const { matchClassNames, openImageDataset, StainedGlassTransformForImages } = await import('@sg/vision');
  const transform = await StainedGlassTransformForImages.load(flags.transform!);
  const [, height, width] = transform.inputShape;
  const classifier = await openImageClassifier(terminal, { ...flags, size: [height, width] }, controls.signal);
  const open = async ([path]: string[]): Promise<ImageDataset> => {
    const dataset = await openImageDataset(path, { shape: transform.inputShape, resize: transform.resize });
    for (const { message } of dataset.skipped) printNote(terminal, `Skipped ${message}`);
    for (const warning of dataset.warnings ?? []) printNote(terminal, warning);
    return matchClassNames(dataset, classifier);
  };
  try {
    return await auditImageTransform(transform, classifier, await open(flags.data), {
      ...controls,
      images: flags.images,
      pictures: flags.pictures,
      labels: flags.labels,
      attackerImages: flags.attackerData && (await open(flags.attackerData)),
    });
  } finally {
    classifier.dispose();
    transform.dispose();
  }
}

const GROUPS = {
  image: 'For images:',
  text: 'For text:',
  pseudonyms: 'For pseudonyms:',
  transform: 'For a text transform:',
};

/** A flag that does not apply would be ignored, so it is refused. */
function checkFlags(kind: 'text' | 'image', flags: AuditFlags, command: Command): void {
  const refuse = (groups: string[], reason: string): void => {
    const misplaced = command.options.find(
      (option) =>
        groups.includes(option.helpGroupHeading ?? '') && command.getOptionValue(option.attributeName()) !== undefined,
    );
    if (misplaced) command.error(`error: ${misplaced.long} is for ${reason}. Leave it out.`);
  };
  if (kind === 'image') {
    refuse([GROUPS.text, GROUPS.pseudonyms, GROUPS.transform], 'text, but this transform is for images');
    if ([flags.data, flags.attackerData ?? []].some((paths) => paths.length > 1))
      command.error('error: images come from one path. Give their folder.');
    return;
  }
  refuse([GROUPS.image], 'images, but this audit is of text');
  const hideFlag = givenHideFlag({ ...flags, seed: undefined });
  if (hideFlag && !flags.hide) command.error(`error: ${hideFlag} is for pseudonyms. Add --hide.`);
  if (flags.transform !== undefined) return;
  if (!flags.hide && !flags.unprotected)
    command.error(
      'error: say what to audit: --transform, --hide for pseudonyms, or both. --unprotected gives the baseline.',
    );
  refuse([GROUPS.transform], 'the attacks on a transform, but there is none');
}

/** Tells a reviewer what the report is about. The manifest names its weights by an id, so its hash stands for both. */
function describeSubject({ transform, model, data, attribute }: AuditFlags): string {
  const name = (path: string): string => `"${basename(resolve(path))}"`;
  const hashOf = (folder: string): string =>
    createHash('sha256')
      .update(readFileSync(join(folder, 'transform.json')))
      .digest('hex')
      .slice(0, 16);
  const sentences = [
    `The model "${modelName(model)}", on ${data.map(name).join(', ')}.`,
    transform && `The transform ${name(transform)} (SHA-256 of transform.json: ${hashOf(transform)}…).`,
    attribute && `The attribute is "${attribute}".`,
  ];
  return sentences.filter(Boolean).join(' ');
}

/** A share, as `5%` or `0.05`. A bare number over 1 is refused, since 1 itself could then mean either. */
function parseShare(text: string): number {
  const [, number, sign] = /^\s*(\d*\.?\d+)\s*(%?)\s*$/.exec(text) ?? [];
  const share = Number(number) / (sign ? 100 : 1);
  if (share <= 1) return share;
  throw new InvalidArgumentError('It must be a share from 0 to 1, or a percentage with its sign, such as 5%.');
}

async function audit(terminal: Terminal, flags: AuditFlags, command: Command): Promise<void> {
  const { transform, out, overwrite, seed, samples, steps, repeats, failAbove } = flags;
  const kind = transform === undefined ? 'text' : (await import('@sg/model/node')).transformKind(transform);
  checkFlags(kind === 'image' ? kind : 'text', flags, command);
  const { checkReportDestination, summaryOf, verdictsOf, withoutSamples, writeReport } = await import('@sg/audit');
  checkReportDestination(out, { overwrite });
  const subject = describeSubject(flags);
  const backend = await useDevice(flags);
  const found = await interruptibly(terminal, (signal) =>
    withHeartbeat(terminal, (watched, onActivity) => {
      const onProgress = (message: string): void => {
        onActivity(message.replace(/ \(.*\)$/, ''));
        printNote(watched, message);
      };
      const controls = { seed, samples, steps, repeats, backend, signal, onProgress };
      return (kind === 'image' ? auditImages : auditText)(watched, flags, controls).catch((error: unknown) => {
        throw signal.aborted ? new SgError('The audit was stopped, and no report was written.') : error;
      });
    }),
  );
  const report = { ...found, subject };
  await writeReport(report, out, { overwrite });
  const summary = summaryOf(report);
  // Standard output often ends in a log, so it gets no samples.
  printResult(terminal, flags, withoutSamples(report), describeReport(report, summary, verdictsOf(report), out));
  if (failAbove !== undefined && summary.recovered > failAbove)
    throw new SgError(`${summary.headline} That is above the limit of ${percent(failAbove)} (--fail-above).`);
}

export function addAudit(program: Command, terminal: Terminal): void {
  const command = program
    .command('audit')
    .description('attack pseudonyms, a transform or both, measure what they cost, and write a report')
    .option('--transform <dir>', 'a text or image transform')
    .requiredOption('--model <path>', "the host's model: a folder, hf:owner/name, or an image classifier's file")
    .requiredOption('--data <paths...>', 'text or images like those to protect, which no transform was trained on')
    .requiredOption('--out <dir>', 'the folder for report.html and report.json')
    .option('--no-samples', 'keep your data, and what was recovered of it, out of the report')
    .option(
      '--fail-above <share>',
      'exit with 1 if the host recovers more of the identifiers, such as 5% (images: MS-SSIM)',
      parseShare,
    )
    .option('--attacker-data <paths...>', 'more data for the attacker to learn from, such as the training data')
    .option('--steps <n>', 'the most steps an attacker trains for (default: 1500; images: 3000)', positiveInteger)
    .option('--repeats <n>', 'how often the host sees one input; 1 leaves that out (default: 16)', positiveInteger)
    .addOption(overwriteOption())
    .addOption(deviceOption())
    .addOption(jsonOption())
    .helpOption('-h, --help')
    .optionsGroup(GROUPS.pseudonyms)
    .option('--hide', 'replace identifiers with pseudonyms, as "sg proxy --hide" does');
  addHideOptions(command);
  // One seed serves the pseudonyms and every attack.
  const seed = command.options.find(({ long }) => long === '--seed')!.helpGroup('Options:');
  seed.description = 'make the audit reproducible';
  command
    .optionsGroup(GROUPS.text)
    .addOption(new Option('--unprotected', 'audit with no protection, as a baseline').conflicts(['transform', 'hide']))
    .option(
      '--spans <name>',
      "the column or field that lists each record's identifiers (default: spans, or planted ones)",
    )
    .option('--attribute <name>', 'a column or field for the host to guess, such as a topic')
    .option(
      '--answer <name>',
      "the column or field with the expected answer or label (default: the record's own, or the clean one)",
    )
    .option(
      '--answers <n>',
      'how many records the model answers, or 0 (default: 64, fewer for a large model)',
      wholeNumber,
    )
    .option('--answer-tokens <n>', 'the most tokens in a reply (default: 48)', positiveInteger)
    .option('--quick', 'leave out the slowest attacks and repeated requests; fewer records for a large model')
    .option(
      '--prompts <n>',
      'the most records to attack (default: 512, fewer if long or the model is large)',
      positiveInteger,
    )
    .option('--prompt-tokens <n>', 'the most tokens in a prompt (default: whole records, up to 2048)', positiveInteger);
  addTextInputOptions(command)
    .optionsGroup(GROUPS.transform)
    .option('--exhaustive', 'run the costly attacks even if a cheaper one has read nearly everything')
    .option('--continuation-tokens <n>', 'the tokens that accuracy is measured on (default: 32)', positiveInteger)
    .option('--pairs <counts...>', 'numbers of leaked pairs to try, or 0 (default: 16 128 1024)', listOf(wholeNumber))
    .option('--beam-width <n>', 'hypotheses in beam search, or 0 (default: 24, less for a large model)', wholeNumber)
    .option('--hidden-layers <n>', "how many of the model's layers to decode, or 0 (default: 2)", wholeNumber)
    .optionsGroup(GROUPS.image)
    .option('--images <n>', 'the most images to attack (default: 512, fewer if large)', positiveInteger)
    .addOption(new Option('--pictures <n>', 'another name for --images').argParser(positiveInteger).conflicts('images'))
    .addOption(
      new Option('--labels <source>', "score by the data's labels, or the model's own answers").choices([
        'data',
        'model',
      ]),
    )
    .action((flags: AuditFlags) => audit(terminal, flags, command));
}
