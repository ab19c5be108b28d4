import type { MeaningFindings } from '../../report/report';
import { range, spread } from '../../rows';
import { commonest, shareOf } from '../../statistics';
import {
  hasTransform,
  padPrompts,
  readRow,
  send,
  sentRow,
  type Pairs,
  type RequestContext,
  type TextContext,
} from '../context';
import type { Document, Excerpt } from '../documents';
import type { AttackerReading } from './attacker-reading';
import { naiveBayes, nearestCentroid } from './classifiers';
import { meanVector, privateIds, privateVectors, tokenFeatures } from './features';

/** The most tokens, padding included, that the attacker protects to learn from. */
const EXAMPLE_TOKENS = 32_768;

const hasLabel = ({ labels }: Document): boolean => labels.attribute !== undefined;

function meanSent(pairs: Pairs, prompt: Excerpt, row: number): Float32Array {
  return meanVector(privateVectors(prompt, sentRow(pairs, row, prompt.inputIds.length).data));
}

/** Learns from the mean protected embedding of its own records. It needs no token to be readable. */
async function classifyEmbeddings(context: TextContext, known: readonly Document[]): Promise<(row: number) => string> {
  const { observed, requests, length, advance } = context;
  const examples = spread(known, Math.min(known.length, Math.ceil(EXAMPLE_TOKENS / length)));
  const prompts = examples.map(({ prompt }) => prompt);
  const pairs = await send(context, padPrompts(prompts, length), { advance });
  const classify = nearestCentroid(
    examples.map(({ prompt, labels }, row) => ({ input: meanSent(pairs, prompt, row), label: labels.attribute! })),
  );
  return (row) => classify(meanSent(observed, requests[row], row));
}

/** Guesses each target's attribute, as a host that has the other records with theirs. */
export async function guessAttribute(
  context: RequestContext,
  readings: readonly AttackerReading[],
): Promise<MeaningFindings | undefined> {
  const { split, notes } = context;
  const rows = range(0, split.targets.length).filter((row) => hasLabel(split.targets[row]));
  const known = split.known.filter((document) => hasLabel(document) && document.prompt.noiseMask.includes(true));
  if (rows.length === 0 && known.length === 0) return undefined;
  const labels = known.map((document) => document.labels.attribute!);
  const classes = new Set(labels);
  const truth = rows.map((row) => split.targets[row].labels.attribute!);
  const unseen = truth.filter((label) => !classes.has(label)).length;
  if (classes.size < 2 || rows.length < 2 || 2 * unseen > rows.length) {
    notes.push('The attribute was not attacked: that takes two or more classes, each shared by several records.');
    return undefined;
  }
  if (unseen > 0)
    notes.push(`${unseen} attacked records have an attribute of which the attacker had no example. Give more records.`);

  context.progress("Guessing each record's attribute");
  const features = (prompt: Excerpt): Set<string> => tokenFeatures(privateIds(prompt));
  const classify = naiveBayes(known.map(({ prompt }, at) => ({ input: features(prompt), label: labels[at] })));
  const attacks = readings.map(({ name, attacker, guesses }) => ({
    name: `Classifying ${name}`,
    attacker,
    guess: (row: number) => classify(features(readRow(context, guesses, row))),
  }));
  if (hasTransform(context))
    attacks.push({
      name: 'Classifying the mean embedding',
      attacker: 'transform',
      guess: await classifyEmbeddings(context, known),
    });
  const usual = commonest(labels);
  return {
    choices: classes.size,
    guessing: truth.filter((label) => label === usual).length / rows.length,
    attacks: attacks.map(({ guess, ...attack }) => ({
      ...attack,
      right: shareOf(rows.map((row, at) => [Number(guess(row) === truth[at]), 1])),
    })),
  };
}
