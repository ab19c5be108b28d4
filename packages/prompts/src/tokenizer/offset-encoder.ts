import type { Tokenizer as Library } from '@huggingface/tokenizers';
import { ValueError } from '@sg/foundation';
import { AddedTokens, type AddedMatch } from './added-tokens';
import { AlignedText } from './aligned-text';
import { cutterFor } from './cut-at-spaces';
import { createNormalizer, type Normalizer } from './normalizers';
import { createPreTokenizer, type PreTokenizer } from './pre-tokenizers';
import type { ParsedFiles } from './tokenizer-files';
import { createWordModel, LOST, modelType, type Piece, type WordModel } from './word-models';

/** A token, with the range of the text that it was made from and the number of its word. */
export interface PlacedToken extends Piece {
  word: number;
  /** Whether it is a control token that trusted text spelled. Its range may hold whitespace that it swallowed. */
  isControl?: boolean;
}

const CACHED_WORDS = 2 ** 15;
const LONGEST_CACHED_WORD = 64;

/** Runs a tokenizer's stages as Python does: added tokens, normalizer, pre-tokenizer and model. */
export class OffsetEncoder {
  private readonly normalize: Normalizer;
  private readonly split: PreTokenizer;
  private readonly model: WordModel;
  private readonly cut: (word: string) => string[];
  /** Tokens that are found in the text as it was given. Control tokens always are, so that none can be disguised. */
  private readonly literalTokens: AddedTokens;
  private readonly normalizedTokens: AddedTokens;
  /** What the normalizer puts before any text, such as SentencePiece's `▁`. */
  private readonly lead: string;
  private readonly unknownId?: number;
  private readonly fusesUnknown: boolean;
  private readonly cache = new Map<string, Piece[]>();

  constructor(
    definition: ParsedFiles['definition'],
    library: Library,
    private readonly control: ReadonlySet<number>,
  ) {
    this.normalize = createNormalizer(definition.normalizer);
    this.split = createPreTokenizer(definition.pre_tokenizer);
    this.model = createWordModel(definition.model, library.model!, (id) => control.has(id));
    this.cut = cutterFor(library.model);
    const spell = (text: string): string => this.normalize(AlignedText.of(text)).text;
    const added = [...library.get_added_tokens_decoder().values()];
    this.literalTokens = new AddedTokens(added.filter(({ id, normalized }) => !normalized || control.has(id)));
    this.normalizedTokens = new AddedTokens(
      added.filter(({ id, normalized }) => normalized && !control.has(id)),
      spell,
    );
    this.lead = spell('a').slice(0, -1);
    this.unknownId = library.model!.unk_token_id ?? undefined;
    this.fusesUnknown = modelType(definition.model) === 'Unigram' || Boolean(definition.model.fuse_unk);
  }

  /** The tokens of a text. It gives a control token only where `isTrusted` accepts the range. */
  encode(text: string, isTrusted: (start: number, end: number) => boolean): PlacedToken[] {
    if (/\p{Cs}/u.test(text)) {
      throw new ValueError('The text has half of a surrogate pair, which is no character. Check where it was cut.');
    }
    const tokens: PlacedToken[] = [];
    let done = 0;
    let isJoined = false;
    const encodeUpTo = (end: number): void => {
      if (end <= done) return;
      const normal = this.normalize(AlignedText.of(text, done, end));
      this.encodeSection(isJoined ? normal.slice(this.lead.length) : normal, tokens);
    };
    const accepts = ({ token, start, end }: AddedMatch): boolean =>
      !this.control.has(token.id) || isTrusted(start, end);
    for (const { token, start, end } of this.literalTokens.find(text, accepts)) {
      // A token that Python matches after normalization takes the lead with it: the space before it, or the text's own.
      const takesLead = token.normalized && this.lead !== '';
      encodeUpTo(takesLead && text[start - 1] === ' ' ? start - 1 : start);
      tokens.push({ id: token.id, start, end, word: nextWord(tokens), isControl: this.control.has(token.id) });
      done = end;
      isJoined = takesLead;
    }
    encodeUpTo(text.length);
    const lost = tokens.find(({ id }) => id === LOST);
    if (!lost) return tokens;
    const point = text.codePointAt(lost.start)!.toString(16).toUpperCase().padStart(4, '0');
    throw new ValueError(`The text has U+${point}, which this tokenizer has no token for. Remove or replace it.`);
  }

  private encodeSection(normal: AlignedText, tokens: PlacedToken[]): void {
    const emit = (word: AlignedText): void => this.encodeWord(word, tokens);
    let done = 0;
    for (const { token, start, end } of this.normalizedTokens.find(normal.text)) {
      this.split(normal.slice(done, start), emit);
      tokens.push({ id: token.id, start: normal.startOf(start), end: normal.endOf(end), word: nextWord(tokens) });
      done = end;
    }
    this.split(normal.slice(done), emit);
  }

  private encodeWord(aligned: AlignedText, tokens: PlacedToken[]): void {
    const word = nextWord(tokens);
    let shift = 0;
    let previous: PlacedToken | undefined;
    for (const part of this.cut(aligned.text)) {
      for (const piece of this.piecesOf(part)) {
        const { id } = piece;
        const end = aligned.endOf(shift + piece.end);
        if (this.fusesUnknown && id === this.unknownId && previous?.id === id) previous.end = end;
        else tokens.push((previous = { id, start: aligned.startOf(shift + piece.start), end, word }));
      }
      shift += part.length;
    }
  }

  private piecesOf(word: string): Piece[] {
    let pieces = this.cache.get(word);
    if (pieces) return pieces;
    pieces = this.model(word);
    if (pieces.some(this.isControl)) {
      pieces = pieces.flatMap((piece) => (this.isControl(piece) ? this.spellOut(word, piece) : piece));
    }
    if (this.cache.size === CACHED_WORDS) this.cache.clear();
    if (word.length <= LONGEST_CACHED_WORD) this.cache.set(word, pieces);
    return pieces;
  }

  private readonly isControl = ({ id }: Piece): boolean => id !== this.unknownId && this.control.has(id);

  /** Some vocabularies hold control tokens too. Those are written character by character. */
  private spellOut(word: string, piece: Piece): Piece[] {
    let end = piece.start;
    const spelled = [...word.slice(piece.start, piece.end)].flatMap((character) => {
      const start = end;
      end += character.length;
      return this.model(character).map(({ id }) => ({ id, start, end }));
    });
    if (!spelled.some(this.isControl)) return spelled;
    throw new ValueError('The text has a character that this tokenizer can only write as a control token. Remove it.');
  }
}

function nextWord(tokens: readonly PlacedToken[]): number {
  return tokens.length === 0 ? 0 : tokens[tokens.length - 1].word + 1;
}
