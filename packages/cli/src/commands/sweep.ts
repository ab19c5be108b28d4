import { join } from 'node:path';
import type { SweepPoint } from '@sg/audit';
import { SgError } from '@sg/foundation';
import { Option, type Command } from 'commander';
import { interruptibly } from '../interrupt';
import { modelFolder } from '../model-folder';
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
import { addTextInputOptions, textInputOptions, type TextInputFlags } from '../text-input-options';

interface SweepFlags extends TextInputFlags {
  model: string;
  data?: string[];
  auditData: string[];
  out: string;
  vary: string;
  values: number[];
  recipe?: string;
  config?: string;
  steps?: number;
  minutes?: number;
  prompts?: number;
  promptTokens?: number;
  attackSteps?: number;
  full?: boolean;
  samples: boolean;
  seed?: number;
  resume?: boolean;
  overwrite?: boolean;
  device?: string;
  json?: boolean;
}

function describe(setting: string, { value, accuracy, attack, recovered, exposed, converged }: SweepPoint): string {
  const part = exposed ? `, and ${percent(exposed.recovered.value)} of one part of a prompt` : '';
  return `${setting} ${value}: accuracy ${percent(accuracy.protected.value)}; ${percent(recovered.value)} of the tokens recovered (${attack}${converged ? '' : ', not converged'})${part}.`;
}

async function sweep(terminal: Terminal, flags: SweepFlags): Promise<void> {
  const { data, auditData, out, values, recipe, steps, minutes, seed, samples, resume, overwrite } = flags;
  const { sweepTextTransforms } = await import('@sg/audit');
  const { ProgressBar, readTextTrainingConfig } = await import('@sg/train');
  const reading = textInputOptions(terminal, flags);
  const overrides = { recipe, steps, minutes };
  const training =
    flags.config === undefined
      ? overrides
      : readTextTrainingConfig(flags.config, { overrides, onWarning: reading.onWarning });
  const [backend, model] = [await useDevice(flags), await modelFolder(terminal, flags.model)];
  let bar: InstanceType<typeof ProgressBar> | undefined;
  const onProgress = (message: string): void => {
    bar?.finish();
    bar = undefined;
    printNote(terminal, message);
  };
  const result = await interruptibly(terminal, (signal) =>
    sweepTextTransforms(model, {
      setting: flags.vary.replace(/[-_](\w)/g, (_, letter: string) => letter.toUpperCase()),
      audit: { quick: !flags.full, prompts: flags.prompts, promptTokens: flags.promptTokens, steps: flags.attackSteps },
      values,
      training,
      data,
      auditData,
      reading,
      out,
      resume,
      overwrite,
      seed,
      samples,
      backend,
      signal,
      onProgress,
      onTraining: (progress) => (bar ??= new ProgressBar({ unit: 'tokens', stream: terminal.stderr })).update(progress),
    }).catch((error: unknown) => {
      throw signal.aborted ? new SgError(`The sweep in ${out} was stopped. Add --resume to continue.`) : error;
    }),
  ).finally(() => bar?.finish());
  const lines = [
    ...result.points.map((point) => describe(result.setting, point)),
    ...result.notes.map((note) => `Note: ${note}`),
    `Wrote ${join(out, 'sweep.html')} and sweep.json. Each transform and its report are in a folder beside them.`,
  ];
  printResult(terminal, flags, result, lines.join('\n'));
}

export function addSweep(program: Command, terminal: Terminal): void {
  const command = program
    .command('sweep')
    .description('train and audit a text transform for each value of a setting, and plot utility against recovery')
    .requiredOption('--model <dir>', 'a Hugging Face model folder, or hf:owner/name')
    .option('--data <files...>', 'text to train on (default: text sampled from the model)')
    .requiredOption('--audit-data <files...>', 'other text, to audit on')
    .requiredOption('--out <dir>', 'the folder for sweep.html, sweep.json and the transforms')
    .requiredOption('--vary <setting>', 'the setting to vary, such as bits (budget) or targetNnFr (reference)')
    .requiredOption('--values <numbers...>', 'its values', listOf(numberParser('a number', () => true)))
    .option('--recipe <name>', 'as for "sg train text"')
    .option('--config <file>', 'a JSON file of the other training settings; flags win over it')
    .option('--steps <n>', "the steps of each training (default: the recipe's)", positiveInteger)
    .addOption(new Option('--minutes <m>', 'the time for each training').argParser(positiveNumber).conflicts('steps'))
    .option('--full', 'run every attack, and not only those of "sg audit --quick"')
    .option('--prompts <n>', 'the most records to attack (default: 512, fewer if long)', positiveInteger)
    .option('--prompt-tokens <n>', 'the most tokens in a prompt (default: whole records, up to 2048)', positiveInteger)
    .option('--attack-steps <n>', 'the most steps that an inverter trains for (default: 1500)', positiveInteger)
    .option('--no-samples', 'keep your data, and what was recovered of it, out of the reports')
    .option('--seed <n>', 'make the sweep reproducible', wholeNumber)
    .addOption(new Option('--resume', 'keep the work in --out, to finish it or to add values').conflicts('overwrite'));
  addTextInputOptions(command)
    .addOption(overwriteOption())
    .addOption(deviceOption())
    .addOption(jsonOption())
    .action((flags: SweepFlags) => sweep(terminal, flags));
}
