import type { Predictor } from '@sg/hf-transformers';
import type { TaskFindings } from '../../report/report';
import { best, spearman } from '../../statistics';
import type { RequestContext } from '../context';
import { meanVector, privateIds } from '../meaning/features';
import { taskScore, type Outputs, type RecordScores } from './task-score';

/** For each record, how like it each of the other records is. */
type Likeness = number[][];

const NEIGHBOURS = 10;

function compare(queries: readonly Float32Array[], documents: readonly Float32Array[]): Likeness {
  const dot = (a: Float32Array, b: Float32Array): number => {
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
    return sum;
  };
  const lengths = documents.map((vector) => Math.sqrt(dot(vector, vector)) || 1);
  return queries.map((query, own) => documents.map((vector, at) => dot(query, vector) / lengths[at]).toSpliced(own, 1));
}

/** What a client can compute alone. Rare tokens weigh more, by the logarithm of their rarity among the records. */
function localLikeness({ split, extra }: RequestContext, { model }: Predictor): Record<string, Likeness> {
  const all = [...split.targets, ...split.heldOut, ...split.known, ...extra].map(({ original }) =>
    privateIds(original),
  );
  const holders = new Map<number, number>();
  for (const ids of all) for (const id of new Set(ids)) holders.set(id, (holders.get(id) ?? 0) + 1);
  const rarity = (id: number): number => Math.log((all.length + 1) / holders.get(id)!);
  const texts = all.slice(0, split.targets.length);
  const table = model.getInputEmbeddings().weight.read();
  const rowOf = (id: number): Float32Array =>
    Float32Array.from(table.subarray(id * model.width, (id + 1) * model.width));
  const means = texts.map((ids) => meanVector(ids.map((id) => rowOf(id).map((value) => value * rarity(id)))));
  const centre = meanVector(means);
  const centred = means.map((vector) => vector.map((value, at) => value - centre[at]));
  const columns = new Map([...new Set(texts.flat())].map((id, column) => [id, column]));
  const counts = texts.map((ids) => {
    const vector = new Float32Array(columns.size);
    for (const id of ids) vector[columns.get(id)!] += rarity(id);
    return vector;
  });
  return {
    'a weighted mean of token embeddings': compare(centred, centred),
    'a comparison of tokens by TF-IDF': compare(counts, counts),
  };
}

/** How well a protected record still orders the other, clean records, and finds the nearest of them. It needs no labels. */
export function scoreEmbedder(context: RequestContext, predictor: Predictor, outputs: Outputs): TaskFindings {
  const truth = compare(outputs.clean, outputs.clean);
  const others = truth.length - 1;
  const count = Math.min(NEIGHBOURS, Math.ceil(others / 4));
  const nearest = (row: number[]): number[] => [...row.keys()].sort((a, b) => row[b] - row[a]).slice(0, count);
  const correlations = (found: Likeness): number[] => found.map((row, at) => spearman(row, truth[at]));
  const recalls = (found: Likeness): number[] =>
    found.map((row, at) => {
      const wanted = nearest(truth[at]);
      return nearest(row).filter((other) => wanted.includes(other)).length / count;
    });

  const locals = Object.entries(localLikeness(context, predictor));
  const sent = compare(outputs.protected, outputs.clean);
  const typical = meanVector(outputs.clean);
  const blank = compare(
    outputs.clean.map(() => typical),
    outputs.clean,
  );
  const scoresBy = (measure: (found: Likeness) => number[]): RecordScores => ({
    clean: measure(truth),
    protected: measure(sent),
    noHost: best(
      locals.map(([, found]) => measure(found)),
      (values) => values.reduce((sum, value) => sum + value),
    ),
    noInformation: measure(blank),
  });
  return {
    reference: 'clean',
    count: truth.length,
    localModel: `the better of ${locals.map(([name]) => name).join(' and ')}`,
    scores: [
      taskScore('Rank correlation', scoresBy(correlations), false),
      taskScore(`Recall at ${count}`, scoresBy(recalls)),
    ],
  };
}
