import { KINDS, type Kind } from '../detect/detector';
import { isCommonWord } from '../detect/word-list';
import { dateKey, partialKeys, readingsOfValue } from '../formats/dates';
import { caseOf, withCase } from '../formats/letters';
import { compact, isJsonNumber } from '../formats/numbers';
import type { MappingEntry } from '../mapping';
import type { Context } from './context';
import { anyCode, codeDrawer, type Drawer } from './draw-code';
import { dateDrawer, jsonNumberDrawer, numberDrawer } from './draw-quantity';
import { wordDrawer } from './draw-word';
import { Draws } from './draws';
import { Respeller } from './respell';
import { NAME_KINDS, type Unit } from './units';

/** Names and numbers that look real, or labels such as `<PERSON_1>`. */
export type PseudonymStyle = 'natural' | 'placeholder';

const TRIES_PER_TIER = 4;
/** From this many values of a kind, the low tiers are mostly full, and each gets one try. */
const CROWDED = 1000;
const TIERS = 5;
const READABLE_TOKEN = /[a-z]+(?:\\?[ _-]?\d+\b(?![.,]\d))?|\d+(?:[.,]\d+)*/g;

/** What a pseudonym uses up. Two that differ only in case or separators would be mistaken for each other. */
function claimsOf(kind: Kind, pseudonym: string, tier: number): string[] {
  const whole = compact(pseudonym).toLowerCase();
  if (kind === 'address') return [whole, pseudonym.split(' ').at(-2)?.toLowerCase() ?? whole];
  if (kind === 'email' || kind === 'url') return [whole, /([a-z]+)\d/.exec(pseudonym)?.[1] ?? whole];
  if (kind !== 'date') return [whole];
  // While there is room, no two dates share a year or a day, so that a reply may give either alone.
  const keys = readingsOfValue(pseudonym).flatMap((parts) =>
    tier === 0 ? [...partialKeys(parts), ...(parts.year ? [String(parts.year)] : [])] : [dateKey(parts)],
  );
  return [whole.replace(/am$/, ''), ...keys];
}

/**
 * Gives each distinct value a pseudonym. A value decides only its shape and whether it repeats an earlier one. In
 * particular, a pseudonym is never compared with a real value: one that was never drawn would tell the host the value.
 */
export class Assigner {
  /** The values so far, in order of first appearance. */
  readonly entries: MappingEntry[] = [];
  private readonly byValue = new Map<string, string>();
  private readonly asJsonNumber = new Map<string, string>();
  /** The place of each pseudonym's entry. */
  private readonly pseudonyms = new Map<string, number>();
  private readonly claimed = new Set<string>();
  private readonly readable = new Set<string>();
  private readonly counts = new Map<Kind, number>();
  private readonly lastLabels = new Map<Kind, number>();
  private readonly respeller = new Respeller();

  constructor(
    private readonly secret: Uint8Array,
    private readonly style: PseudonymStyle,
    earlier: readonly MappingEntry[],
  ) {
    for (const entry of earlier) this.add(entry);
  }

  /** Takes text that the host will read. No later pseudonym is one of its words or numbers, or their singular. */
  avoid(text: string): void {
    for (const token of new Set(text.toLowerCase().match(READABLE_TOKEN))) {
      const [, word = '', number = ''] = /^([a-z]+)\D*(\d*)$/.exec(token) ?? [];
      for (const claim of [compact(token), word, word.replace(/s$/, ''), number]) this.readable.add(claim);
    }
  }

  /** The pseudonym of a unit's value. `escaped` is how JSON spelt it, if that is unusual. */
  pseudonymOf(unit: Unit, value: string, context: Context, escaped?: string): string {
    const known = (unit.isJsonNumber ? this.asJsonNumber : this.byValue).get(value);
    if (known !== undefined) return this.repeat(known, escaped);
    const kind = unit.isJsonNumber && !['amount', 'phone', 'card', 'id'].includes(unit.kind) ? 'number' : unit.kind;
    const pseudonym = unit.isJsonNumber ? this.jsonNumber(kind, value) : this.create(kind, value, context);
    this.add({ kind, value, pseudonym, ...(escaped === undefined ? {} : { escaped }) });
    return pseudonym;
  }

  private repeat(pseudonym: string, escaped: string | undefined): string {
    const at = this.pseudonyms.get(pseudonym)!;
    if (escaped !== undefined) this.entries[at] = { escaped, ...this.entries[at] };
    return pseudonym;
  }

  private add(entry: MappingEntry): void {
    const { kind, value, pseudonym } = entry;
    this.pseudonyms.set(pseudonym, this.entries.push(entry) - 1);
    this.counts.set(kind, (this.counts.get(kind) ?? 0) + 1);
    if (!this.byValue.has(value)) this.byValue.set(value, pseudonym);
    if (isJsonNumber(pseudonym) && !this.asJsonNumber.has(value)) this.asJsonNumber.set(value, pseudonym);
    for (const claim of claimsOf(kind, pseudonym, 0)) this.claimed.add(claim);
    this.respeller.add(entry);
  }

  private create(kind: Kind, value: string, context: Context): string {
    if (this.style === 'placeholder') return this.placeholder(kind);
    const respelt = this.respeller.respell(kind, value);
    if (respelt && !this.pseudonyms.has(respelt) && !this.readable.has(compact(respelt).toLowerCase())) return respelt;
    if (NAME_KINDS.has(kind)) return withCase(this.draw(kind, wordDrawer(kind, context)), caseOf(value));
    if (kind === 'date') return this.draw(kind, dateDrawer(value));
    return this.draw(
      kind,
      kind === 'amount' || kind === 'number' ? numberDrawer(value, context) : codeDrawer(kind, value),
    );
  }

  private jsonNumber(kind: Kind, value: string): string {
    const respelt = this.style === 'natural' && this.respeller.respell(kind, value);
    if (respelt && isJsonNumber(respelt) && !this.pseudonyms.has(respelt)) return respelt;
    return this.draw(kind, jsonNumberDrawer(value), Infinity);
  }

  private placeholder(kind: Kind): string {
    let number = this.lastLabels.get(kind) ?? 0;
    do number++;
    while (this.claimed.has(`${kind}${number}`) || this.readable.has(`${kind}${number}`));
    this.lastLabels.set(kind, number);
    return `<${kind.toUpperCase()}_${number}>`;
  }

  private draw(kind: Kind, drawer: Drawer, tiers = NAME_KINDS.has(kind) ? Infinity : TIERS): string {
    const count = this.counts.get(kind) ?? 0;
    const draws = new Draws(this.secret, KINDS.indexOf(kind), count);
    const triesPerTier = count < CROWDED ? TRIES_PER_TIER : 1;
    const isFree = (claim: string): boolean => !this.claimed.has(claim) && !this.readable.has(claim);
    for (let tries = 0; ; tries++) {
      const tier = Math.floor(tries / triesPerTier);
      const pseudonym = tier < tiers ? drawer(draws, tier) : anyCode(draws, tier - tiers);
      if (claimsOf(kind, pseudonym, tier).every(isFree) && !(NAME_KINDS.has(kind) && isCommonWord(pseudonym)))
        return pseudonym;
    }
  }
}
