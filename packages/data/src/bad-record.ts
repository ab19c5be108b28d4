import { FileError } from '@sg/foundation';
import type { ReadContext } from './text-record';

/** Throws the fault of one record, unless the caller has asked to hear of it and go on. */
export function reportBadRecord(error: unknown, line: number, { onBadRecord }: ReadContext): void {
  if (!onBadRecord || !(error instanceof FileError)) throw error;
  onBadRecord(error, line);
}
