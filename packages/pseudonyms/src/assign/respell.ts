import type { Kind } from '../detect/detector';
import { dateKey, partialKeys, readDate, readingsOfValue } from '../formats/dates';
import { caseOf, fold, plural, withCase } from '../formats/letters';
import { compact, haveOneLayout, inLayout, plainNumber } from '../formats/numbers';
import type { MappingEntry } from '../mapping';
import { NAME_KINDS } from './units';

const isCode = (kind: Kind, value: string): boolean =>
  ['phone', 'card', 'id'].includes(kind) && /^[\d ().+/-]{7,}$/.test(value);

/**
 * Knows when a value repeats an earlier one in another spelling: a name in capitals or in the plural, a number with other
 * separators, or a date in another format or in part. Its pseudonym is then the earlier one, spelt the same way.
 */
export class Respeller {
  private readonly words = new Map<string, string>();
  private readonly dates = new Map<string, string>();
  private readonly numbers = new Map<string, string>();

  /** Learns an entry. The first spelling of a value counts. */
  add({ kind, value, pseudonym }: MappingEntry): void {
    const learn = (known: Map<string, string>, key: string, text: string): unknown =>
      known.has(key) || known.set(key, text);
    if (pseudonym.startsWith('<')) return;
    if (NAME_KINDS.has(kind)) {
      const word = pseudonym.toLowerCase();
      learn(this.words, fold(value), word);
      if (!word.endsWith('s')) learn(this.words, plural(fold(value)), `${word}s`);
    } else if (kind === 'date') {
      const readings = readingsOfValue(value);
      if (readings.length === 1) for (const key of partialKeys(readings[0])) learn(this.dates, key, pseudonym);
    } else if (kind === 'amount' || kind === 'number' ? haveOneLayout(value, pseudonym) : isCode(kind, value)) {
      learn(this.numbers, numberKey(kind, value), pseudonym);
    }
  }

  /** The pseudonym of an earlier spelling of the value, in this one's. */
  respell(kind: Kind, value: string): string | undefined {
    if (NAME_KINDS.has(kind)) {
      const word = this.words.get(fold(value));
      return word && withCase(word, caseOf(value));
    }
    if (kind === 'date') {
      const readings = readingsOfValue(value);
      const earlier = readings.length === 1 ? this.dates.get(dateKey(readings[0])) : undefined;
      const parts = earlier && readingsOfValue(earlier).at(0);
      return parts ? (readDate(value)?.write(parts, { plain: true }) ?? String(parts.year)) : undefined;
    }
    const earlier = this.numbers.get(numberKey(kind, value));
    const isNumber = kind === 'amount' || kind === 'number' ? /^[\d ,.]+$/.test(value) : isCode(kind, value);
    return earlier && isNumber ? inLayout(earlier, value) : undefined;
  }
}

function numberKey(kind: Kind, value: string): string {
  return kind === 'amount' || kind === 'number' ? (plainNumber(value) ?? value) : compact(value);
}
