import { newProgram, runProgram } from '@sg/server/command';
import type { Command } from 'commander';
import { version } from '../package.json';
import { addAudit } from './commands/audit';
import { addDemo } from './commands/demo';
import { addExport } from './commands/export';
import { addGenerate } from './commands/generate';
import { addHide } from './commands/hide';
import { addInfo } from './commands/info';
import { addPredict } from './commands/predict';
import { addProtect } from './commands/protect';
import { addProxy } from './commands/proxy';
import { addRestore } from './commands/restore';
import { addServe } from './commands/serve';
import { addSweep } from './commands/sweep';
import { addTrainImage } from './commands/train-image';
import { addTrainText } from './commands/train-text';
import type { Terminal } from './terminal';

function buildProgram(terminal: Terminal): Command {
  const program = newProgram('sg', terminal)
    .description("Keep input from a model's host: hide names and numbers, or train, audit and deploy a transform.")
    .version(version);
  addDemo(program, terminal);
  addHide(program, terminal);
  addRestore(program, terminal);
  const train = program.command('train').description('train a transform for a language model or an image classifier');
  addTrainText(train, terminal);
  addTrainImage(train, terminal);
  addAudit(program, terminal);
  addSweep(program, terminal);
  addProtect(program, terminal);
  addGenerate(program, terminal);
  addPredict(program, terminal);
  addExport(program, terminal);
  addProxy(program, terminal);
  addServe(program, terminal);
  addInfo(program, terminal);
  return program;
}

/** Runs `sg` with the given arguments, and returns its exit code: 0, 1 for a failure, or 2 for wrong usage. */
export async function main(
  args: readonly string[],
  terminal: Terminal = { stdout: process.stdout, stderr: process.stderr },
): Promise<number> {
  return runProgram(buildProgram(terminal), args, terminal);
}
