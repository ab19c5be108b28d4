import { dateKey, partialKeys, readingsOfValue, type DateParts, type WrittenDate } from '../formats/dates';
import type { MappingEntry } from '../mapping';

interface KnownDate {
  entry: MappingEntry;
  /** Whether the key holds all of the pseudonym, and not just a part. */
  isWhole: boolean;
}

/** The real date, if its text can mean only one. */
function realDate({ value }: MappingEntry): DateParts | undefined {
  const readings = readingsOfValue(value);
  return readings.length === 1 && (readings[0].year ?? 100) >= 100 ? readings[0] : undefined;
}

function realYear({ value }: MappingEntry): string | undefined {
  return /(?<!\d)[12]\d{3}(?!\d)/.exec(value)?.[0];
}

/** Restores dates that the host wrote in another format, or in part. */
export class RespeltDates {
  /** Null marks a part that two different dates share. */
  private readonly known = new Map<string, KnownDate | null>();

  /** Whether there is no date to restore. */
  get isEmpty(): boolean {
    return this.known.size === 0;
  }

  /** Learns an entry, if its pseudonym is a date. */
  add(entry: MappingEntry): void {
    for (const parts of readingsOfValue(entry.pseudonym)) {
      const shortYear = parts.year && parts.day ? [dateKey({ ...parts, year: parts.year % 100 })] : [];
      [...partialKeys(parts), ...shortYear].forEach((key, i) => {
        const earlier = this.known.get(key);
        if (earlier?.isWhole) return;
        if (earlier === undefined || i === 0) this.known.set(key, { entry, isWhole: i === 0 });
        else if (earlier && !agree(earlier.entry, entry, key)) this.known.set(key, null);
      });
    }
  }

  /** The real date in the format of `date` where that can be done, or as the prompt had it. `before` precedes `date`. */
  restore(date: WrittenDate, before: string): string | undefined {
    // A day that was not read as one, as in "the eighteenth of June 1999", must not end up beside a real month.
    if (!date.has.day && /(?:(?:first|second|third|th|\d[a-z]{0,2})(?: day)? of|\d\W?) ?$/i.test(before))
      return undefined;
    for (const [i, parts] of date.readings.entries()) {
      const withoutYear = this.known.get(dateKey({ ...parts, year: undefined }));
      const known = this.known.get(dateKey(parts)) ?? (withoutYear?.isWhole ? withoutYear : undefined);
      if (!known) continue;
      const real = realDate(known.entry);
      if (!real?.month || (date.has.day && !real.day)) return known.entry.value;
      const dayFirst = date.hasOpenOrder && (i === 1 || parts.day === parseInt(date.text.replace(/^\D+/, '')));
      return date.write(real, { dayFirst });
    }
    return undefined;
  }

  /** The real year of the date whose pseudonym has this year, if `before` shows that a year is meant. */
  restoreYear(year: string, before: string): string | undefined {
    const known = this.known.get(dateKey({ year: Number(year) }));
    const isYear = /(?:^|\b(?:in|since|until|by|from|before|after|year|was|is):? )[*_"]{0,2}$/i.test(before);
    return known && isYear ? realYear(known.entry) : undefined;
  }
}

/** Whether two real dates have the same fields among those that `key` names. */
function agree(a: MappingEntry, b: MappingEntry, key: string): boolean {
  const [year, month, day] = key.split('/');
  const first = realDate(a);
  const second = realDate(b);
  if (!first || !second) return a === b;
  return (
    (!year || first.year === second.year) &&
    (!month || first.month === second.month) &&
    (!day || first.day === second.day)
  );
}
