import type { Kind } from '../detect/detector';
import type { Context } from './context';
import type { Draws } from './draws';
import { FEMALE_NAMES, MALE_NAMES, SURNAMES, UNISEX_NAMES } from './names';

const TOWN_ENDINGS = ['ton', 'ville', 'field', 'bury', 'ford', 'dale', 'port', 'burg'];
const FIRM_ENDINGS = ['corp', 'tech', 'com', 'soft'];
const SHORT_SURNAMES = SURNAMES.filter((name) => name.length <= 6);

/** A surname with `tier` more syllables. Each tier has 60 times the names of the one before, so they never run out. */
export function drawSurname(draws: Draws, tier: number): string {
  let name = draws.pick(SURNAMES);
  for (let i = 0; i < tier; i++) name += draws.pick('aeiou') + draws.pick('bdfgklmnprtv');
  return name;
}

/** A word with a capital for a name of this kind. Only the readable text decides between a given name and a surname. */
export function wordDrawer(kind: Kind, context: Context): (draws: Draws, tier: number) => string {
  const { position, endsName } = context;
  const isPlace = kind === 'place' || (kind === 'name' && position === 'alone' && context.followsPlaceWord);
  const mayBeGiven = position === 'first' || (position === 'alone' && !context.hasTitle);
  const gender = mayBeGiven && !isPlace && (kind === 'person' || kind === 'name') ? context.gender : undefined;
  return (draws, tier) => {
    if (tier > 0) return drawSurname(draws, tier - 1);
    if (gender) return draws.pick(gender === 'female' ? FEMALE_NAMES : MALE_NAMES);
    if (kind === 'person' && position === 'first') return draws.pick(UNISEX_NAMES);
    if (isPlace && endsName) return draws.pick(SHORT_SURNAMES) + draws.pick(TOWN_ENDINGS);
    if (kind === 'organization' && endsName) return draws.pick(SHORT_SURNAMES) + draws.pick(FIRM_ENDINGS);
    return draws.pick(SURNAMES);
  };
}
