import type { BPE, Tokenizer as Library } from '@huggingface/tokenizers';
import type { Step } from './step';

/** A token, with the range of its word that it stands for. */
export interface Piece {
  id: number;
  start: number;
  end: number;
}

/** The id of a piece that a vocabulary with no unknown token cannot write. */
export const LOST = -1;

/** Splits a word into tokens. */
export type WordModel = (word: string) => Piece[];

type LibraryModel = NonNullable<Library['model']>;

/** How much worse than the rarest token SentencePiece scores an unknown character. */
const UNKNOWN_PENALTY = 10;

const widthAt = (word: string, index: number): number => (word.codePointAt(index)! > 0xffff ? 2 : 1);

/** The kind of a model. Older files do not name it. */
export function modelType(model: Step): unknown {
  if (model.type !== undefined) return model.type;
  if (Array.isArray(model.vocab)) return 'Unigram';
  if ('merges' in model) return 'BPE';
  return 'continuing_subword_prefix' in model ? 'WordPiece' : 'WordLevel';
}

/** The model's own tokens. The library's table holds the added ones too, which are no part of a word. */
class Vocabulary {
  readonly unknownId: number;

  constructor(
    private readonly model: Step,
    private readonly ids: ReadonlyMap<string, number>,
  ) {
    this.unknownId = (model.unk_id as number | undefined) ?? ids.get(model.unk_token as string) ?? LOST;
  }

  idOf(token: string): number | undefined {
    const id = this.ids.get(token);
    const vocab = this.model.vocab as object;
    return id !== undefined && Object.hasOwn(vocab, Array.isArray(vocab) ? id : token) ? id : undefined;
  }

  /** What stands for a character that has no token: its bytes if the model has them, or else the unknown token. */
  fallBack(character: string, start: number, end: number): Piece[] {
    const bytes = this.model.byte_fallback ? new TextEncoder().encode(character) : [];
    const ids = Array.from(bytes, (byte) => this.idOf(`<0x${byte.toString(16).toUpperCase().padStart(2, '0')}>`));
    const isSpelled = ids.length > 0 && !ids.includes(undefined);
    return (isSpelled ? (ids as number[]) : [this.unknownId]).map((id) => ({ id, start, end }));
  }
}

function bytePairs(model: Step, vocabulary: Vocabulary, library: BPE): WordModel {
  if (model.continuing_subword_prefix) throw new Error('byte pairs with a subword prefix');
  return (word) => {
    const tokens = model.ignore_merges && vocabulary.idOf(word) !== undefined ? [word] : library.bpe(word);
    let end = 0;
    return tokens.flatMap((token) => {
      const start = end;
      // The last token may have a suffix that the word lacks.
      end = Math.min(start + token.length, word.length);
      const id = vocabulary.idOf(token);
      return id === undefined ? vocabulary.fallBack(token, start, end) : { id, start, end };
    });
  };
}

/** The longest token at each place. A word with any part that has none is one unknown token. */
function wordPiece(model: Step, vocabulary: Vocabulary): WordModel {
  const prefix = String(model.continuing_subword_prefix ?? '##');
  const longest = Number(model.max_input_chars_per_word ?? 100);
  return (word) => {
    const unknown = [{ id: vocabulary.unknownId, start: 0, end: word.length }];
    if (word.length > longest && [...word].length > longest) return unknown;
    const pieces: Piece[] = [];
    for (let start = 0, end = word.length; start < word.length;) {
      const id = vocabulary.idOf((start > 0 ? prefix : '') + word.slice(start, end));
      if (id !== undefined) {
        pieces.push({ id, start, end });
        start = end;
        end = word.length;
      } else if (--end === start) return unknown;
    }
    return pieces;
  };
}

/** The likeliest tokens, by Viterbi's algorithm. The order of sums and comparisons settles ties as Python does. */
function unigram(model: Step, vocabulary: Vocabulary, isControl: (id: number) => boolean): WordModel {
  const entries = model.vocab as [token: string, score: number][];
  const longest = entries.reduce((most, [token]) => Math.max(most, token.length), 2);
  const unknownScore = entries.reduce((least, [, score]) => Math.min(least, score), Infinity) - UNKNOWN_PENALTY;
  return (word) => {
    const best = new Array<{ id?: number; start: number; score: number } | undefined>(word.length + 1);
    for (let start = 0; start < word.length; start += widthAt(word, start)) {
      const next = start + widthAt(word, start);
      for (let end = next; end <= Math.min(start + longest, word.length); end++) {
        let id = vocabulary.idOf(word.slice(start, end));
        if (id !== undefined && (id === vocabulary.unknownId || isControl(id))) id = undefined;
        if (id === undefined && end > next) continue;
        const score = (id === undefined ? unknownScore : entries[id][1]) + (best[start]?.score ?? 0);
        if (!best[end] || score > best[end]!.score) best[end] = { id, start, score };
      }
    }
    const backwards: Piece[][] = [];
    for (let end = word.length; end > 0; end = best[end]!.start) {
      const { id, start } = best[end]!;
      backwards.push(id === undefined ? vocabulary.fallBack(word.slice(start, end), start, end) : [{ id, start, end }]);
    }
    return backwards.reverse().flat();
  };
}

/** The model that a `tokenizer.json` describes. Runs of unknown tokens are not yet fused. */
export function createWordModel(model: Step, library: LibraryModel, isControl: (id: number) => boolean): WordModel {
  const vocabulary = new Vocabulary(model, library.tokens_to_ids);
  switch (modelType(model)) {
    case 'BPE':
      return bytePairs(model, vocabulary, library as BPE);
    case 'WordPiece':
      return wordPiece(model, vocabulary);
    case 'Unigram':
      return unigram(model, vocabulary, isControl);
    case 'WordLevel':
      return (word) => [{ id: vocabulary.idOf(word) ?? vocabulary.unknownId, start: 0, end: word.length }];
    default:
      throw new Error(`unknown model ${String(model.type)}`);
  }
}
