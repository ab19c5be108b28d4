import { closeSync, openSync, readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../testing/scratch';
import { withHeartbeat } from './heartbeat';

it('names the activity on a line of its own while the main thread is held', async () => {
  const path = join(scratchFolder(), 'stderr');
  const fd = openSync(path, 'w');
  const stderr = { fd, write: (text) => writeSync(fd, text) };
  const written = () => readFileSync(path, 'utf8');
  const holdThread = async (terminal, onActivity) => {
    terminal.stderr.write('[###---] 50%');
    onActivity('Compiling: 1 of 2');
    for (let turn = 0; turn < 3000 && written().split('Compiling').length < 3; turn++) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    }
    return 7;
  };
  expect(await withHeartbeat({ stdout: stderr, stderr }, holdThread, { usual: 0.1, newActivity: 0.05 })).toBe(7);
  closeSync(fd);
  expect(written()).toMatch(/^\[###---\] 50%\n(Compiling: 1 of 2 \(\d+ s\)\n){2,}$/);
});
