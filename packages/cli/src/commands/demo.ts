import { SgError } from '@sg/foundation';
import { Option, type Command } from 'commander';
import { interruptibly } from '../interrupt';
import { modelFolder } from '../model-folder';
import { deviceOption, jsonOption, positiveInteger, positiveNumber, useDevice, wholeNumber } from '../options';
import { percent, printResult, type Terminal } from '../terminal';
import type { DemoResult } from './run-demo';

interface DemoFlags {
  model?: string;
  steps?: number;
  minutes?: number;
  seed?: number;
  device?: string;
  json?: boolean;
}

const shown = (label: string, text: string): string => `  ${label.padEnd(18)}${JSON.stringify(text)}`;

function describeStory({ prompt, pseudonymised, sent, readings, continuations }: DemoResult): string[] {
  const start = sent.start.map((value) => value.toFixed(3)).join(', ');
  return [
    'On your side, pseudonyms replace the identifiers that are found, and a transform turns the text into numbers:',
    shown('prompt', prompt),
    shown('with pseudonyms', pseudonymised),
    `  ${'the host receives'.padEnd(18)}${sent.shape.join(' x ')} numbers: [${start}, ...]`,
    '',
    'The host tries to read them:',
    shown('strongest attack', readings.strongestAttack),
    shown('model alone', readings.modelAlone),
    shown('nearest tokens', readings.nearestToken),
    '',
    'Its unchanged model replies, and your side puts the real values back where the reply has a pseudonym:',
    shown('protected', continuations.protected),
    shown('restored', continuations.restored),
    ...(continuations.restored === continuations.protected ? ['  This reply has none, so nothing changes.'] : []),
    'For comparison, its reply to the prompt with no protection:',
    shown('clean', continuations.clean),
  ];
}

function describeFigures({ strongestAttack, strongestWithoutPairs, measures }: DemoResult): string[] {
  const cost = (100 * (measures.cleanAccuracy - measures.accuracy)).toFixed(1);
  const lookups = Object.entries(measures.lookups ?? {}).map(([kind, share]) => `${kind} ${percent(share)}`);
  return [
    'The transform alone, measured on other text that the model wrote and that it was not trained on:',
    `  The strongest attack that was run recovers ${percent(strongestAttack.recovered)} of the tokens (${strongestAttack.name}; it knows ${strongestAttack.knows}).`,
    `  With the model alone, the host recovers at least ${percent(strongestWithoutPairs.recovered)} (${strongestWithoutPairs.name}).`,
    `  Lookups read: ${lookups.join(', ')}. The plain one misreads ${percent(measures.nnFr)} by distance (NN-FR).`,
    `  Next-token accuracy is ${percent(measures.accuracy)} protected and ${percent(measures.cleanAccuracy)} clean: a cost of ${cost} points.`,
  ];
}

const LIMITS = [
  'This transform keeps no secret: an attacker with example pairs recovers far more than a plain lookup does, and so',
  'can a host without any. Only the values that pseudonyms replaced are not sent. That is not anonymity: the rest of',
  'a text may still identify someone, and a detector can miss a name.',
  '"sg hide" shows what would leave of your own text, and "sg audit" runs more and longer attacks on a transform.',
];

function describe(result: DemoResult): string {
  return [...describeStory(result), '', ...describeFigures(result), '', ...LIMITS].join('\n');
}

async function demo(terminal: Terminal, flags: DemoFlags): Promise<void> {
  await useDevice(flags);
  const { runDemo } = await import('./run-demo');
  const { model, steps, minutes, seed } = flags;
  const result = await interruptibly(terminal, async (signal) => {
    const folder = model === undefined ? undefined : await modelFolder(terminal, model, { signal });
    return runDemo(terminal, { folder, steps, minutes, seed, signal }).catch((cause: unknown) => {
      throw signal.aborted ? new SgError('The demo was stopped. It leaves no files behind.', { cause }) : cause;
    });
  });
  printResult(terminal, flags, result, describe(result));
}

export function addDemo(program: Command, terminal: Terminal): void {
  program
    .command('demo')
    .description('protect a prompt with pseudonyms and a new transform, attack it, and restore the reply')
    .option('--model <path>', 'a language model: a folder, or hf:owner/name (default: a small one, with no download)')
    .option('--steps <n>', 'the training steps; fewer also shorten the rest (default: by the clock)', positiveInteger)
    .addOption(
      new Option('--minutes <m>', 'the time for training (default: 80 seconds; 3 minutes with --model)')
        .argParser(positiveNumber)
        .conflicts('steps'),
    )
    .option('--seed <n>', 'with --steps, make the demo reproducible', wholeNumber)
    .addOption(deviceOption())
    .addOption(jsonOption())
    .action((flags: DemoFlags) => demo(terminal, flags));
}
