import type { RecordPlace } from '@sg/data';
import { FileError, ValueError, type RandomStream } from '@sg/foundation';
import { encodePrompt, type EncodedPrompt, type Prompt, type Tokenizer, type WordList } from '@sg/hf-transformers';
import { hide, hidePrompt, type HideOptions, type Mapping } from '@sg/pseudonyms';
import { MOST_TARGETS, type TextSettings } from './options';
import type { LabelledRecords, RecordLabels } from './records/labels';
import { joinAnswer, splitAnswer } from './records/request';

/** The tokens of one request. */
export interface Excerpt {
  inputIds: number[];
  noiseMask: boolean[];
}

/** A record's tokens, cut into what is protected and what the model should predict. */
interface Tokens {
  prompt: Excerpt;
  /** What next-token accuracy is measured on. For a whole plain text, that is its own end. */
  scored: { prompt: Excerpt; continuation: number[] };
  /** All of its tokens but a template's. */
  text: number[];
  /** Whether it is plain text that fills both `promptTokens` and the continuation. */
  isFull: boolean;
  /** Whether a limit left some of the request out. */
  isCut: boolean;
}

/** A record as an audit uses it. Its tokens are those after any pseudonyms. */
export interface Document extends Tokens {
  /** What the client was asked to send, and the answer that the record has for it. */
  request: Prompt;
  answer?: string;
  /** The prompt without pseudonyms. */
  original: Excerpt;
  /** Equal for copies of one record. */
  key: string;
  labels: RecordLabels;
  /** The way back from its pseudonyms. */
  mapping?: Mapping;
  place?: Partial<RecordPlace> & { index: number };
}

/** What turns tokens back into text. Records of token ids need none. */
export type Speller = Tokenizer | undefined;

/** What the client knows of the model, and how it hides identifiers. */
export interface Client {
  tokenizer?: Tokenizer;
  vocabSize: number;
  maxLength: number;
  pseudonyms?: HideOptions;
  /** The only words that are sent. */
  list?: WordList;
  /** Whether the model answers a whole text at once, so that nothing continues a prompt. */
  readsWhole?: boolean;
}

/** Attention takes time with the square of a prompt's length, so a longer one is attacked whole only if asked for. */
const MOST_PROMPT_TOKENS = 2048;
const MAX_RECORDS = 20_000;
const MAX_TOKENS = 2 ** 20;

/** The private tokens as text, with a line break between each two runs of them. */
export function privateText(tokenizer: Speller, { inputIds, noiseMask }: Excerpt): string {
  const runs: number[][] = [];
  inputIds.forEach((id, at) => {
    if (noiseMask[at] && !noiseMask[at - 1]) runs.push([]);
    if (noiseMask[at]) runs.at(-1)!.push(id);
  });
  return runs.map((ids) => tokenizer?.decode(ids, { skipSpecialTokens: true }) ?? ids.join(' ')).join('\n');
}

function cut(encoded: EncodedPrompt, isPlain: boolean, settings: TextSettings, maxLength: number): Tokens {
  const { inputIds, noiseMask, lossMask } = encoded;
  const { continuationTokens, promptTokens = MOST_PROMPT_TOKENS } = settings;
  const room = Math.min(promptTokens, Math.max(Math.ceil(maxLength / 2), maxLength - continuationTokens));
  // A chat's answer starts after the template's words that follow the last private token.
  const lastPrivate = noiseMask.lastIndexOf(true);
  const answer = lossMask.findIndex((isTarget, at) => isTarget && at > lastPrivate + (lossMask[lastPrivate] ? 1 : 0));
  const end = isPlain ? Math.min(room, inputIds.length) : answer < 0 ? inputIds.length : answer;
  const opening = Math.min(Math.max(0, noiseMask.indexOf(true)), room >> 1);
  const upTo = (stop: number): Excerpt => {
    const kept = <Value>(values: Value[]): Value[] =>
      stop > room ? [...values.slice(0, opening), ...values.slice(stop - room + opening, stop)] : values.slice(0, stop);
    return { inputIds: kept(inputIds), noiseMask: kept(noiseMask) };
  };
  const wanted = Math.min(continuationTokens, maxLength - room);
  const textEnd = lossMask.lastIndexOf(true) + 1;
  const isWholeText = isPlain && end >= textEnd;
  const scoredFrom = isWholeText ? textEnd - Math.min(wanted, (textEnd - opening) >> 1) : end;
  const continuation = inputIds.slice(scoredFrom, Math.min(scoredFrom + wanted, textEnd));
  const prompt = upTo(end);
  return {
    prompt,
    scored: { prompt: scoredFrom === end ? prompt : upTo(scoredFrom), continuation },
    text: inputIds.filter((_, at) => noiseMask[at] || lossMask[at]),
    isFull: isPlain && !isWholeText && settings.promptTokens !== undefined && continuation.length === wanted,
    isCut: isPlain ? !isWholeText : end > room,
  };
}

/** A text for a model that reads it whole. A long one loses its last private tokens, and keeps the special ones. */
function cutWhole({ inputIds, noiseMask }: EncodedPrompt, limit: number): Tokens {
  const end = noiseMask.lastIndexOf(true) + 1;
  const excess = Math.max(0, Math.min(inputIds.length - limit, end - noiseMask.indexOf(true) - 1));
  const prompt = {
    inputIds: inputIds.toSpliced(end - excess, excess),
    noiseMask: noiseMask.toSpliced(end - excess, excess),
  };
  const text = inputIds.filter((_, at) => noiseMask[at]);
  return { prompt, scored: { prompt, continuation: [] }, text, isFull: false, isCut: excess > 0 };
}

/** Names the record in an error about it. */
function locate(cause: unknown, place: Document['place']): unknown {
  if (!(cause instanceof ValueError) || !place) return cause;
  const { file, line, index } = place;
  return file
    ? new FileError(file, `the record at line ${line} cannot be audited. ${cause.message}`, { cause })
    : new ValueError(`Record ${index + 1} cannot be audited. ${cause.message}`, { cause });
}

/** Makes documents of records, as the client would. */
export class DocumentMaker {
  readonly tokenizer: Speller;

  constructor(
    private readonly client: Client,
    private readonly settings: TextSettings,
    private readonly random: RandomStream,
  ) {
    this.tokenizer = client.tokenizer;
  }

  /** A document without pseudonyms. */
  read(record: Prompt, labels: RecordLabels, place?: Document['place']): Document {
    try {
      const tokens = this.encode(record);
      return { ...tokens, ...splitAnswer(record), original: tokens.prompt, key: tokens.text.join(), labels, place };
    } catch (cause) {
      throw locate(cause, place);
    }
  }

  /** The document as the client sends it: with pseudonyms, and then with only the listed words. */
  async protect(document: Document): Promise<Document> {
    const { pseudonyms, list } = this.client;
    if (!pseudonyms && !list) return document;
    try {
      const { request, answer, mapping } = pseudonyms ? await this.hide(document, pseudonyms) : document;
      const tokens = this.encode(list ? list.select(request as string) : joinAnswer({ request, answer }));
      return { ...document, ...tokens, isCut: document.isCut || tokens.isCut, mapping };
    } catch (cause) {
      throw locate(cause, document.place);
    }
  }

  /** The records that have a private token, without pseudonyms, up to a limit that is noted. */
  async readAll(records: LabelledRecords, notes: string[]): Promise<Document[]> {
    if (typeof records === 'string')
      throw new ValueError('The records are one string. Give a list of prompts, or readRecords(path).');
    const documents: Document[] = [];
    const wanted = 2 * (this.settings.prompts ?? MOST_TARGETS);
    let index = 0;
    let tokens = 0;
    for await (const record of records) {
      this.settings.signal?.throwIfAborted();
      if (documents.length >= wanted && (documents.length >= MAX_RECORDS || tokens >= MAX_TOKENS)) {
        notes.push(
          `Only the first ${index} records of a longer input were read. Shuffle it if its start is not typical.`,
        );
        break;
      }
      const { file, line, identifiers, attribute, expected } = Object(record) as Partial<RecordPlace> & RecordLabels;
      const document = this.read(record, { identifiers, attribute, expected }, { file, line, index: index++ });
      if (!document.prompt.noiseMask.includes(true)) continue;
      documents.push(document);
      tokens += document.text.length;
    }
    return documents;
  }

  private async hide(
    document: Document,
    given: HideOptions,
  ): Promise<Pick<Document, 'request' | 'answer' | 'mapping'>> {
    const options = { ...given, seed: this.random.integers(1, 2 ** 31)[0] };
    // The request is hidden by itself: an answer would show the detectors more than a client has.
    const { prompt: request, mapping } = await hidePrompt(document.request, options);
    const answer = document.answer && (await hide(document.answer, { ...options, mapping })).text;
    return { request, answer, mapping };
  }

  private encode(record: Prompt): Tokens {
    const { tokenizer, vocabSize, maxLength, readsWhole } = this.client;
    const messages = typeof record === 'object' && 'messages' in record ? record.messages : [];
    const addGenerationPrompt = messages.at(-1)?.role !== 'assistant';
    const encoded = encodePrompt(tokenizer, record, { cleanCompletion: true, addGenerationPrompt });
    if (encoded.inputIds.some((id) => id >= vocabSize))
      throw new ValueError(`A token id is beyond the model's ${vocabSize} tokens. Use the model's own tokenizer.`);
    const isPlain = typeof record === 'string' || !('messages' in record || 'prompt' in record);
    if (!readsWhole) return cut(encoded, isPlain, this.settings, maxLength);
    if (isPlain) return cutWhole(encoded, Math.min(maxLength, this.settings.promptTokens ?? Infinity));
    throw new ValueError('This model takes plain text, not a chat or a pair. Name a field of text (--field).');
  }
}
