import { Worker } from 'node:worker_threads';
import type { Terminal, TextSink } from './terminal';

/** The longest silence, and the shorter one after which a new activity is first named. */
const QUIET_SECONDS = { usual: 8, newActivity: 2 };

// Compiling and running a graph hold the main thread, so another one keeps the time and writes.
const WATCHER = `
const { writeSync } = require('node:fs');
const { parentPort, workerData: { fd, usual, newActivity } } = require('node:worker_threads');
let state = { activity: '', since: 0, wroteAt: Date.now(), isLineOpen: false, isNamed: true };
parentPort.on('message', (news) => Object.assign(state, news));
setInterval(() => {
  const now = Date.now();
  if (!state.activity || now - state.wroteAt < 1000 * (state.isNamed ? usual : newActivity)) return;
  const line = state.activity + ' (' + Math.round((now - state.since) / 1000) + ' s)\\n';
  try {
    writeSync(fd, state.isLineOpen ? '\\n' + line : line);
  } catch {
    // A full or closed pipe must not end the work.
  }
  Object.assign(state, { wroteAt: now, isLineOpen: false, isNamed: true });
}, 250 * newActivity);
`;

/**
 * Runs a long command, and names its present activity on stderr whenever that has been silent for some seconds.
 * `action` must write through the terminal that it is given. An activity is a phrase, with any count after a colon.
 */
export async function withHeartbeat<Result>(
  terminal: Terminal,
  action: (terminal: Terminal, onActivity: (activity: string) => void) => Promise<Result>,
  quietSeconds = QUIET_SECONDS,
): Promise<Result> {
  const { fd, isTTY } = terminal.stderr as TextSink & { fd?: number };
  if (fd === undefined) return action(terminal, () => {});
  const watcher = new Worker(WATCHER, { eval: true, execArgv: [], workerData: { fd, ...quietSeconds } });
  const stderr: TextSink = {
    isTTY,
    get columns(): number | undefined {
      return terminal.stderr.columns;
    },
    write(text) {
      watcher.postMessage({ wroteAt: Date.now(), isLineOpen: !text.endsWith('\n') });
      return terminal.stderr.write(text);
    },
  };
  let phrase = '';
  const onActivity = (activity: string): void => {
    const [next] = activity.split(':');
    watcher.postMessage(next === phrase ? { activity } : { activity, since: Date.now(), isNamed: false });
    phrase = next;
  };
  try {
    return await action({ ...terminal, stderr }, onActivity);
  } finally {
    await watcher.terminate();
  }
}
