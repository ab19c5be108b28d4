import { SgError } from '@sg/foundation';
import { Command, CommanderError } from 'commander';
import { printNote, type Terminal } from './terminal';

/** A program that writes to `terminal`, and does not end the process. */
export function newProgram(name: string, terminal: Terminal): Command {
  return new Command(name)
    .exitOverride()
    .showHelpAfterError('Add --help to see the usage.')
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(text),
    });
}

/** Runs a program, and returns its exit code: 0, 1 for a failure, or 2 for wrong usage. */
export async function runProgram(program: Command, args: readonly string[], terminal: Terminal): Promise<number> {
  try {
    await program.parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    // Anything but our own errors is a fault in the toolkit, and its stack is what a bug report needs.
    printNote(terminal, `error: ${error instanceof SgError ? error.message : ((error as Error).stack ?? error)}`);
    return 1;
  }
}
