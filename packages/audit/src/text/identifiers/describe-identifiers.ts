import type { AttackResults } from '../../attack-results';
import type { StayedIdentifier, TextAttack, TextAttacks } from '../../report/report';
import { readerOf, type Guesses, type RequestContext } from '../context';
import { privateText } from '../documents';
import { likelyIdentifiers } from './likely';

const MOST_LISTED = 200;

function distinct(identifiers: readonly StayedIdentifier[]): StayedIdentifier[] {
  const seen = new Set<string>();
  return identifiers.filter(({ value }) => seen.size < seen.add(value.toLowerCase()).size);
}

function describeStayed(context: RequestContext): Pick<TextAttacks, 'likelyStayed' | 'stayed'> {
  const { tokenizer, split, identifiers, settings } = context;
  const likely = distinct(
    split.targets
      .flatMap(({ original, prompt }) =>
        likelyIdentifiers(privateText(tokenizer, original), privateText(tokenizer, prompt)),
      )
      .map((identifier) => ({ ...identifier, source: 'likely' })),
  );
  const known = identifiers?.stayed() ?? [];
  const all = distinct(identifiers?.source === 'labelled' ? [...known, ...likely] : [...likely, ...known]);
  return { likelyStayed: likely.length, ...(settings.samples !== false && { stayed: all.slice(0, MOST_LISTED) }) };
}

/** What a report says of identifiers: how many the host recovers, and which ones pseudonyms left in place. */
export function describeIdentifiers(
  context: RequestContext,
  results: AttackResults<Guesses, TextAttack>,
  guess: Guesses,
): Pick<TextAttacks, 'identifiers' | 'likelyStayed' | 'stayed'> {
  const { identifiers, split, hasPseudonyms } = context;
  const attacks = results.all().map((attack) => ({
    name: attack.name,
    read: readerOf(context, results.readingOf(attack)),
    recovery: attack.identifiers!,
  }));
  return {
    ...(identifiers && { identifiers: identifiers.describe(attacks, readerOf(context, guess), split.known) }),
    ...(hasPseudonyms && describeStayed(context)),
  };
}
