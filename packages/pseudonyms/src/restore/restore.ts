import { checkOptions, ValueError } from '@sg/foundation';
import type { Mapping } from '../mapping';
import { JsonRestorer, restoreSettled } from './json-restorer';
import { indexOf } from './restore-index';
import { Scanner } from './scanner';

/** How to read a reply. */
export interface RestoreOptions {
  /** The text is JSON, such as a tool call's arguments. It stays valid, and keeps its spacing and its other numbers. */
  json?: boolean;
}

type Reader = (chunk: string, isFinal: boolean) => string;

function readerOf(mapping: Mapping, options: RestoreOptions): Reader {
  const { json } = checkOptions('Restoring', options, ['json']);
  const index = indexOf(mapping);
  const source = json ? new JsonRestorer(index) : new Scanner(index);
  return (chunk, isFinal) => {
    if (typeof chunk !== 'string')
      throw new ValueError(`The text to restore is of type ${typeof chunk}. Give a string.`);
    if (mapping.entries.length === 0) return chunk;
    return source instanceof Scanner ? restoreSettled(source.read(chunk, isFinal)) : source.read(chunk, isFinal);
  };
}

/**
 * Puts the real values back into a reply. A pseudonym inside a link stays, unless the prompt held that link, since
 * fetching it would hand the value to whoever wrote the link.
 */
export function restore(text: string, mapping: Mapping, options: RestoreOptions = {}): string {
  return readerOf(mapping, options)(text, true);
}

/** Restores one streamed reply. However the reply is cut into chunks, the pieces join to what `restore` gives. */
export class StreamRestorer {
  private readonly read: Reader;
  private hasEnded = false;

  constructor(mapping: Mapping, options: RestoreOptions = {}) {
    this.read = readerOf(mapping, options);
  }

  /** Takes the next chunk, and returns what is settled. Only text that may turn out to be a pseudonym is held back. */
  push(chunk: string): string {
    if (this.hasEnded) throw new ValueError('This stream has ended. Make a new StreamRestorer for each reply.');
    return this.read(chunk, false);
  }

  /** Ends the stream, and returns what was held back. */
  end(): string {
    if (this.hasEnded) return '';
    this.hasEnded = true;
    return this.read('', true);
  }
}
