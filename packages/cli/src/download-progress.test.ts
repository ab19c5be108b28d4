import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { showDownloads } from './download-progress';

function display(traits) {
  const written = [];
  const stderr = { write: (text) => written.push(text), ...traits };
  return { written, ...showDownloads({ stdout: stderr, stderr }) };
}

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

it('writes a plain line every five seconds to a log, also while nothing arrives', () => {
  const { written, onProgress, close } = display();
  vi.advanceTimersByTime(5000);
  onProgress({ file: 'config.json', bytes: 700, totalBytes: 700 });
  for (const megabytes of [20, 30]) onProgress({ file: 'weights', bytes: megabytes * 1e6, totalBytes: 1e8 });
  vi.advanceTimersByTime(10_000);
  for (let i = 0; i < 2; i++) onProgress({ file: 'weights', bytes: 1e8, totalBytes: 1e8 });
  close();
  expect(written).toEqual([
    'Waiting for the Hub\n',
    'Downloading weights: 20% of 100.0 MB\n',
    'Downloading weights: 30% of 100.0 MB, 35 s left\n',
    'Downloading weights: 30% of 100.0 MB, 70 s left\n',
    'Downloaded weights (100.0 MB)\n',
  ]);
  expect(vi.getTimerCount()).toBe(0);
});

it('redraws a bar that fits the terminal, and clears it for a warning', () => {
  const { written, onProgress, onWarning, close } = display({ isTTY: true, columns: 27 });
  onProgress({ file: 'weights', bytes: 5e7, totalBytes: 1e8 });
  onWarning('Trying again.');
  close();
  expect(written).toEqual(['\r[##########----------] 50%\x1b[K', '\r\x1b[K', 'Trying again.\n']);
});
