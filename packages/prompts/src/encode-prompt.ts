import { checkOptions, ValueError } from '@sg/foundation';
import type { ChatMessage, ChatOptions } from './chat/chat-message';
import type { SourcedToken } from './tokenizer/encode-runs';
import type { Tokenizer } from './tokenizer/tokenizer';

/** What can be protected: text, a chat, a prompt with its completion, or token ids with an optional mask. */
export type Prompt =
  | string
  | {
      /** Plain text. */
      text: string;
    }
  | {
      /** The turns of a chat. */
      messages: readonly ChatMessage[];
      /** The definitions of the tools that the model may call. */
      tools?: readonly object[];
    }
  | {
      /** What the model is given, as plain text. */
      prompt: string;
      /** What follows it. */
      completion: string;
    }
  | {
      /** Token ids. */
      inputIds: ArrayLike<number>;
      /** True for each private id. By default all are, but for the tokenizer's own opening and closing, such as BOS. */
      noiseMask?: ArrayLike<boolean | number>;
      /** As in {@link EncodedPrompt}. */
      spanStarts?: readonly number[];
    };

/** How to encode a {@link Prompt}. */
export interface EncodePromptOptions extends Omit<ChatOptions, 'tools'> {
  /** The indices of messages to **send in the clear**. Their text still never becomes a control token. */
  publicMessages?: readonly number[];
  /** For training: leaves a completion, or a chat's closing assistant turn, **in the clear**, as the model would write it. */
  cleanCompletion?: boolean;
}

/** A prompt as token ids, with a mask value for each. */
export interface EncodedPrompt {
  /** The ids. */
  inputIds: number[];
  /** True for a token that holds, or may hold, any private character. */
  noiseMask: boolean[];
  /** True for a token that the model should learn to predict: the text, the completion, or the assistant's turns. */
  lossMask: boolean[];
  /** How many tokens stand for characters that the vocabulary lacks. The model cannot read those. */
  unknownTokens: number;
  /** The tokens at which a message begins straight after other private text, if there are any. */
  spanStarts?: readonly number[];
}

type Masked = Omit<EncodedPrompt, 'unknownTokens'>;

function encodeIds(
  tokenizer: Tokenizer | undefined,
  ids: ArrayLike<number>,
  mask?: ArrayLike<boolean | number>,
): Masked {
  const inputIds = Array.from(ids ?? [-1]);
  if (!inputIds.every((id) => Number.isInteger(id) && id >= 0 && id < 2 ** 31)) {
    throw new ValueError('inputIds has a value that is not a token id. Give whole numbers from 0.');
  }
  const opening = tokenizer?.frame.before ?? [];
  const start = opening.every((id, i) => inputIds[i] === id) ? opening.length : 0;
  const lossMask = inputIds.map((_, i) => i >= start);
  const closing = tokenizer?.frame.after ?? [];
  const end = inputIds.length - closing.length;
  const isClosed = closing.every((id, i) => inputIds[end + i] === id);
  if (!mask) return { inputIds, noiseMask: lossMask.map((isText, i) => isText && !(isClosed && i >= end)), lossMask };
  const flags = Array.from(mask);
  if (flags.length !== inputIds.length || !flags.every((flag) => [true, false, 0, 1].includes(flag))) {
    throw new ValueError(`noiseMask does not fit the ${inputIds.length} ids. Give true or false for each.`);
  }
  return { inputIds, noiseMask: flags.map(Boolean), lossMask };
}

function encodeText(tokenizer: Tokenizer, prompt: string, completion: string, cleanCompletion = false): Masked {
  const framed = (ids: readonly number[]): SourcedToken[] => ids.map((id) => ({ id, sources: [] }));
  const body = tokenizer.encodeRuns([prompt, completion].map((text, source) => ({ text, source })));
  const tokens = [...framed(tokenizer.frame.before), ...body, ...framed(tokenizer.frame.after)];
  return {
    inputIds: tokens.map(({ id }) => id),
    noiseMask: tokens.map(({ sources }) => (cleanCompletion ? sources.includes(0) : sources.length > 0)),
    lossMask: tokens.map(({ sources }) => sources.includes(1)),
  };
}

/** Each assistant turn from its first word through the special token that closes it. */
function assistantMask(tokenizer: Tokenizer, tokens: SourcedToken[], messages: readonly ChatMessage[]): boolean[] {
  let isInTurn = false;
  return tokens.map(({ id, sources }) => {
    const speakers = sources.filter((source) => typeof source === 'number');
    if (speakers.length > 0) isInTurn = speakers.some((index) => messages[index].role === 'assistant');
    const isTarget = isInTurn;
    if (sources.length === 0 && tokenizer.isSpecial(id)) isInTurn = false;
    return isTarget;
  });
}

function encodeChat(
  tokenizer: Tokenizer,
  { messages, tools }: Extract<Prompt, { messages: unknown }>,
  options: EncodePromptOptions,
): Masked {
  const { addGenerationPrompt, variables } = options;
  const template = tokenizer.chatTemplate({ tools: Boolean(tools?.length) });
  const { runs } = template.render(messages, { tools, addGenerationPrompt, variables });
  const clear = new Set<unknown>(options.publicMessages);
  if (options.publicMessages?.some((index) => !Number.isInteger(index) || !messages[index])) {
    throw new ValueError(
      `publicMessages names a message that the chat lacks. Give indices from 0 to ${messages.length - 1}.`,
    );
  }
  if (options.cleanCompletion && messages.at(-1)!.role === 'assistant') clear.add(messages.length - 1);
  const tokens = tokenizer.encodeRuns(runs);
  const owners = tokens.map(({ sources }) => sources.filter((source) => !clear.has(source)));
  const spanStarts = owners.flatMap((own, at) =>
    owners[at - 1]?.length && own.some((source) => !owners[at - 1].includes(source)) ? at : [],
  );
  return {
    inputIds: tokens.map(({ id }) => id),
    noiseMask: owners.map((own) => own.length > 0),
    ...(spanStarts.length > 0 && { spanStarts }),
    lossMask: assistantMask(tokenizer, tokens, messages),
  };
}

/**
 * Tokenizes a prompt and marks its private tokens. All that the caller wrote is private, in every role and in tools
 * too; only the template's own words and the tokenizer's special tokens are not. Token ids need no tokenizer.
 */
export function encodePrompt(
  tokenizer: Tokenizer | undefined,
  prompt: Prompt,
  options: EncodePromptOptions = {},
): EncodedPrompt {
  options = checkOptions('encodePrompt', options, [
    'publicMessages',
    'cleanCompletion',
    'addGenerationPrompt',
    'variables',
  ]);
  const given = typeof prompt === 'string' ? { text: prompt } : prompt;
  if (['text', 'messages', 'prompt', 'inputIds'].filter((key) => key in Object(given)).length !== 1) {
    throw new ValueError('A prompt needs exactly one of text, messages, prompt and inputIds. Correct its fields.');
  }
  if ('inputIds' in given) {
    const { inputIds, noiseMask, spanStarts } = given;
    return { ...encodeIds(tokenizer, inputIds, noiseMask), ...(spanStarts && { spanStarts }), unknownTokens: 0 };
  }
  if (!tokenizer) {
    throw new ValueError(
      "There is no tokenizer, so text cannot be encoded. Give token ids, or add the model's tokenizer.json.",
    );
  }
  let masked: Masked;
  if ('messages' in given) masked = encodeChat(tokenizer, given, options);
  else if ('text' in given) masked = encodeText(tokenizer, '', given.text);
  else masked = encodeText(tokenizer, given.prompt, given.completion, options.cleanCompletion);
  return { ...masked, unknownTokens: masked.inputIds.filter((id) => id === tokenizer.unkTokenId).length };
}
