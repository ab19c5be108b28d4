import { isBoundary, isLetter, isLower } from '../formats/letters';
import { LinkTracker, LOOK_BACK, runsIntoDomain } from './link-tracker';
import { matchAt, WAIT, type Candidate } from './match-at';
import type { RestoreIndex } from './restore-index';

/** A candidate at its place in the whole text. */
export interface Match extends Candidate {
  start: number;
  /** Where the link starts that kept it from being restored. */
  linkStart?: number;
  isPhrase?: boolean;
}

/** Text about which nothing can change any more. */
export interface Settled {
  text: string;
  /** Where it starts in the whole text. */
  start: number;
  matches: Match[];
}

/** The kinds that may be the whole of a link, as in `mailto:` and `tel:`. */
const LINK_KINDS = ['url', 'email', 'phone'];

/** The next place after `at` that may be a boundary. None lies inside a run of small letters. */
function nextPlace(text: string, at: number): number {
  let next = at + 1;
  if (isLetter(text.charCodeAt(at))) while (next < text.length && isLower(text.charCodeAt(next))) next++;
  return next;
}

/**
 * Finds the pseudonyms in a text that comes in chunks, in one pass from left to right. It decides at a place only when no
 * later text could change the decision, so the chunks do not matter.
 */
export class Scanner {
  private readonly links = new LinkTracker();
  /** The text that is not settled, after a little that is. */
  private buffer = '';
  /** Where the buffer starts in the whole text. */
  private offset = 0;
  private settled = 0;
  private tracked = 0;

  constructor(private readonly index: RestoreIndex) {}

  /** Takes the next chunk. `isFinal` says that it is the last. */
  read(chunk: string, isFinal: boolean): Settled {
    this.buffer += chunk;
    const text = !isFinal && /[\ud800-\udbff]/.test(this.buffer.slice(-1)) ? this.buffer.slice(0, -1) : this.buffer;
    const matches: Match[] = [];
    let at = this.settled;
    while (at < text.length) {
      const match = isBoundary(text, at) ? this.decide(text, at, isFinal) : undefined;
      if (match === WAIT) break;
      if (match) {
        const { end, value, entry, linkStart, isPhrase } = match;
        matches.push({ start: this.offset + at, end: this.offset + end, value, entry, linkStart, isPhrase });
        at = end;
      } else at = nextPlace(text, at);
    }
    const result = { text: text.slice(this.settled, at), start: this.offset + this.settled, matches };
    if (!isFinal) this.forgetBefore(text, at);
    return result;
  }

  private forgetBefore(text: string, at: number): void {
    this.track(text, at);
    const dropped = Math.max(0, at - LOOK_BACK);
    this.buffer = this.buffer.slice(dropped);
    this.offset += dropped;
    this.settled = this.tracked = at - dropped;
  }

  private track(text: string, to: number): void {
    this.links.advance(text, this.tracked, to, this.offset);
    this.tracked = to;
  }

  private decide(text: string, at: number, isFinal: boolean): Omit<Match, 'start'> | undefined | typeof WAIT {
    const phrase = this.matchPhrase(text, at, isFinal);
    if (phrase) return phrase;
    const found = matchAt(this.index, text, at, isFinal);
    if (found === WAIT || found?.value === undefined) return found;
    const { links } = this;
    this.track(text, at);
    const left = { end: found.end, linkStart: links.isInLink ? links.start : undefined };
    if (links.isInLink || found.entry?.kind === 'url') {
      if (links.isInLink && (links.hasContent || !LINK_KINDS.includes(found.entry?.kind ?? ''))) return left;
      const isWhole = links.endsAt(text, found.end, isFinal);
      if (isWhole === undefined) return WAIT;
      return isWhole ? this.passHeld(text, at, found) : left;
    }
    const isDomain = runsIntoDomain(text, found.end, isFinal);
    if (isDomain === undefined) return WAIT;
    return isDomain ? left : found;
  }

  private matchPhrase(text: string, at: number, isFinal: boolean): Omit<Match, 'start'> | undefined | typeof WAIT {
    if (this.index.originals.size === 0) return undefined;
    const { hits, isOpen } = this.index.phrases.find(text, at, isFinal);
    if (hits.length === 0 && !isOpen) return undefined;
    this.track(text, at);
    if (this.links.isInLink && this.links.hasContent) return undefined;
    if (isOpen) return WAIT;
    for (const { end } of hits.toReversed()) {
      const value = this.index.originals.get(text.slice(at, end));
      if (value === undefined) continue;
      const isWhole = this.links.endsAt(text, end, isFinal);
      if (isWhole === undefined) return WAIT;
      if (isWhole) return this.passHeld(text, at, { end, value, isPhrase: true });
    }
    return undefined;
  }

  /** Moves past something that the prompt held. Only more of that may follow it in a link. */
  private passHeld<T extends Candidate>(text: string, at: number, held: T): T {
    if (text[at - 1] === '"' && text[held.end] === '"') this.tracked = held.end;
    else this.track(text, held.end);
    this.links.hasContent = false;
    return held;
  }
}
