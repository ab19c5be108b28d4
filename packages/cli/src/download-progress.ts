import type { DownloadProgress, HubOptions } from '@sg/hf-transformers';
import { printable, printNote, type Terminal } from './terminal';

/** The listeners of a download, and what ends the display. */
export interface DownloadDisplay extends Required<Pick<HubOptions, 'onProgress' | 'onWarning'>> {
  /** Stops the timer, and erases the bar. */
  close(): void;
}

const REDRAW_MS = 100;
const LINE_MS = 5000;
const BAR_WIDTH = 20;
/** A smaller file gets a line only if it is slow. */
const NOTABLE_BYTES = 5e6;

function megabytes(bytes: number): string {
  return (bytes / 1e6).toFixed(1);
}

function timeLeft(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} s left` : `${Math.round(seconds / 60)} min left`;
}

/** Shows downloads on standard error: as a bar on a terminal, and otherwise as a line every five seconds. */
export function showDownloads(terminal: Terminal): DownloadDisplay {
  const { stderr } = terminal;
  let current: (DownloadProgress & { firstBytes: number; startedAt: number }) | undefined;
  let shownAt = Date.now();
  let isDrawn = false;

  const describe = (): string => {
    if (!current || current.bytes === current.totalBytes)
      return current ? `Checking ${current.file}, and asking the Hub for the rest` : 'Waiting for the Hub';
    const { file, bytes, totalBytes, firstBytes, startedAt } = current;
    if (!totalBytes) return `Downloading ${file}: ${megabytes(bytes)} MB`;
    const share = bytes / totalBytes;
    const bar = stderr.isTTY ? `[${'#'.repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '-')}] ` : '';
    const rate = (1000 * (bytes - firstBytes)) / (Date.now() - startedAt);
    const left = rate > 0 && rate < Infinity ? `, ${timeLeft((totalBytes - bytes) / rate)}` : '';
    const amount = `${Math.floor(100 * share)}% of ${megabytes(totalBytes)} MB${left}`;
    return stderr.isTTY ? `${bar}${amount}: ${file}` : `Downloading ${file}: ${amount}`;
  };
  const erase = (): void => {
    if (isDrawn) stderr.write('\r\x1b[K');
    isDrawn = false;
  };
  const note = (text: string): void => {
    erase();
    printNote(terminal, text);
    shownAt = Date.now();
  };
  const show = (): void => {
    if (!stderr.isTTY) return note(describe());
    stderr.write(`\r${printable(describe()).slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
    isDrawn = true;
    shownAt = Date.now();
  };
  const timer = setInterval(() => {
    const isMoving = current && current.bytes !== current.totalBytes;
    if (Date.now() - shownAt >= (stderr.isTTY && isMoving ? REDRAW_MS : LINE_MS)) show();
  }, REDRAW_MS);

  return {
    onProgress(progress) {
      const { file, bytes, totalBytes = 0 } = progress;
      const known = current?.file === file ? current : undefined;
      current = { firstBytes: bytes, startedAt: Date.now(), ...known, ...progress };
      if (totalBytes < NOTABLE_BYTES || known?.bytes === bytes) return;
      if (bytes === totalBytes) note(`Downloaded ${file} (${megabytes(bytes)} MB)`);
      else if (!known) show();
    },
    onWarning: note,
    close() {
      clearInterval(timer);
      erase();
    },
  };
}
