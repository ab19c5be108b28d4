import { RandomStream, SgError, ValueError } from '@sg/foundation';
import {
  checkTextModel,
  loadPredictor,
  resolveModelFolder,
  SelectTransform,
  type Predictor,
} from '@sg/hf-transformers';
import { WordList } from '@sg/prompts';
import { fitBagOfWords, type BagExample } from '../bag-of-words';
import { gatherJson } from '../distributed/communicator';
import { parseSettings } from '../run/config';
import { checkDestination } from '../run/destination';
import type { RunOptions } from '../run/options';
import type { RunContext } from '../run/prepared-run';
import { makeRunContext } from '../run/run-context';
import { agreementOf, type Agreement } from '../text/agreement';
import { givenCorpus, isHeldOut, unusableRecord, type Corpus, type CorpusOptions } from '../text/corpus';
import { NEEDS_DATA } from '../text/predictor-task';
import { PLAIN_TEXT_ONLY } from '../text/windows';
import { chooseWords } from './choose-words';
import { selectSchema, type SelectConfig } from './config';
import { identifierWords } from './identifier-words';
import { Vocabulary } from './vocabulary';

/** How to learn a list of words. */
export interface SelectTrainingOptions extends SelectConfig, CorpusOptions, Omit<RunOptions, 'resume' | 'onProgress'> {}

/** What a list costs, and what it lets pass, on held-out text. */
export interface SelectMeasures extends Agreement {
  /** The share of the bits that pass. A token's bits are its surprisal under the training text's counts of tokens. */
  bitsShare: number;
  /** The `agreement` of the small linear model that ranked the words, which needs no host at all. */
  noHostAgreement: number;
}

/** What {@link trainSelectTransform} gives. */
export interface SelectTrainingResult {
  /** The transform. Its `list` has the most useful words first. */
  transform: SelectTransform;
  /** Its measures, if any text was held out. */
  measures?: SelectMeasures;
}

const BITS_SHARE = 0.5;
const ASKED_TOKENS = 300_000;
const TEXTS_AT_ONCE = 256;
const MAX_CHARACTERS = 2 ** 24;

async function readTexts(
  corpus: Corpus,
  validationRecords: number,
  { onNotice }: RunContext,
): Promise<{ training: string[]; heldOut: string[] }> {
  const parts = { training: [] as string[], heldOut: [] as string[] };
  let index = 0;
  let characters = 0;
  for await (const record of corpus.records()) {
    const text = typeof record === 'string' ? record : 'text' in record ? record.text : undefined;
    if (text === undefined) throw unusableRecord(record, index, new ValueError(PLAIN_TEXT_ONLY));
    parts[isHeldOut(index++, { validationRecords }) ? 'heldOut' : 'training'].push(text);
    if ((characters += text.length) < MAX_CHARACTERS) continue;
    onNotice(`Only the first ${index} records were read. Shuffle the text if its start is not typical.`);
    break;
  }
  return parts;
}

/** The model's outputs for texts in a random order, for as long as the settings allow. The processes take turns. */
async function askModel(
  predictor: Predictor,
  texts: readonly string[],
  vocabulary: Vocabulary,
  { minutes = Infinity, askedTokens = minutes < Infinity ? Infinity : ASKED_TOKENS }: SelectConfig,
  { backend, signal, seed, communicator, onActivity }: RunContext,
): Promise<BagExample[]> {
  const start = performance.now();
  const order = new RandomStream({ seed }).permutation(texts.length);
  const examples: BagExample[] = [];
  let tokens = 0;
  for (let done = 0; done < 1;) {
    onActivity(`Asking the model about the text: ${Math.floor(100 * done)}%`);
    const first = examples.length + communicator.rank * TEXTS_AT_ONCE;
    const some = Array.from(order.subarray(first, first + TEXTS_AT_ONCE), (at) => texts[at]);
    const ids = some.map((text) => predictor.encode(text, { truncate: true }));
    const outputs = await predictor.predict(ids, { backend, signal });
    const shares = await gatherJson(communicator, {
      examples: some.map((text, at) => ({ words: vocabulary.numbersOf(text), target: [...outputs[at]] })),
      tokens: ids.flat().length,
      minutes: (performance.now() - start) / 60_000,
    });
    for (const share of shares) {
      examples.push(...share.examples);
      tokens += share.tokens;
    }
    done = Math.max(examples.length / texts.length, tokens / askedTokens, shares[0].minutes / minutes);
  }
  return examples;
}

async function learnList(
  predictor: Predictor,
  corpus: Corpus,
  config: SelectConfig,
  context: RunContext,
): Promise<SelectTrainingResult> {
  const { tokenizer, model, maxLength, kind } = predictor;
  const { backend, signal, onActivity, onNotice } = context;
  if (!tokenizer)
    throw new ValueError('The recipe "select" works on words. Add the model\'s tokenizer.json to its folder.');
  context.checkOutputs([...Object.keys(tokenizer.files), SelectTransform.listFile]);
  onActivity('Reading the text');
  const { training, heldOut } = await readTexts(corpus, config.validationRecords ?? 512, context);
  const vocabulary = new Vocabulary(training, tokenizer);
  if (vocabulary.tokens === 0) throw new ValueError('There is no word to learn from. Give more text.');
  const bitsOf = (texts: readonly string[]): number => texts.reduce((sum, text) => sum + vocabulary.bitsOf(text), 0);
  const excluded = config.allowIdentifiers ? new Set<number>() : await identifierWords(vocabulary, training, signal);
  const barred = [...excluded].reduce(
    (sum, word) => sum + vocabulary.words[word].count * vocabulary.words[word].tokens.length,
    0,
  );
  if (2 * barred > vocabulary.tokens) {
    onNotice(
      'Most of the text looks like names, numbers or another language than English, and stays off the list. To list such words, set "allowIdentifiers", and read the list.',
    );
  }

  const examples = await askModel(predictor, [...new Set(training)], vocabulary, config, context);
  onActivity('Weighing the words');
  const bag = await fitBagOfWords(examples, vocabulary.embed(model.getInputEmbeddings()), { backend, signal });
  const { bits, bitsShare = bits === undefined ? BITS_SHARE : undefined } = config;
  const mostBits = bitsShare === undefined ? bits! * vocabulary.tokens : bitsShare * bitsOf(training);
  const list = new WordList(chooseWords(vocabulary, bag.weights, { mostBits, excluded }));
  if (list.words.length === 0)
    throw new ValueError('No word fits in so few bits. Raise "bitsShare" (--bits-share), or give more text.');

  let measures: SelectMeasures | undefined;
  if (bitsOf(heldOut) > 0) {
    onActivity('Measuring on held-out data');
    const answersTo = (texts: string[]): Promise<Float32Array[]> =>
      predictor.predict(texts, { truncate: true, backend, signal });
    const selected = heldOut.map((text) => list.select(text));
    const clean = await answersTo(heldOut);
    const local = heldOut.map((text) => bag.predict(vocabulary.numbersOf(text)));
    measures = {
      ...agreementOf(predictor, clean, await answersTo(selected)),
      bitsShare: bitsOf(selected) / bitsOf(heldOut),
      noHostAgreement: agreementOf(predictor, clean, local).agreement,
    };
  }
  const notes = { recipe: 'select', task: kind, ...config, bitsShare, seed: undefined, measures };
  return { transform: SelectTransform.fromModel(model, list, { tokenizer, maxLength, training: notes }), measures };
}

/**
 * Learns which words a classifier or an embedding model needs. It fits a linear model of the words to the model's own
 * outputs, so it needs no labels, and lists the words that weigh most for their bits. It takes minutes, so it keeps no
 * checkpoint.
 *
 * @param source - A predictor, or a folder or Hub id for `loadPredictor`.
 */
export async function trainSelectTransform(
  source: Predictor | string,
  options: SelectTrainingOptions = {},
): Promise<SelectTrainingResult> {
  const { data, reading, records, out, overwrite, hub, signal, onNotice, onActivity, backend, communicator, ...rest } =
    options;
  const config = parseSettings(selectSchema, rest, 'The recipe "select"');
  if (config.bits !== undefined && config.bitsShare !== undefined)
    throw new ValueError('"bits" and "bitsShare" both say how much may pass. Give one of them.');
  checkDestination({ out, overwrite });
  const context = makeRunContext(
    { out, overwrite, hub, signal, onNotice, onActivity, backend, communicator },
    config.seed ?? 0,
  );
  const corpus = givenCorpus({ data, reading, records }, context.onNotice);
  if (!corpus) throw new ValueError(NEEDS_DATA);
  const checkConfig = checkTextModel;
  const predictor =
    typeof source === 'string'
      ? await loadPredictor(await context.fetch(source, (id, hub) => resolveModelFolder(id, { ...hub, checkConfig })))
      : source;
  try {
    const result = await learnList(predictor, corpus, config, context);
    if (out !== undefined && context.communicator.rank === 0) await result.transform.save(out, { overwrite });
    return result;
  } catch (cause) {
    throw signal?.aborted ? new SgError('Stopped, and saved nothing. Run it again to start over.', { cause }) : cause;
  } finally {
    await predictor.dispose();
  }
}
