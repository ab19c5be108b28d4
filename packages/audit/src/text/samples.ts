import { StreamDecoder } from '@sg/hf-transformers';
import type { AttackResults } from '../attack-results';
import type { TextAttack, TextSample } from '../report/report';
import { range } from '../rows';
import { readRow, type Guesses, type RequestContext } from './context';
import { privateText } from './documents';

const TARGET_SAMPLES = 4;
const PLANTED_SAMPLES = 2;

/** The text that each token adds. A template's special tokens add none. */
function spell({ tokenizer }: RequestContext, ids: readonly number[]): string[] {
  if (!tokenizer) return ids.map((id) => `${id} `);
  const decoder = new StreamDecoder(tokenizer);
  // A model's table may have rows that its tokenizer lacks.
  return ids.map(
    (id, at) =>
      (id < tokenizer.vocabSize ? decoder.push(id) : '\uFFFD') + (at === ids.length - 1 ? decoder.flush() : ''),
  );
}

/** The first targets and the last copies with secrets, so not chosen for how they came out, as each attacker read them. */
export function collectSamples(context: RequestContext, results: AttackResults<Guesses, TextAttack>): TextSample[] {
  const { split, requests, heldOutRows, hasPseudonyms, list, tokenizer } = context;
  const { length: targets } = split.targets;
  const rows = [
    ...range(0, targets).slice(0, TARGET_SAMPLES),
    ...range(targets, heldOutRows[0]).slice(-PLANTED_SAMPLES),
  ];
  const shown = results.forSamples();
  return rows.map((row) => {
    const { inputIds, noiseMask, original } = requests[row];
    return {
      ...((hasPseudonyms || list) && { beforePseudonyms: privateText(tokenizer, original!) }),
      original: spell(context, inputIds),
      isPrivate: noiseMask,
      readings: shown.map((attack) => {
        const read = readRow(context, results.readingOf(attack), row).inputIds;
        return {
          attack: attack.name,
          pieces: spell(context, read),
          isRight: read.map((id, at) => id === inputIds[at]),
        };
      }),
    };
  });
}
