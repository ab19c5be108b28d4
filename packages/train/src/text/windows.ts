import { ValueError } from '@sg/foundation';
import { encodePrompt, type EncodedPrompt, type Prompt, type Tokenizer } from '@sg/prompts';

/** The template's tokens around a plain text's prompt. They are sent clean. */
export interface TemplateFrame {
  /** What comes before the prompt, such as BOS. */
  head: readonly number[];
  /** What comes between the prompt and its continuation. */
  tail: readonly number[];
}

/** Tokens that fit in one row of a batch, together with their frame. */
export interface TextWindow {
  inputIds: number[];
  frame: TemplateFrame;
  /** Which tokens are private, and which are the answer. Without them, each use draws where the prompt ends. */
  masks?: Pick<EncodedPrompt, 'noiseMask' | 'lossMask'>;
}

/** How to make a {@link Windower}. */
export interface WindowerOptions {
  tokenizer?: Tokenizer;
  vocabSize: number;
  contextLength: number;
  /** The share of plain texts that are put in the chat template, if the model has one. */
  chatShare: number;
  /** Whether the model answers a whole text at once, as a classifier does, so that nothing continues a prompt. */
  readsWhole?: boolean;
}

export const PLAIN_TEXT_ONLY = 'This model takes plain text, not a chat or a pair. Name a field of text (--field).';

/** The template's tokens around a lone user message. */
function chatFrame(tokenizer: Tokenizer): TemplateFrame {
  const chat = { messages: [{ role: 'user', content: 'Hello' }] };
  const { inputIds, noiseMask } = encodePrompt(tokenizer, chat, { addGenerationPrompt: true });
  return { head: inputIds.slice(0, noiseMask.indexOf(true)), tail: inputIds.slice(noiseMask.lastIndexOf(true) + 1) };
}

/** The most tokens that a template adds to a window of plain text. */
export function frameTokens(tokenizer: Tokenizer | undefined, inChats: boolean): number {
  if (!inChats || !tokenizer?.hasChatTemplate) return tokenizer?.frame.before.length ?? 0;
  const { head, tail } = chatFrame(tokenizer);
  return head.length + tail.length;
}

/** Turns records into windows that, between them, hold every token. */
export class Windower {
  private readonly plain: TemplateFrame;
  private readonly chat?: TemplateFrame;

  constructor(private readonly options: WindowerOptions) {
    const { tokenizer, chatShare, contextLength } = options;
    const { before = [], after = [] } = tokenizer?.frame ?? {};
    this.plain = { head: before, tail: options.readsWhole ? after : [] };
    this.chat = chatShare > 0 && !options.readsWhole && tokenizer?.hasChatTemplate ? chatFrame(tokenizer) : undefined;
    for (const frame of [this.plain, this.chat ?? this.plain]) {
      if (this.room(frame) >= 2) continue;
      throw new ValueError(
        `The model's template takes ${contextLength - this.room(frame)} of a window's ${contextLength} tokens. ` +
          'Raise "contextLength", or set "chatShare" to 0.',
      );
    }
  }

  /** The windows of the record numbered `index`: none if it has under two tokens, several if it is long. */
  split(record: Prompt, index: number): TextWindow[] {
    const { tokenizer, vocabSize, chatShare } = this.options;
    const { inputIds, noiseMask, lossMask } = encodePrompt(tokenizer, record, {
      cleanCompletion: true,
      addGenerationPrompt: false,
    });
    if (inputIds.some((id) => id >= vocabSize)) {
      throw new ValueError(`A token id is beyond the model's ${vocabSize} tokens. Use the model's own tokenizer.`);
    }
    const isPlain = typeof record === 'string' || 'text' in record || 'inputIds' in record;
    if (this.options.readsWhole) {
      if (!isPlain) throw new ValueError(PLAIN_TEXT_ONLY);
      return this.wholeWindows(inputIds.filter((_, at) => noiseMask[at]));
    }
    const { head } = this.plain;
    const first = head.every((id, i) => inputIds[i] === id) ? head.length : 0;
    if (inputIds.length - first < 2) return [];
    const isChatsTurn = Math.floor((index + 1) * chatShare) > Math.floor(index * chatShare);
    const frame = isPlain && isChatsTurn ? (this.chat ?? this.plain) : this.plain;
    const room = this.room(frame);
    return Array.from({ length: Math.ceil((inputIds.length - first) / room) }, (_, i) => {
      // The last window overlaps the one before it, so that it is full.
      const start = Math.max(first, Math.min(first + i * room, inputIds.length - room));
      const part = <Value>(values: Value[]): Value[] => values.slice(start, start + room);
      const masks = { noiseMask: part(noiseMask), lossMask: part(lossMask) };
      // A piece of a chat with no answer after a private token would teach nothing, so it counts as plain text.
      const firstPrivate = masks.noiseMask.indexOf(true);
      const hasAnswer = !isPlain && firstPrivate >= 0 && firstPrivate < masks.lossMask.lastIndexOf(true);
      return { inputIds: part(inputIds), frame, masks: hasAnswer ? masks : undefined };
    });
  }

  private wholeWindows(ids: number[]): TextWindow[] {
    const room = this.room(this.plain);
    return Array.from({ length: Math.ceil(ids.length / room) }, (_, i) => {
      const start = Math.max(0, Math.min(i * room, ids.length - room));
      return { inputIds: ids.slice(start, start + room), frame: this.plain };
    });
  }

  private room({ head, tail }: TemplateFrame): number {
    return this.options.contextLength - head.length - tail.length;
  }
}
