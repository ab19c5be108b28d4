import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { AuditControls, AuditReport, ImageAuditOptions, TextAuditOptions, TextReport } from '@sg/audit';
import { SgError } from '@sg/foundation';
import type { ImageDataset } from '@sg/vision';
import { Option, type Command } from 'commander';
import { version } from '../../package.json';
import { withHeartbeat } from '../heartbeat';
import { interruptibly } from '../interrupt';
import { classifierFile, modelFolder, modelName } from '../model-folder';
import { deviceOption, jsonOption, listOf, overwriteOption, positiveInteger, useDevice, wholeNumber } from '../options';
import { percent, printNote, printResult, type Terminal } from '../terminal';
import { addTextInputOptions, textInputOptions, type TextInputFlags } from '../text-input-options';

type SharedOptions = AuditControls & Pick<TextAuditOptions, 'steps' | 'repeats'>;

interface AuditFlags extends TextInputFlags, TextAuditOptions, ImageAuditOptions {
  transform: string;
  model: string;
  data: string[];
  out: string;
  attackerData?: string[];
  pairs?: number[];
  overwrite?: boolean;
  device?: string;
  json?: boolean;
}

async function auditText(terminal: Terminal, flags: AuditFlags, controls: SharedOptions): Promise<AuditReport> {
  const [{ auditSavedTextTransform }, { readRecords }] = [await import('@sg/audit'), await import('@sg/train')];
  const { quick, prompts, promptTokens, continuationTokens, beamWidth, hiddenLayers, attackerData } = flags;
  const reading = textInputOptions(terminal, flags);
  const model = await modelFolder(terminal, flags.model, { signal: controls.signal });
  if (!controls.signal?.aborted) controls.onProgress?.('Loading the model');
  return auditSavedTextTransform(flags.transform, model, readRecords(flags.data, reading), {
    ...controls,
    quick,
    exhaustive: flags.exhaustive,
    prompts,
    promptTokens,
    continuationTokens,
    beamWidth,
    hiddenLayers,
    pairCounts: flags.pairs?.filter((count) => count > 0),
    attackerRecords: attackerData && readRecords(attackerData, reading),
  });
}

async function auditImages(terminal: Terminal, flags: AuditFlags, controls: SharedOptions): Promise<AuditReport> {
  const { auditImageTransform } = await import('@sg/audit');
  const { loadClassifier, openImageDataset, StainedGlassTransformForImages } = await import('@sg/vision');
  const transform = await StainedGlassTransformForImages.load(flags.transform);
  const [, height, width] = transform.inputShape;
  const file = await classifierFile(terminal, flags.model, controls.signal);
  const classifier = await loadClassifier(file, { size: [height, width] });
  const open = async ([path]: string[]): Promise<ImageDataset> => {
    const dataset = await openImageDataset(path, { shape: transform.inputShape });
    for (const { message } of dataset.skipped) printNote(terminal, `Skipped ${message}`);
    return dataset;
  };
  try {
    return await auditImageTransform(transform, classifier, await open(flags.data), {
      ...controls,
      pictures: flags.pictures,
      labels: flags.labels,
      attackerPictures: flags.attackerData && (await open(flags.attackerData)),
    });
  } finally {
    classifier.dispose();
    transform.dispose();
  }
}

/** A flag for the other kind of transform would be ignored, so it is refused. */
function checkFlags(kind: 'text' | 'image', flags: AuditFlags, command: Command): void {
  const [own, other] = kind === 'text' ? ['text', 'pictures'] : ['pictures', 'text'];
  const misplaced = command.options.find(
    (option) =>
      option.helpGroupHeading === `For ${other}:` && command.getOptionValue(option.attributeName()) !== undefined,
  );
  if (misplaced)
    command.error(`error: ${misplaced.long} is for ${other}, but this transform is for ${own}. Leave it out.`);
  if (kind === 'image' && [flags.data, flags.attackerData ?? []].some((paths) => paths.length > 1))
    command.error('error: pictures come from one path. Give their folder.');
}

/** The recipe, and those of its settings that are numbers or switches: others may name the user's files. */
function describeTraining(manifest: string): string {
  const { training = {} } = JSON.parse(manifest) as { training?: Record<string, unknown> };
  const settings = Object.entries(training).flatMap(([name, value]) =>
    typeof value === 'number' || typeof value === 'boolean' ? [`${name} ${value}`] : [],
  );
  const recipe = training.recipe ?? training.layer;
  return `Recipe: ${typeof recipe === 'string' ? recipe : 'not recorded'}${settings.length > 0 ? ` (${settings.join(', ')})` : ''}.`;
}

/** Tells a reviewer what the report is about. The manifest names its weights by an id, so its hash stands for both. */
function describeSubject({ transform, model, data }: AuditFlags): string {
  const manifest = readFileSync(join(transform, 'transform.json'));
  const hash = createHash('sha256').update(manifest).digest('hex');
  const name = (path: string): string => `"${basename(resolve(path))}"`;
  return [
    `The transform ${name(transform)} (SHA-256 of transform.json: ${hash.slice(0, 16)}…), for the model "${modelName(model)}", on ${data.map(name).join(', ')}.`,
    describeTraining(new TextDecoder().decode(manifest)),
    `Audited on ${new Date().toISOString().slice(0, 10)} (UTC) by sg ${version}.`,
  ].join(' ');
}

function describeCost({ utility: { clean, protected: kept, conditions } }: AuditReport): string[] {
  const { value, interval } = conditions.protected.accuracyLoss;
  const [lost, low, high] = [value, ...interval].map((share) => (100 * share).toFixed(1));
  return [
    `Accuracy: ${percent(kept)} protected, ${percent(clean)} clean, ${percent(conditions.noInformation.accuracy.value)} with no information.`,
    `Accuracy lost: ${lost} points (95% interval: ${low} to ${high}).`,
  ];
}

function describeLookups({ attacks, ranks: { l2, cosine }, lookups }: TextReport): string[] {
  const weak = Object.entries(lookups ?? {}).map(([kind, share]) => `${kind} ${percent(share)}`);
  const repeated = attacks.find(({ name }) => name === 'Asking the model to repeat');
  return [
    ...(repeated ? [`Asked to, the model repeats ${percent(repeated.recovered)} of the tokens.`] : []),
    `Lookups read: ${weak.join(', ')}.`,
    `TTR-100 is ${percent(l2.ttr[100])} by L2 and ${percent(cosine.ttr[100])} by cosine. It describes the plain lookup, and is no measure of privacy.`,
  ];
}

async function audit(terminal: Terminal, flags: AuditFlags, command: Command): Promise<void> {
  const { out, overwrite, seed, samples, steps, repeats } = flags;
  const kind = (await import('@sg/model/node')).transformKind(flags.transform);
  checkFlags(kind, flags, command);
  const { checkReportDestination, verdictsOf, writeReport } = await import('@sg/audit');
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
      return (kind === 'text' ? auditText : auditImages)(watched, flags, controls).catch((error: unknown) => {
        throw signal.aborted ? new SgError('The audit was stopped, and no report was written.') : error;
      });
    }),
  );
  const report = { ...found, subject };
  await writeReport(report, out, { overwrite });
  const lines = [
    ...verdictsOf(report).flatMap(({ who, finding, details, attack }) => [
      `${who}: ${finding.toUpperCase()} (${attack})`,
      ...details.map((sentence) => `  ${sentence}`),
    ]),
    ...describeCost(report),
    ...(report.kind === 'text' ? describeLookups(report) : []),
    ...report.notes.map((note) => `Note: ${note}`),
    `Wrote ${join(out, 'report.html')} and report.json.`,
    ...(report.samples ? ['Both show some of your data. For a report to pass on, add --no-samples.'] : []),
  ];
  // Standard output often ends in a log, so it gets no samples.
  printResult(terminal, flags, { ...report, samples: undefined }, lines.join('\n'));
}

export function addAudit(program: Command, terminal: Terminal): void {
  const command = program
    .command('audit')
    .description('attack a transform, measure what it costs, and write a report')
    .requiredOption('--transform <dir>', 'a text or image transform')
    .requiredOption('--model <path>', 'the language model (a folder, or hf:owner/name) or the classifier it is for')
    .requiredOption('--data <paths...>', 'text or pictures like those to protect, which it was not trained on')
    .requiredOption('--out <dir>', 'the folder for report.html and report.json')
    .option('--no-samples', 'keep your data, and what was recovered of it, out of the report')
    .option('--attacker-data <paths...>', 'more data for the attacker to learn from, such as the training data')
    .option('--steps <n>', 'the most steps an attacker trains for (default: 1500; pictures: 3000)', positiveInteger)
    .option('--repeats <n>', 'how often the host sees one input; 1 leaves that out (default: 16)', positiveInteger)
    .option('--seed <n>', 'make the audit reproducible', wholeNumber)
    .addOption(overwriteOption())
    .addOption(deviceOption())
    .addOption(jsonOption())
    .helpOption('-h, --help')
    .optionsGroup('For pictures:')
    .option('--pictures <n>', 'the most pictures to attack (default: 512, fewer if large)', positiveInteger)
    .addOption(
      new Option('--labels <source>', "score by the data's labels, or the model's own answers").choices([
        'data',
        'model',
      ]),
    )
    .optionsGroup('For text:')
    .option('--quick', 'leave out the slowest attacks and repeated requests; fewer records for a large model')
    .option('--exhaustive', 'run the costly attacks even if a cheaper one has read nearly everything')
    .option(
      '--prompts <n>',
      'the most records to attack (default: 512, fewer if long or the model is large)',
      positiveInteger,
    )
    .option('--prompt-tokens <n>', 'the most tokens in a prompt (default: 32; 256 for chats)', positiveInteger)
    .option('--continuation-tokens <n>', 'the tokens that utility is measured on (default: 32)', positiveInteger)
    .option('--pairs <counts...>', 'numbers of leaked pairs to try, or 0 (default: 16 128 1024)', listOf(wholeNumber))
    .option('--beam-width <n>', 'hypotheses in beam search, or 0 (default: 24, less for a large model)', wholeNumber)
    .option('--hidden-layers <n>', "how many of the model's layers to decode, or 0 (default: 2)", wholeNumber);
  addTextInputOptions(command).action((flags: AuditFlags) => audit(terminal, flags, command));
}
