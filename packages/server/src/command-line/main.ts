import { SgError } from '@sg/foundation';
import { version } from '../../package.json';
import { readHideFlags } from './hide-flags';
import { defineProxy } from './proxy-command';
import { newProgram, runProgram } from './run-program';
import type { Terminal } from './terminal';

// The flag stays known, or a variable SG_NER would be ignored and less would be hidden than the operator asked for.
function refuseModel(): never {
  throw new SgError('--ner runs a model, which sg-server cannot. Use "sg proxy" for it.');
}

/** Runs `sg-server` with the given arguments, and returns its exit code. */
export function main(
  args: readonly string[],
  terminal: Terminal = { stdout: process.stdout, stderr: process.stderr },
): Promise<number> {
  const program = newProgram('sg-server', terminal).version(version);
  defineProxy(program, terminal, {
    start: async (options) => (await import('../proxy')).startProxy(options),
    hideOptions: (flags) => readHideFlags(flags, refuseModel),
  });
  program.addHelpText(
    'after',
    '\nThis is "sg proxy" without TensorFlow.js: --transform must be an export, and --ner is refused.',
  );
  return runProgram(program, args, terminal);
}
