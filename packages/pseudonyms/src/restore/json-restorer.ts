import { escapeJson, unescapeJson } from '../formats/json-text';
import { isJsonNumber, plainNumber } from '../formats/numbers';
import type { RestoreIndex } from './restore-index';
import { Scanner, type Settled } from './scanner';

/** Settled text with its pseudonyms restored. */
export function restoreSettled({ text, start, matches }: Settled): string {
  let result = '';
  let done = 0;
  for (const match of matches) {
    if (match.value === undefined) continue;
    result += text.slice(done, match.start - start) + match.value;
    done = match.end - start;
  }
  return result + text.slice(done);
}

/** Restores the inside of one JSON string. What it does not restore keeps its escapes. */
class StringRestorer {
  private readonly scanner: Scanner;
  /** The escaped form of the text that the scanner holds back. */
  private raw = '';

  constructor(index: RestoreIndex) {
    this.scanner = new Scanner(index);
  }

  /** `chunk` does not end inside an escape. */
  read(chunk: string, isFinal: boolean): string {
    const raw = this.raw + chunk;
    const { text, start, matches } = this.scanner.read(unescapeJson(chunk).text, isFinal);
    const { offsets } = unescapeJson(raw);
    const rawOffset = (at: number): number => offsets?.[at] ?? at;
    let result = '';
    let done = 0;
    for (const { value, entry, ...match } of matches) {
      if (value === undefined) continue;
      const from = match.start - start;
      if (value === text.slice(from, match.end - start)) continue;
      result += raw.slice(done, rawOffset(from)) + ((value === entry?.value && entry.escaped) || escapeJson(value));
      done = rawOffset(match.end - start);
    }
    this.raw = raw.slice(rawOffset(text.length));
    return result + raw.slice(done, rawOffset(text.length));
  }
}

const STRING_PART = /[^"\\]+|\\u[\da-fA-F]{0,3}$|\\$|\\[^]/y;

/** Restores JSON text as it comes, and keeps it valid. It never parses a number, so none loses a digit. */
export class JsonRestorer {
  private string: StringRestorer | undefined;
  /** An unfinished escape or bare word. */
  private held = '';

  constructor(private readonly index: RestoreIndex) {}

  /** Takes the next chunk, and returns the text that is settled. */
  read(chunk: string, isFinal: boolean): string {
    const text = this.held + chunk;
    const bare = /[^"{}[\],:\s]+/y;
    let result = '';
    let at = 0;
    while (at < text.length || (isFinal && this.string)) {
      if (this.string) {
        const end = stringEnd(text, at, isFinal);
        const isClosed = text[end] === '"';
        result += this.string.read(text.slice(at, end), isClosed || isFinal) + (isClosed ? '"' : '');
        at = end + Number(isClosed);
        if (!isClosed && !isFinal) break;
        this.string = undefined;
        continue;
      }
      bare.lastIndex = at;
      const word = bare.exec(text)?.[0];
      if (word && at + word.length === text.length && !isFinal) break;
      if (text[at] === '"') this.string = new StringRestorer(this.index);
      result += word ? this.restoreBare(word) : text[at];
      at += word?.length ?? 1;
    }
    this.held = text.slice(at);
    return result;
  }

  private restoreBare(word: string): string {
    const restored = restoreSettled(new Scanner(this.index).read(word, true));
    if (!isJsonNumber(word) || isJsonNumber(restored)) return restored;
    const sign = word.startsWith('-') ? '-' : '';
    const plain = sign + (plainNumber(restored.slice(sign.length)) ?? '');
    return isJsonNumber(plain) ? plain : JSON.stringify(restored);
  }
}

/** Where the string's closing quote is, or else how far its text can be read. */
function stringEnd(text: string, start: number, isFinal: boolean): number {
  let at = start;
  while (at < text.length && text[at] !== '"') {
    STRING_PART.lastIndex = at;
    const part = STRING_PART.exec(text)![0];
    if (!isFinal && at + part.length === text.length && /^\\(?:u|$)/.test(part)) break;
    at += part.length;
  }
  return at;
}
