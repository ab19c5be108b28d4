import { expect, it, onTestFinished, vi } from 'vitest';
import { Phases } from './phases';

it('repeats a long phase with its time, or with what is left, until it ends', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const heard = [];
  const phases = new Phases((message) => heard.push(message));
  phases.begin('Reading');
  vi.advanceTimersByTime(8000);
  phases.advance(0.25);
  vi.advanceTimersByTime(3000);
  phases.begin('Writing');
  phases.end();
  vi.advanceTimersByTime(60_000);
  expect(heard).toEqual(['Reading', 'Reading (5 s so far)', 'Reading (25%, about 22 s left)', 'Writing']);
});
