import type { Identifier } from '../records/labels';
import { spaced } from './words';

/** Rules of thumb that share no code and no list with the detectors, whose work they check. */
const SIGNS: [kind: string, pattern: RegExp][] = [
  ['has an @', /[\p{L}\p{N}._+-]{0,64}@[\p{L}\p{N}][\p{L}\p{N}._-]*[\p{L}\p{N}]/gu],
  ['has three digits or more', /(?<![\p{L}\p{N}])(?=(?:[\p{L}/.-]{0,16}\p{N}){3})[\p{L}\p{N}/.-]*[\p{L}\p{N}]/gu],
  ['has a capital in mid-sentence', /(?<=[\p{Ll},] )\p{Lu}[\p{L}\p{M}]{2,}/gu],
  [
    'follows words that introduce a name',
    /(?<=\b(?:name is|named|called|dear|regards,|thanks,|mrs?\.?|ms\.?|dr\.?|password is|username is) )[\p{L}\p{N}]{3,}/giu,
  ],
];

/** What looks like an identifier in `original`, and is still in `sent`. */
export function likelyIdentifiers(original: string, sent: string): Identifier[] {
  const words = spaced(sent);
  return SIGNS.flatMap(([kind, pattern]) =>
    (original.match(pattern) ?? []).filter((value) => words.includes(spaced(value))).map((value) => ({ value, kind })),
  );
}
