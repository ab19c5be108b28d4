import type { MeaningFindings } from '../../report/report';
import { range } from '../../rows';
import { shareOf, type Estimate, type Tally } from '../../statistics';
import { hasTransform, padPrompts, readRow, send, sentRow, type RequestContext, type TextContext } from '../context';
import type { Excerpt } from '../documents';
import type { AttackerReading } from './attacker-reading';
import { meanVector, privateIds, privateVectors, tokenFeatures } from './features';

/** How well the request in one row fits the known text of another. */
type Likeness = (row: number, candidate: number) => number;

const CHOICES = 8;

/** The targets in groups of like length, so that length alone tells as little as it can. */
function groupByLength({ split: { targets } }: RequestContext): number[][] {
  const lengths = targets.map(({ original }) => original.inputIds.length);
  const order = range(0, targets.length).sort((a, b) => lengths[a] - lengths[b]);
  const count = Math.ceil(order.length / CHOICES);
  const edge = (group: number): number => Math.round((group * order.length) / count);
  return range(0, count).map((group) => order.slice(edge(group), edge(group + 1)));
}

/** How often the likest text of a group is the one that was sent. A tie counts as a fair draw. */
function scoreChoices(groups: readonly number[][], likeness: Likeness): Estimate {
  const tallies = groups.flatMap((group) =>
    group.map((row, own): Tally => {
      const scores = group.map((candidate) => likeness(row, candidate));
      const top = Math.max(...scores);
      return [scores[own] === top ? 1 / scores.filter((score) => score === top).length : 0, 1];
    }),
  );
  return shareOf(tallies);
}

/** The cosine of sets of tokens, pairs and placed tokens, in which a rare feature weighs more. */
function compareTokens(context: RequestContext, { guesses }: AttackerReading): Likeness {
  const features = (prompt: Excerpt): Set<string> => {
    const ids = privateIds(prompt);
    return new Set([...tokenFeatures(ids), ...ids.map((id, at) => `${id} at ${at}`)]);
  };
  const texts = context.split.targets.map(({ original }) => features(original));
  const counts = new Map<string, number>();
  for (const text of texts) for (const feature of text) counts.set(feature, (counts.get(feature) ?? 0) + 1);
  const weigh = (all: Iterable<string>): number =>
    [...all].reduce((sum, feature) => sum + Math.log((texts.length + 1) / counts.get(feature)!) ** 2, 0);
  const norms = texts.map((text) => Math.sqrt(weigh(text)));
  const read = texts.map((_, row) => [...features(readRow(context, guesses, row))]);
  return (row, candidate) => weigh(read[row].filter((feature) => texts[candidate].has(feature))) / norms[candidate];
}

/** Protects each known text, and takes its cosine with the request, position by position and less the mean. */
async function compareCopies(context: TextContext): Promise<Likeness> {
  const { split, observed, advance } = context;
  const originals = split.targets.map(({ original }) => original);
  const longest = Math.max(...originals.map(({ inputIds }) => inputIds.length));
  const copies = await send(context, padPrompts(originals, longest), { advance });
  const ofCopies = originals.map((text, row) => privateVectors(text, sentRow(copies, row, text.inputIds.length).data));
  const ofRequests = split.targets.map(({ prompt }, row) =>
    privateVectors(prompt, sentRow(observed, row, prompt.inputIds.length).data),
  );
  const mean = meanVector(ofCopies.flat());
  return (row, candidate) => {
    let product = 0;
    let square = 0;
    ofCopies[candidate].forEach((copy, at) => {
      const request = ofRequests[row][at] ?? mean;
      for (let i = 0; i < mean.length; i++) {
        product += (request[i] - mean[i]) * (copy[i] - mean[i]);
        square += (copy[i] - mean[i]) ** 2;
      }
    });
    return product / (Math.sqrt(square) || 1);
  };
}

/** Tells which of several texts was sent, as a host that knows them all without their pseudonyms. */
export async function tellTextsApart(
  context: RequestContext,
  readings: readonly AttackerReading[],
): Promise<MeaningFindings> {
  const { targets } = context.split;
  context.progress('Telling which of several known texts was sent');
  const groups = groupByLength(context);
  const attacks = readings.map((reading) => ({
    name: `Comparing with ${reading.name}`,
    attacker: reading.attacker,
    right: scoreChoices(groups, compareTokens(context, reading)),
  }));
  if (hasTransform(context))
    attacks.push({
      name: 'Comparing protected copies',
      attacker: 'transform',
      right: scoreChoices(groups, await compareCopies(context)),
    });
  const byLength: Likeness = (row, candidate) =>
    -Math.abs(targets[row].prompt.inputIds.length - targets[candidate].original.inputIds.length);
  return {
    choices: Math.max(...groups.map(({ length }) => length)),
    guessing: groups.length / targets.length,
    byLength: scoreChoices(groups, byLength).value,
    attacks,
  };
}
