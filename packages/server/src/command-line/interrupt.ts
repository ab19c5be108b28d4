import type { Terminal } from './terminal';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/**
 * Runs a command that can stop cleanly: Ctrl-C or SIGTERM aborts its signal, and a later one ends the process.
 * npm forwards a Ctrl-C that the process has had already, so a repeat within a second does not count.
 */
export async function interruptibly<Result>(
  terminal: Terminal,
  action: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  if (terminal.signal) return action(terminal.signal);
  const controller = new AbortController();
  let firstAt: number | undefined;
  const stop = (): void => {
    firstAt ??= performance.now();
    if (performance.now() - firstAt > 1000) process.exit(1);
    controller.abort();
  };
  for (const name of SIGNALS) process.on(name, stop);
  try {
    return await action(controller.signal);
  } finally {
    for (const name of SIGNALS) process.off(name, stop);
  }
}
