import { setTimeout as sleep } from 'node:timers/promises';
import { HubError } from './hub-error';
import type { HubOptions } from './options';

const PAUSES_MS = [500, 1000, 2000, 4000];
const MAX_PAUSE_MS = 60_000;

/**
 * Runs `action` until it succeeds, fails for good, or has failed five times in a row.
 *
 * @param progress - A count of the work that is done. A try that takes it to a new height starts the five anew.
 */
export async function withRetries<Result>(
  action: () => Promise<Result>,
  { onWarning, signal }: HubOptions,
  progress = (): number => 0,
): Promise<Result> {
  let failures = 0;
  let best = progress();
  for (;;) {
    try {
      return await action();
    } catch (error) {
      if (!(error instanceof HubError) || !error.failure.isPassing) throw error;
      if (progress() > best) failures = 0;
      best = Math.max(best, progress());
      const pause = error.failure.retryAfterMs ?? PAUSES_MS[failures];
      if (failures++ === PAUSES_MS.length || pause > MAX_PAUSE_MS) throw error;
      onWarning?.(`${error.file} ${error.finding}. Trying again in ${pause / 1000} s.`);
      await sleep(pause, undefined, { signal });
    }
  }
}
