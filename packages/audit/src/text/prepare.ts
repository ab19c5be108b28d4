import type { StainedGlassTransformForText, TextBaseModel, Tokenizer, WordList } from '@sg/hf-transformers';
import type { HideOptions } from '@sg/pseudonyms';
import { range } from '../rows';
import type { Session } from '../session';
import { AttackerText } from './attacker-text';
import { padPrompts, send, type RequestContext, type TextContext } from './context';
import { DocumentMaker, type Document } from './documents';
import { KnownIdentifiers } from './identifiers/known-identifiers';
import { plantIdentifiers } from './identifiers/plant';
import type { TextSettings } from './options';
import type { LabelledRecords } from './records/labels';
import { plantSecret } from './secrets';
import { affordablePrompts, splitDocuments, without, type Split } from './split';

/** A model, and what stands between it and the user's text. */
export interface LoadedDeployment<Model extends TextBaseModel = TextBaseModel> {
  model: Model;
  tokenizer?: Tokenizer;
  transform?: StainedGlassTransformForText;
  pseudonyms?: HideOptions;
  /** A `select` transform's words, and how it was trained. It sends text, as pseudonyms do. */
  select?: { list: WordList; trainingNotes: object };
  /** The most tokens that the model takes, if it reads a text whole, as a classifier does. */
  wholeLength?: number;
}

const MOST_PLANTED = 192;
const LEAST_HELD_OUT_TOKENS = 2048;

/** Divides the records before they get pseudonyms, so that audits of different protections attack the same ones. */
async function readSplit(
  session: Session,
  maker: DocumentMaker,
  records: LabelledRecords,
  { transform, pseudonyms, select }: LoadedDeployment,
  settings: TextSettings,
): Promise<Split & { extra: Document[] }> {
  session.progress('Reading the records');
  // Without a transform, an attack is no more than reading, so the model's size sets no limit.
  const limits = transform ? settings : { ...settings, affordableTokens: Infinity };
  const split = splitDocuments(await maker.readAll(records, session.notes), limits, session.notes);
  const others = await maker.readAll(settings.attackerRecords ?? [], []);
  const parts = { ...split, extra: without(others, [...split.targets, ...split.heldOut]) };
  if (!pseudonyms && !select) return parts;
  session.progress(pseudonyms ? 'Replacing identifiers with pseudonyms' : 'Selecting the listed words');
  const total = Object.values(split).flat().length;
  let done = 0;
  // The attacker's further text only teaches it the language, so it stays as it is.
  for (const documents of Object.values(split)) {
    for (const [at, document] of documents.entries()) {
      session.signal?.throwIfAborted();
      documents[at] = await maker.protect(document);
      session.advance(++done / total);
    }
  }
  return parts;
}

/** The user's own identifiers if the targets hold any, and otherwise made-up ones in `copies` of them. */
async function chooseIdentifiers(
  session: Session,
  maker: DocumentMaker,
  targets: readonly Document[],
  { count, firstRow }: { count: number; firstRow: number },
): Promise<{ identifiers?: KnownIdentifiers; copies: Document[] }> {
  const labelled = new KnownIdentifiers('labelled', maker.tokenizer, targets, 0);
  const given = targets.flatMap(({ labels }) => [
    ...new Set(labels.identifiers?.map(({ value }) => value.toLowerCase())),
  ]);
  if (labelled.count < given.length)
    session.notes.push(
      `${given.length - labelled.count} labelled identifiers are not in the attacked part of their record's request, and do not count.`,
    );
  if (labelled.count > 0) return { identifiers: labelled, copies: [] };
  if (!maker.tokenizer) return { copies: [] };
  session.progress('Planting identifiers in copies of the records');
  const copies = await plantIdentifiers(session, maker, targets.slice(0, count));
  const planted = new KnownIdentifiers('planted', maker.tokenizer, copies, firstRow);
  return { identifiers: copies.length > 0 ? planted : undefined, copies };
}

/** The attacker's own prompts need be no longer than those that it attacks. */
function shorten(document: Document, length: number): Document {
  const { inputIds, noiseMask } = document.prompt;
  if (inputIds.length <= length) return document;
  return { ...document, prompt: { inputIds: inputIds.slice(0, length), noiseMask: noiseMask.slice(0, length) } };
}

/** Reads and divides the records, plants secrets, and sends each prompt once. */
export async function prepareContext(
  session: Session,
  deployment: LoadedDeployment,
  records: LabelledRecords,
  settings: TextSettings,
): Promise<RequestContext | TextContext> {
  const { random } = session;
  const { model, transform, pseudonyms, select, wholeLength, tokenizer = transform?.tokenizer } = deployment;
  const [vocabSize] = model.getInputEmbeddings().weight.shape;
  const maxLength = transform?.maxLength ?? wholeLength ?? model.contextLength;
  const maker = new DocumentMaker(
    { tokenizer, vocabSize, maxLength, pseudonyms, list: select?.list, readsWhole: wholeLength !== undefined },
    settings,
    random,
  );
  const { targets, heldOut, known: others, extra } = await readSplit(session, maker, records, deployment, settings);

  const affordable = transform ? affordablePrompts(targets, settings) : Infinity;
  const count = Math.min(MOST_PLANTED, Math.floor(affordable / 2));
  // These overwrite tokens, where no detector sees them, so they would say nothing of pseudonyms.
  const planted = (tokenizer && transform && !pseudonyms ? targets.slice(0, count) : []).flatMap(
    ({ prompt }, row) => plantSecret(prompt, row % 2 ? 'number' : 'name', tokenizer!, random) ?? [],
  );
  const firstRow = targets.length + planted.length;
  const { identifiers, copies } = await chooseIdentifiers(session, maker, targets, { count, firstRow });
  const length = [...targets, ...copies, ...heldOut].reduce(
    (most, { prompt }) => Math.max(most, prompt.inputIds.length),
    0,
  );
  const known = others.map((document) => shorten(document, length));

  const written = [...known, ...extra].flatMap(({ text }) => text);
  const attacker = new AttackerText(known, written, { size: vocabSize, tokenizer }, random);
  // A few held-out prompts are sent several times, so that the attacker's choices do not hang on one draw of noise.
  const heldOutCount = Math.max(
    heldOut.length,
    Math.min(4 * heldOut.length, Math.ceil(LEAST_HELD_OUT_TOKENS / length), Math.floor(affordable / 2)),
  );
  const asRequest = ({ prompt, original }: Document): RequestContext['requests'][number] => ({ ...prompt, original });
  const requests = [
    ...targets.map(asRequest),
    // One who hunts for secrets expects text that may hold them, as the attacker's synthetic prompts do.
    ...[...planted, ...copies.map(asRequest)].map((prompt) => ({ ...prompt, isSynthetic: true })),
    ...range(0, heldOutCount).map((row) => heldOut[row % heldOut.length].prompt),
  ];
  const context = {
    ...session,
    model,
    tokenizer,
    vocabSize,
    settings,
    hasPseudonyms: pseudonyms !== undefined,
    list: select?.list,
    extra,
    split: { targets, heldOut, known },
    attacker,
    planted,
    identifiers,
    length,
    commonest: attacker.guessByPosition(length),
    commonestFromEnd: attacker.guessFromEnd(),
    requests,
    observed: padPrompts(requests, length),
    heldOutRows: range(requests.length - heldOutCount, requests.length),
  };
  if (!transform) return context;
  session.progress('Protecting the prompts');
  const observed = await send({ ...session, transform }, context.observed, { advance: session.advance });
  return { ...context, transform, observed };
}
