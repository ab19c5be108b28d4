import type { AttackResults } from '../../attack-results';
import type { MeaningFindings, TextAttack, TextAttacks } from '../../report/report';
import { hasTransform, type Guesses, type RequestContext } from '../context';
import type { AttackerReading } from './attacker-reading';
import { guessAttribute } from './guess-attribute';
import { tellTextsApart } from './tell-texts-apart';

function readingsOf(context: RequestContext, results: AttackResults<Guesses, TextAttack>): AttackerReading[] {
  const ofHost = results.chooseAmong(({ attacker, repeats }) => attacker === 'model' && repeats === 1);
  if (!hasTransform(context)) return [{ name: 'the request', attacker: 'model', guesses: ofHost }];
  const ofAny = results.chooseAmong(({ repeats }) => repeats === 1);
  return [
    { name: 'the best reading without pairs', attacker: 'model', guesses: ofHost },
    { name: 'the best reading', attacker: 'transform', guesses: ofAny },
  ];
}

function strongestFirst(findings: MeaningFindings): MeaningFindings {
  return { ...findings, attacks: [...findings.attacks].sort((a, b) => b.right.value - a.right.value) };
}

/** What a host learns about a record from one request, whether or not it reads the exact tokens. */
export async function attackMeaning(
  context: RequestContext,
  results: AttackResults<Guesses, TextAttack>,
): Promise<NonNullable<TextAttacks['meaning']>> {
  const readings = readingsOf(context, results);
  const attribute = await guessAttribute(context, readings);
  const whichText = strongestFirst(await tellTextsApart(context, readings));
  return { ...(attribute && { attribute: strongestFirst(attribute) }), whichText };
}
