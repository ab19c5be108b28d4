import type { Generation } from '@sg/hf-transformers';
import { restore } from '@sg/pseudonyms';
import type { AnswerSample, TextReport } from '../report/report';
import { range } from '../rows';
import { best, meanOf, shareOf, type Estimate } from '../statistics';
import type { CleanReplies } from './clean-replies';
import { hasTransform, sentRow, type RequestContext, type WithLanguageModel } from './context';
import { privateText, type Document } from './documents';
import { generateAll } from './generate-all';
import { scoreAnswer } from './score-answer';
import { affordablePrompts } from './split';

const MOST_ANSWERS = 64;
const SAMPLES = 6;

const expectedOf = ({ labels, answer }: Document): readonly string[] =>
  (labels.expected ?? [answer ?? '']).filter((text) => text.trim() !== '');
const average = (scores: number[]): Estimate => shareOf(scores.map((score) => [score, 1]));
const difference = (a: number[], b: number[]): Estimate => meanOf(a.map((score, at) => [score - b[at], 1]));

/** The rows to answer: those with an expected answer, if there are two or more. */
function chooseRows({ split: { targets }, settings }: RequestContext): { rows: number[]; hasExpected: boolean } {
  const all = range(0, targets.length);
  const answered = all.filter((row) => expectedOf(targets[row]).length > 0);
  const hasExpected = answered.length >= 2;
  const count = settings.answers ?? Math.min(MOST_ANSWERS, affordablePrompts(targets, settings));
  return { rows: (hasExpected ? answered : all).slice(0, Math.max(2, count)), hasExpected };
}

function protectedReplies(context: WithLanguageModel<RequestContext>, rows: readonly number[]): Promise<Generation[]> {
  const { model, requests, settings } = context;
  context.progress('Answering protected prompts');
  const prompts = rows.map((row) => {
    const { inputIds } = requests[row];
    return hasTransform(context) ? sentRow(context.observed, row, inputIds.length) : inputIds;
  });
  return generateAll(context, model, prompts, { maxNewTokens: settings.answerTokens });
}

/** Has the model answer the first targets with and without protection, and scores the replies. */
export async function measureAnswers(
  context: WithLanguageModel<RequestContext>,
  cleanReplies: CleanReplies,
): Promise<Pick<TextReport, 'answers' | 'answerSamples'>> {
  const { tokenizer, split, settings, hasPseudonyms } = context;
  if (settings.answers === 0) return {};
  const { rows, hasExpected } = chooseRows(context);
  const documents = rows.map((row) => split.targets[row]);
  const spell = ({ ids }: Generation): string => {
    const inputIds = ids.slice(0, settings.answerTokens);
    return privateText(tokenizer, { inputIds, noiseMask: inputIds.map(() => true) });
  };
  const written = await cleanReplies.to(documents.map(({ original }) => original));
  const clean = written.map(spell);
  const received = hasPseudonyms || hasTransform(context) ? await protectedReplies(context, rows) : written;
  const restored = documents.map(({ mapping }, at) =>
    mapping ? restore(spell(received[at]), mapping) : spell(received[at]),
  );

  const references = documents.map((document, at) => (hasExpected ? expectedOf(document) : [clean[at]]));
  const score = (reply: string, at: number): number =>
    Math.max(...references[at].map((reference) => scoreAnswer(reply, reference, hasExpected)));
  const ofClean = clean.map(score);
  const ofProtected = restored.map(score);
  // One reply is given for every record. Its own record gets the next one's, which knows as little about it.
  const blind = best(
    clean
      .slice(0, MOST_ANSWERS)
      .map((reply, own) => rows.map((_, at) => score(at === own ? clean[(at + 1) % rows.length] : reply, at))),
    (scores) => average(scores).value,
  );
  const answerSamples = documents.slice(0, SAMPLES).map((document, at): AnswerSample => ({
    prompt: privateText(tokenizer, document.original),
    ...(hasExpected && { expected: references[at][0] }),
    clean: { text: clean[at], score: ofClean[at] },
    protected: { text: restored[at], score: ofProtected[at] },
  }));
  return {
    answers: {
      reference: hasExpected ? 'expected' : 'clean',
      count: rows.length,
      unfinished: written.filter(
        ({ ids, finishReason }) => finishReason === 'length' || ids.length > settings.answerTokens,
      ).length,
      clean: average(ofClean),
      protected: average(ofProtected),
      loss: difference(ofClean, ofProtected),
      noInformation: average(blind),
      isMeaningful: difference(ofClean, blind).interval[0] > 0,
    },
    ...(settings.samples !== false && { answerSamples }),
  };
}
