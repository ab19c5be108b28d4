import type { RandomStream } from '@sg/foundation';
import type { Identifier } from '../records/labels';
import { inventName } from '../secrets';

/** Draws the pieces of a made-up value. */
class Maker {
  constructor(private readonly random: RandomStream) {}

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.random.integers(1, items.length)[0]];
  }

  /** Each `#` becomes a digit, `A` a capital, and `*` a letter or digit. */
  fill(shape: string): string {
    const capitals = 'ABCDEFGHJKLMNPQRSTUVWXYZ';
    const choices = { '#': '0123456789', A: capitals, '*': `${capitals}${capitals.toLowerCase()}0123456789` };
    return shape.replace(/[#A*]/g, (mark) => this.pick(choices[mark as keyof typeof choices]));
  }

  name = (): string => inventName(this.random);
  lower = (): string => this.name().toLowerCase();
  noun = (): string => this.pick(NOUNS);
  title = (): string => this.noun().replace(/^./, (letter) => letter.toUpperCase());
  upTo = (most: number): number => 1 + this.random.integers(1, most)[0];
  year = (): number => 1940 + this.upTo(65);
}

const NOUNS =
  `amber anchor badger basket bramble candle canyon copper feather garden harbor kettle lantern marble meadow
  orchard otter pebble pepper ribbon saddle silver sparrow thistle timber velvet walnut window winter`.split(/\s+/);
const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const DIGIT_WORDS = 'zero one two three four five six seven eight nine'.split(' ');

/**
 * For each kind, sentences that hold it and the forms that it takes. No value comes from a list of names, so no
 * detector can know it by heart. Some forms are hard on purpose: lower case, ordinary words, numbers in words.
 */
const KINDS: Record<string, { sentences: string[]; forms: ((make: Maker) => string)[] }> = {
  person: {
    sentences: ['This is about {}.', '{} asked me to write.', 'Please tell {} too.', 'thanks, {}'],
    forms: [
      ({ name }) => `${name()} ${name()}`,
      ({ name }) => name(),
      ({ lower }) => `${lower()} ${lower()}`,
      ({ name }) => `${name()}, ${name()}`.toUpperCase(),
      ({ name, title }) => `${title()} ${name()}`,
      ({ noun, lower }) => `${lower()} ${noun()}`,
    ],
  },
  place: {
    sentences: ['We live in {}.', 'It happened near {}.', '{} is where I work.'],
    forms: [({ name }) => name(), ({ lower }) => lower(), ({ title }) => `${title()} ${title()}`],
  },
  organization: {
    sentences: ['I work for {}.', '{} sent the bill.', 'Our client is {}.'],
    forms: [({ name }) => `${name()} Ltd`, ({ title }) => `${title()} & ${title()}`, ({ lower }) => lower()],
  },
  email: {
    sentences: ['Write to {}.', 'Reply: {}', 'My address ({}) is new.'],
    forms: [
      ({ lower }) => `${lower()}.${lower()}@${lower()}.com`,
      (make) => `${make.noun()}${make.fill('##')}@${make.lower()}.org`,
      ({ lower }) => `${lower()} at ${lower()} dot net`,
    ],
  },
  phone: {
    sentences: ['Call {}.', 'You can reach me on {} today.', 'tel {}'],
    forms: [
      (make) => make.fill(make.pick(['(###) ###-####', '###.###.####', '##########'])),
      (make) => make.fill(make.pick(['+44 #### ######', '0# ## ## ## ##', '+91-#####-#####'])),
      (make) => [...make.fill('#######')].map((digit) => DIGIT_WORDS[Number(digit)]).join(' '),
    ],
  },
  card: {
    sentences: ['My card is {}.', 'It was paid with {}.'],
    forms: [(make) => make.fill(make.pick(['4### #### #### ####', '5###-####-####-####', '4###############']))],
  },
  id: {
    sentences: ['The reference is {}.', 'See {} for details.', 'Account: {}'],
    forms: [(make) => make.fill(make.pick(['AA-######', '###-##-####', '####/AA/###', 'A#######', '######']))],
  },
  date: {
    sentences: ['I was born on {}.', 'The date was {}.'],
    forms: [
      (make) => `${make.upTo(28)} ${make.pick(MONTHS)} ${make.year()}`,
      ({ upTo, year }) => `${upTo(12)}/${upTo(28)}/${year()}`,
      (make) => `${make.pick(MONTHS).slice(0, 3).toLowerCase()} ${make.upTo(28)}, ${make.year()}`,
    ],
  },
  address: {
    sentences: ['Send it to {}.', 'We moved to {} last year.'],
    forms: [
      ({ upTo, name }) => `${upTo(999)} ${name()} Street`,
      ({ upTo, noun }) => `${upTo(99)} ${noun()} lane`,
      ({ upTo, name }) => `${name()}weg ${upTo(99)}`,
    ],
  },
  password: {
    sentences: ['The password is {}.', 'Log in with {} please.'],
    forms: [
      (make) => make.fill('*'.repeat(20)),
      (make) => `${make.title()}${make.fill('###')}!`,
      ({ noun }) => [noun(), noun(), noun()].join('-'),
    ],
  },
};

/** A made-up identifier in a sentence. The kinds take turns as `index` rises. */
export function inventIdentifier(index: number, random: RandomStream): Identifier & { sentence: string } {
  const kinds = Object.entries(KINDS);
  const [kind, { sentences, forms }] = kinds[index % kinds.length];
  const make = new Maker(random);
  const value = make.pick(forms)(make);
  return { kind, value, sentence: make.pick(sentences).replace('{}', () => value) };
}

/** `text` with `sentences` put in at random places between its own. */
export function insertSentences(text: string, sentences: readonly string[], random: RandomStream): string {
  const pieces = text.split(/(?<=[.!?]\s|\n)/);
  for (const sentence of sentences) {
    const [at] = random.integers(1, pieces.length + 1);
    pieces.splice(at, 0, `${/\S$/.test(pieces[at - 1] ?? '') ? ' ' : ''}${sentence} `);
  }
  return pieces.join('').trimEnd();
}
