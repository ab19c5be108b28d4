import type { Predictor, PredictorInput } from '@sg/hf-transformers';
import { splitWords } from '@sg/prompts';
import type { DeploymentReport } from '../../report/report';
import { shareOf, type Tally } from '../../statistics';
import { hasTransform, sentRow, type RequestContext } from '../context';
import { scoreClassifier } from './score-classifier';
import { scoreEmbedder } from './score-embedder';

const RECORDS_AT_ONCE = 32;

/** What a protection costs a classifier or an embedding model, beside what a client reaches with no host. */
export async function measurePredictorCost(
  context: RequestContext,
  predictor: Predictor,
): Promise<Pick<DeploymentReport, 'task' | 'wordsSent'>> {
  const { split, list, backend, signal } = context;
  const { targets } = split;
  context.progress("Scoring the model's answers");
  const inputs: PredictorInput[] = [
    ...targets.map(({ original }) => original.inputIds),
    ...targets.map(({ prompt: { inputIds } }, row) =>
      hasTransform(context) ? sentRow(context.observed, row, inputIds.length) : inputIds,
    ),
  ];
  const answers: Float32Array[] = [];
  while (answers.length < inputs.length) {
    const some = inputs.slice(answers.length, answers.length + RECORDS_AT_ONCE);
    answers.push(...(await predictor.predict(some, { backend, signal })));
    context.advance(answers.length / inputs.length);
  }
  const outputs = { clean: answers.slice(0, targets.length), protected: answers.slice(targets.length) };
  const task = await (predictor.kind === 'embedder' ? scoreEmbedder : scoreClassifier)(context, predictor, outputs);
  if (!list) return { task };
  const tallies = targets.map(({ request }): Tally => {
    const words = splitWords(request as string);
    return [words.filter((word) => list.has(word)).length, words.length];
  });
  return { task, wordsSent: shareOf(tallies) };
}
