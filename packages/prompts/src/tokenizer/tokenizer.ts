import { Tokenizer as Pipeline } from '@huggingface/tokenizers';
import { checkOptions, FileError, SgError, ValueError } from '@sg/foundation';
import { ChatTemplate } from '../chat/chat-template';
import type { TextRun } from '../text-run';
import { findControlTokens } from './added-tokens';
import { encodeRuns, type SourcedToken } from './encode-runs';
import { OffsetEncoder, type PlacedToken } from './offset-encoder';
import { frameOf, readLayout, trimOffsets, withBos, type Layout, type Slot } from './post-processor';
import {
  parseTokenizerFiles,
  templateTokens,
  type TokenizerFiles,
  type TokenizerSettings,
  type VocabularyFiles,
} from './tokenizer-files';
import { modelType } from './word-models';

/** How to encode plain text. */
export interface EncodeOptions {
  /** Whether to put the tokenizer's own tokens, such as BOS, around the text. The default is true. */
  addSpecialTokens?: boolean;
  /** A second text that the model reads with the first, such as the passage for a question. */
  pair?: string;
}

/** A text or a pair of texts as tokens. Each list has one entry for each token. */
export interface TokenizedText {
  /** The ids. */
  inputIds: number[];
  /** The segment that the model is told each token is in. For BERT, the second text's is 1. */
  tokenTypeIds: number[];
  /** Each token's range in its own text, as `slice` takes it. The tokenizer's own tokens have `[0, 0]`. */
  offsets: [start: number, end: number][];
  /** 0 in the first text, 1 in the second, and null for the tokenizer's own tokens. */
  sequenceIds: (0 | 1 | null)[];
  /** The number of each token's word within its text, and null for the tokenizer's own tokens. */
  wordIds: (number | null)[];
}

/** How to decode ids. */
export interface DecodeOptions {
  /** Whether to leave out special tokens. The default is false. */
  skipSpecialTokens?: boolean;
}

const ENCODE_OPTIONS = ['addSpecialTokens', 'pair'] as const;

function checkText(text: unknown): void {
  if (typeof text !== 'string') throw new ValueError('Only text can be encoded. Pass a string.');
}

/** A Hugging Face tokenizer that never reads a control token out of the user's text. */
export class Tokenizer {
  /** `tokenizer.json` and a complete `tokenizer_config.json`: all that makes this tokenizer again. */
  readonly files: Required<Pick<TokenizerFiles, 'tokenizer.json' | 'tokenizer_config.json'>>;
  /** One more than the highest id. A model's table may have more rows. */
  readonly vocabSize: number;
  /** The id that begins a sequence. */
  readonly bosTokenId?: number;
  /** The id that ends a sequence. */
  readonly eosTokenId?: number;
  /** The id for padding. */
  readonly padTokenId?: number;
  /** The id that stands for characters outside the vocabulary. */
  readonly unkTokenId?: number;
  /** The ids that go before and after plain text, such as BOS. */
  readonly frame: { readonly before: readonly number[]; readonly after: readonly number[] };

  private readonly pipeline: Pipeline;
  private readonly settings: TokenizerSettings;
  private readonly special: Set<number>;
  private readonly layout: Layout;
  private readonly encoder: OffsetEncoder;
  private readonly templates = new Map<string, ChatTemplate>();
  private readonly file: string;

  /** @param options - `folder` is where the files came from, for error messages. */
  constructor(files: TokenizerFiles | VocabularyFiles, options: { folder?: string } = {}) {
    const { folder } = checkOptions('Tokenizer', options, ['folder']);
    const prefix = folder === undefined ? '' : `${folder}/`;
    const { source, definition, settings, modelIds } = parseTokenizerFiles(files, prefix);
    this.file = `${prefix}tokenizer.json`;
    // The library holds the vocabulary, merges byte pairs and decodes. The other stages are ours, as they keep offsets.
    const model = { ...definition.model, type: modelType(definition.model) };
    const parts = { ...definition, model, normalizer: null, pre_tokenizer: null, post_processor: null };
    const names = { eos_token: settings.eos_token, unk_token: definition.model.unk_token };
    this.pipeline = this.guarded(() => new Pipeline(parts, names));
    const { vocab, unk_token_id: unknown } = this.pipeline.model!;
    const addedTokens = this.pipeline.get_added_tokens_decoder();
    const resolve = (key: 'bos' | 'eos' | 'pad'): number | undefined => {
      // Configs often keep a default id that is an ordinary token, so only an added one is believed.
      const name = (settings[`${key}_token`] ??= addedTokens.get(modelIds[`${key}_token_id`] ?? -1)?.content);
      return name ? this.tokenToId(name) : undefined;
    };
    this.vocabSize = vocab.length;
    this.bosTokenId = resolve('bos');
    this.eosTokenId = resolve('eos');
    this.padTokenId = resolve('pad');
    this.unkTokenId = unknown ?? undefined;
    this.settings = settings;
    this.layout = this.guarded(() => readLayout(definition.post_processor, (token) => this.tokenToId(token)));
    if (typeof settings.add_bos_token === 'boolean' && this.bosTokenId !== undefined) {
      this.layout = withBos(this.layout, this.bosTokenId, settings.add_bos_token);
    }
    this.frame = frameOf(this.layout);
    const flagged = [...addedTokens.values()].filter(({ special }) => special).map(({ id }) => id);
    const listed = (settings.additional_special_tokens ?? []).map((name) => this.tokenToId(name));
    const named = [this.bosTokenId, this.eosTokenId, this.padTokenId, ...this.frame.before, ...this.frame.after];
    this.special = new Set([...flagged, ...listed, ...named].filter((id) => id !== undefined));
    const templates = JSON.stringify(settings.chat_template ?? '');
    const control = findControlTokens([...addedTokens.values()], this.special, templates);
    this.encoder = this.guarded(() => new OffsetEncoder(definition, this.pipeline, control));
    this.files = {
      'tokenizer.json': source,
      'tokenizer_config.json': JSON.stringify(settings, null, 2),
    };
  }

  /** Whether it can encode chats. */
  get hasChatTemplate(): boolean {
    return Boolean(this.settings.chat_template?.length);
  }

  /** The chat template; with `tools`, the one for tool use if the model has one of its own. */
  chatTemplate(options: { tools?: boolean } = {}): ChatTemplate {
    const { tools = false } = checkOptions('chatTemplate', options, ['tools']);
    const { chat_template: given } = this.settings;
    const named = (name: string): string | undefined =>
      Array.isArray(given) ? given.find((entry) => entry.name === name)?.template : (given ?? undefined);
    const source = (tools ? named('tool_use') : undefined) ?? named('default');
    if (!source) {
      throw new ValueError(
        'The model has no chat template. Give plain text, or add one as "chat_template" in the tokenizer_config.json of the model, transform or export in use.',
      );
    }
    const specialTokens = templateTokens(this.settings);
    if (!this.templates.has(source)) this.templates.set(source, new ChatTemplate(source, { specialTokens }));
    return this.templates.get(source)!;
  }

  /**
   * The ids of plain text. Text that spells a control token stays text. Characters outside the vocabulary become
   * `unkTokenId`, or are an error if there is none.
   */
  encode(text: string, options: EncodeOptions = {}): number[] {
    options = checkOptions('encode', options, ENCODE_OPTIONS);
    const ids: number[] = [];
    for (const slot of this.slotsFor(options)) {
      if ('ids' in slot) ids.push(...slot.ids);
      else for (const { id } of this.place(slot.sequence === 0 ? text : options.pair!)) ids.push(id);
    }
    return ids;
  }

  /** The ids that {@link Tokenizer.encode} gives, with each token's segment, word and range. Nothing is ever cut. */
  tokenize(text: string, options: EncodeOptions = {}): TokenizedText {
    options = checkOptions('tokenize', options, ENCODE_OPTIONS);
    const result: TokenizedText = { inputIds: [], tokenTypeIds: [], offsets: [], sequenceIds: [], wordIds: [] };
    const { trim } = this.layout;
    for (const slot of this.slotsFor(options)) {
      const add = (id: number, offsets: [number, number], word: number | null): void => {
        result.inputIds.push(id);
        result.tokenTypeIds.push(slot.typeId);
        result.offsets.push(offsets);
        result.sequenceIds.push('ids' in slot ? null : slot.sequence);
        result.wordIds.push(word);
      };
      if ('ids' in slot) {
        for (const id of slot.ids) add(id, [0, 0], null);
        continue;
      }
      const source = slot.sequence === 0 ? text : options.pair!;
      this.place(source).forEach(({ id, start, end, word }, i) => {
        const keepsSpace = Boolean(trim?.keepsFirst) && (i === 0 || start === 0);
        add(id, trim ? trimOffsets(source, this.idToToken(id)!, [start, end], keepsSpace) : [start, end], word);
      });
    }
    return result;
  }

  /** The tokens of the joined runs, with their sources. Only the template's runs can give control tokens. */
  encodeRuns(runs: readonly TextRun[]): SourcedToken[] {
    for (const { text } of runs) checkText(text);
    return this.guarded(() => encodeRuns(this.encoder, runs));
  }

  /** The text of ids. One that the vocabulary lacks, as in a padded table, gives no text. */
  decode(ids: ArrayLike<number>, options: DecodeOptions = {}): string {
    const { skipSpecialTokens = false } = checkOptions('decode', options, ['skipSpecialTokens']);
    const shown = Array.from(ids).filter(
      (id) => this.idToToken(id) !== undefined && !(skipSpecialTokens && this.isSpecial(id)),
    );
    if (shown.length === 0) return '';
    const cleaning = { clean_up_tokenization_spaces: this.settings.clean_up_tokenization_spaces ?? false };
    return this.guarded(() => this.pipeline.decode(shown, cleaning));
  }

  /** Whether an id is a special token, which `skipSpecialTokens` leaves out. */
  isSpecial(id: number): boolean {
    return this.special.has(id);
  }

  /** The id of a token as the vocabulary spells it. */
  tokenToId(token: string): number | undefined {
    return this.pipeline.token_to_id(token);
  }

  /** The vocabulary's spelling of an id. */
  idToToken(id: number): string | undefined {
    return this.pipeline.id_to_token(id);
  }

  private slotsFor({ pair, addSpecialTokens = true }: EncodeOptions): Slot[] {
    const slots = pair === undefined ? this.layout.single : this.layout.pair;
    if (pair !== undefined && !slots.some((slot) => 'sequence' in slot && slot.sequence === 1)) {
      throw new ValueError('This tokenizer has no place for a second text. Join the two, and leave out pair.');
    }
    return addSpecialTokens ? slots : slots.filter((slot) => 'sequence' in slot);
  }

  private place(text: string): PlacedToken[] {
    checkText(text);
    return this.guarded(() => this.encoder.encode(text, () => false));
  }

  /** The library checks little of a definition, and fails at first use. */
  private guarded<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (cause) {
      if (cause instanceof SgError) throw cause;
      const reason = (cause as Error).message.slice(0, 120);
      throw new FileError(this.file, `is damaged or of an unsupported kind (${reason}). Download it again.`, { cause });
    }
  }
}
