import { diffArrays } from 'diff';
import { describeAttack, type AttackLabel } from '../report/attackers';
import type { SecretRecovery, TextAttack } from '../report/report';
import { range } from '../rows';
import { shareOf, type Estimate, type Tally } from '../statistics';
import { readerOf, type Guesses, type RequestContext } from './context';
import type { Document } from './documents';
import { placesFromEnd, scorePositions } from './positions';
import type { SecretKind } from './secrets';

const sentPlaces = new WeakMap<Document, number[]>();

/** Where each token of the original stands in the prompt that was sent. It is -1 if a pseudonym took its place. */
function placesOf(document: Document): number[] {
  const { original, prompt } = document;
  if (original === prompt) return range(0, prompt.inputIds.length);
  if (!sentPlaces.has(document)) {
    let at = 0;
    const places = diffArrays(original.inputIds, prompt.inputIds).flatMap(({ added, removed, count }) => {
      if (removed) return new Array<number>(count).fill(-1);
      at += count;
      return added ? [] : range(at - count, at);
    });
    sentPlaces.set(document, places);
  }
  return sentPlaces.get(document)!;
}

/** For each token of a target's original, whether `read` gives it. A pseudonym that is read rightly recovers nothing. */
function mark(target: Document, read: (position: number) => number): boolean[] {
  return placesOf(target).map((place, at) => place >= 0 && read(place) === target.original.inputIds[at]);
}

/** The same for guessing, by position from the start or from the end. */
function markGuessable({ commonest, commonestFromEnd }: RequestContext, target: Document): boolean[] {
  const places = placesFromEnd(target.prompt.noiseMask);
  const fromEnd = mark(target, (at) => commonestFromEnd[places[at]] ?? -1);
  return mark(target, (at) => commonest[at]).map((isRight, at) => isRight || fromEnd[at]);
}

/** A tally for each target, of the private tokens that `counts` selects. */
function tallyTargets(
  { split, length }: RequestContext,
  guesses: Guesses,
  counts = (_id: number): boolean => true,
): Tally[] {
  return split.targets.map((target, row) => {
    const { inputIds, noiseMask } = target.original;
    const marks = mark(target, (at) => guesses[row * length + at]).filter(
      (_, at) => noiseMask[at] && counts(inputIds[at]),
    );
    return [marks.filter(Boolean).length, marks.length];
  });
}

function scoreSecrets(context: RequestContext, guesses: Guesses, wanted: SecretKind): SecretRecovery | undefined {
  const { split, planted, length } = context;
  const tallies = planted.flatMap(({ kind, places, inputIds }, index): Tally[] => {
    const start = (split.targets.length + index) * length;
    return kind === wanted ? [[places.filter((at) => guesses[start + at] === inputIds[at]).length, places.length]] : [];
  });
  if (tallies.length === 0) return undefined;
  return { tokens: shareOf(tallies), whole: shareOf(tallies.map(([hits, count]) => [Number(hits === count), 1])) };
}

/** What was recovered of the planted secrets of each kind. */
export function scorePlanted(context: RequestContext, guesses: Guesses): Pick<TextAttack, 'names' | 'numbers'> {
  return { names: scoreSecrets(context, guesses, 'name'), numbers: scoreSecrets(context, guesses, 'number') };
}

/** The share of the targets' private tokens that are guessed. */
export function scoreTargets(context: RequestContext, guesses: Guesses): Estimate {
  return shareOf(tallyTargets(context, guesses));
}

/** Everything that a report says of one attack. */
export function scoreAttack(context: RequestContext, label: AttackLabel, guesses: Guesses): TextAttack {
  const { attacker, identifiers, split, length } = context;
  const rare = tallyTargets(context, guesses, (id) => attacker.counts[id] <= attacker.rareCount);
  return {
    ...describeAttack(label, scoreTargets(context, guesses)),
    rare: rare.some(([, count]) => count > 0) ? shareOf(rare) : undefined,
    identifiers: identifiers?.score(readerOf(context, guesses)),
    ...scorePlanted(context, guesses),
    ...scorePositions(
      split.targets.map((target, row) => ({
        noiseMask: target.original.noiseMask,
        isRight: mark(target, (at) => guesses[row * length + at]),
        isGuessable: markGuessable(context, target),
      })),
    ),
  };
}
