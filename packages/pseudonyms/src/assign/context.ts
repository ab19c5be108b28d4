import { NAME_KINDS, type Unit } from './units';

/** What the readable text around a unit says of it. Nothing here looks inside a unit. */
export class Context {
  constructor(
    private readonly text: string,
    private readonly units: readonly Unit[],
    private readonly at: number,
  ) {}

  /** The start of the readable text after unit `i`. */
  private after(i = this.at): string {
    const { end } = this.units[i];
    return this.text.slice(end, Math.min(this.units[i + 1]?.start ?? Infinity, end + REACH));
  }

  /** The end of the readable text before the unit. */
  private get before(): string {
    const { start } = this.units[this.at];
    return this.text.slice(Math.max(this.units[this.at - 1]?.end ?? 0, start - 32), start);
  }

  private continuesName(i: number): boolean {
    const { units } = this;
    if (i <= 0 || i >= units.length || !NAME_KINDS.has(units[i].kind) || !NAME_KINDS.has(units[i - 1].kind))
      return false;
    return units[i].start === units[i - 1].end + 1 && this.text[units[i - 1].end] === ' ';
  }

  /** Where the word stands in a name of several words. */
  get position(): 'alone' | 'first' | 'later' {
    if (this.continuesName(this.at)) return 'later';
    return this.continuesName(this.at + 1) ? 'first' : 'alone';
  }

  /** Whether the word is the last of its name. */
  get endsName(): boolean {
    return !this.continuesName(this.at + 1);
  }

  /** Whether the word before it is one that mostly leads to a place. */
  get followsPlaceWord(): boolean {
    return /\b(?:in|near|across|throughout|(?:city|town|village|north|south|east|west) of) $/i.test(this.before);
  }

  /** Whether a title such as Dr stands before the word. */
  get hasTitle(): boolean {
    return /\b(?:mrs?|ms|miss|dr|prof|professor|judge)\.? $/i.test(this.before);
  }

  /** The gender that a word just before the name gives, or else the pronouns after it, if they agree. */
  get gender(): 'female' | 'male' | undefined {
    const { before } = this;
    if (FEMALE_BEFORE.test(before)) return 'female';
    if (MALE_BEFORE.test(before)) return 'male';
    let last = this.at;
    while (last < this.at + 4 && this.continuesName(last + 1)) last++;
    let following = this.after(last);
    for (let i = last + 1; i < Math.min(this.units.length, last + 4) && following.length < REACH; i++) {
      if (this.units[i].kind === 'person') break;
      following += ` ${this.after(i)}`;
    }
    const isFemale = /\b(?:she|her|hers|herself)\b/i.test(following);
    const isMale = /\b(?:he|his|him|himself)\b/i.test(following);
    if (isFemale === isMale) return undefined;
    return isFemale ? 'female' : 'male';
  }

  /** Whether the number is an age. */
  get isAge(): boolean {
    return /\bage[d:]? (?:of )?$/i.test(this.before) || /^[ -](?:years?|yrs?)[ -](?:old|of age)\b/i.test(this.after());
  }

  /** Whether the number is a percentage. */
  get isPercentage(): boolean {
    return /^ ?(?:%|per ?cent)/i.test(this.after());
  }
}

/** How many readable characters after a name are searched for a pronoun. */
const REACH = 160;
const FEMALE_BEFORE =
  /\b(?:mrs|ms|miss|madam|lady|dame|queen|princess|mother|mum|mom|wife|sister|daughter|aunt|niece|grandmother|girlfriend|her name is)[.,]? $/i;
const MALE_BEFORE =
  /\b(?:mr|sir|lord|king|prince|father|dad|husband|brother|son|uncle|nephew|grandfather|boyfriend|his name is)[.,]? $/i;
