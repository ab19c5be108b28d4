import { mkdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { withFileErrors } from '@sg/foundation/node';

const HEARTBEAT_MS = 1000;
const STALE_MS = 10_000;

/**
 * Takes the lock at `path`, and returns what releases it, or undefined if another process holds it. The lock is a
 * folder whose holder keeps touching it, which also works on a network disk, and lapses when its holder is killed.
 */
export function tryLock(path: string): (() => void) | undefined {
  const remove = (): void => rmSync(path, { recursive: true, force: true });
  const isTaken = withFileErrors(path, () => {
    const touched = statSync(path, { throwIfNoEntry: false })?.mtimeMs;
    if (touched !== undefined && Math.abs(Date.now() - touched) > STALE_MS) remove();
    try {
      mkdirSync(path);
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
      throw error;
    }
  });
  if (!isTaken) return undefined;
  const heartbeat = setInterval(() => {
    try {
      utimesSync(path, new Date(), new Date());
    } catch {
      // Another process took the lock for stale. Both then write the same bytes to the same places.
    }
  }, HEARTBEAT_MS);
  return () => {
    clearInterval(heartbeat);
    remove();
  };
}
