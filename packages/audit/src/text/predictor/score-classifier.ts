import type { Predictor } from '@sg/hf-transformers';
import { fitBagOfWords, type BagExample } from '@sg/train';
import { whole } from '../../report/format';
import type { TaskFindings } from '../../report/report';
import { spread } from '../../rows';
import { commonest, spearman } from '../../statistics';
import type { RequestContext } from '../context';
import type { Document } from '../documents';
import { privateIds } from '../meaning/features';
import { taskScore, type Outputs } from './task-score';

/** A regression is scored in groups of records, which gives its correlation an interval. */
const GROUP_SIZE = 16;

const argMax = (values: Float32Array): number => values.indexOf(Math.max(...values));
const plain = (label: string): string =>
  label
    .normalize('NFC')
    .trim()
    .toLowerCase()
    .replace(/[\s_-]+/g, ' ');

/** The numbers of the classes that a record's label names. Undefined if it has none, or one that the model lacks. */
function classesOf({ labels: { expected } }: Document, { labels, activation }: Predictor): number[] | undefined {
  const names = labels.map(plain);
  const isFlag = activation === 'sigmoid' && labels.length === 1;
  const classes = expected?.flatMap((label) => {
    if (isFlag && /^(0|false|1|true)$/i.test(label)) return /^(0|false)$/i.test(label) ? [] : [0];
    if (names.includes(plain(label))) return names.indexOf(plain(label));
    return /^\d+(\.0+)?$/.test(label) && Number(label) < labels.length ? Number(label) : -1;
  });
  return classes?.includes(-1) ? undefined : classes;
}

/** A record's label in the form of the model's outputs, if it fits them. */
function labelOutputs(document: Document, predictor: Predictor): Float32Array | undefined {
  if (predictor.activation === 'none') {
    const values = Float32Array.from(document.labels.expected ?? [], Number);
    return values.length === predictor.labels.length && values.every(Number.isFinite) ? values : undefined;
  }
  const classes = classesOf(document, predictor);
  return classes && Float32Array.from(predictor.labels, (_, at) => (classes.includes(at) ? 1 : -1));
}

/** What the small model learns from: the other records with their labels, or else with the model's answers. */
async function localExamples(
  context: RequestContext,
  predictor: Predictor,
  usesLabels: boolean,
): Promise<BagExample[]> {
  const { split, extra, settings, backend, signal } = context;
  const others = [...split.known, ...split.heldOut, ...extra];
  const labelled = others.flatMap((document) => {
    const target = usesLabels && labelOutputs(document, predictor);
    return target ? [{ words: privateIds(document.original), target }] : [];
  });
  if (labelled.length > 0) return labelled;
  const meanLength = others.reduce((sum, { original }) => sum + original.inputIds.length, 0) / others.length;
  const asked = spread(others, Math.min(others.length, Math.ceil(settings.affordableTokens / meanLength)));
  const outputs = await predictor.predict(
    asked.map(({ original }) => original.inputIds),
    { backend, signal },
  );
  return asked.map(({ original }, at) => ({ words: privateIds(original), target: outputs[at] }));
}

/** A classifier's accuracy, or a regression's rank correlation, beside a linear model of the tokens. */
export async function scoreClassifier(
  context: RequestContext,
  predictor: Predictor,
  outputs: Outputs,
): Promise<TaskFindings> {
  const { split, notes, backend, signal } = context;
  const given = split.targets.map((target) => labelOutputs(target, predictor));
  const usesLabels = given.every(Boolean);
  if (!usesLabels && split.targets.some(({ labels }) => labels.expected)) {
    notes.push(
      `${given.filter((label) => !label).length} attacked records have no label, or one that is not the model's, so no label was used. Give each a label's name or number.`,
    );
  }
  const truth = usesLabels ? (given as Float32Array[]) : outputs.clean;
  context.progress('Fitting a small model that needs no host');
  const examples = await localExamples(context, predictor, usesLabels);
  const { weight } = predictor.model.getInputEmbeddings();
  const bag = await fitBagOfWords(examples, { data: weight.read(), shape: weight.shape }, { backend, signal });
  const found = { ...outputs, noHost: split.targets.map(({ original }) => bag.predict(privateIds(original))) };
  const findings = {
    reference: usesLabels ? ('expected' as const) : ('clean' as const),
    count: truth.length,
    localModel: `a linear model of the tokens, fitted to ${whole(examples.length)} other records`,
  };

  if (predictor.activation === 'none') {
    const groups = Math.ceil(truth.length / GROUP_SIZE);
    const valuesOf = (rows: Float32Array[], group: number): number[] =>
      rows.flatMap((row, at) => (at % groups === group ? [...row] : []));
    const correlations = (rows: Float32Array[]): number[] =>
      Array.from({ length: groups }, (_, group) => spearman(valuesOf(rows, group), valuesOf(truth, group)));
    const scores = {
      clean: correlations(found.clean),
      protected: correlations(found.protected),
      noHost: correlations(found.noHost),
    };
    return {
      ...findings,
      scores: [taskScore('Rank correlation', { ...scores, noInformation: scores.clean.map(() => 0) }, false)],
    };
  }
  const answerOf = (row: Float32Array): string =>
    predictor.activation === 'softmax' ? String(argMax(row)) : String(row.map((logit) => Number(logit > 0)));
  const right = truth.map(answerOf);
  const hits = (rows: Float32Array[]): number[] => rows.map((row, at) => Number(answerOf(row) === right[at]));
  const usual = commonest(right);
  const noInformation = right.map((answer) => Number(answer === usual));
  const scores = {
    clean: hits(found.clean),
    protected: hits(found.protected),
    noHost: hits(found.noHost),
    noInformation,
  };
  return { ...findings, scores: [taskScore('Accuracy', scores)] };
}
