import { withoutNulls, ValueError } from '@sg/foundation';
import type { ExactNumbers } from './exact-numbers';

/** A part of a message's content. Only the type `text` can be protected. */
export interface ContentPart {
  /** The kind of part. */
  type: string;
  /** The text. */
  text?: string;
}

/** A call of a tool, as OpenAI's API writes it. */
export interface ToolCall {
  /** The name that the tool's reply refers to. */
  id?: string;
  /** Always `function`. */
  type?: string;
  /** The tool's name, and its arguments as an object or as JSON text. */
  function: { name: string; arguments?: string | Record<string, unknown> };
}

/** One turn of a chat, as OpenAI's API writes it. Everything but the role is private, other fields too. */
export interface ChatMessage {
  /** `system`, `developer`, `user`, `assistant`, `tool`, `function` or `ipython`. */
  role: string;
  /** The text. Parts are joined by line breaks. */
  content?: string | readonly ContentPart[] | null;
  /** Who is speaking. */
  name?: string;
  /** The tools that an assistant calls. */
  tool_calls?: readonly ToolCall[] | null;
  /** The call that a tool answers. */
  tool_call_id?: string;
  /** An assistant's reasoning, for templates that show it. */
  reasoning_content?: string;
}

/** How to render a chat. */
export interface ChatOptions {
  /** The definitions of the tools that the model may call. They are private. */
  tools?: readonly object[];
  /** Whether to end with the opening of the assistant's turn. By default, unless the assistant spoke last. */
  addGenerationPrompt?: boolean;
  /** Further variables of the template, such as `enable_thinking`. They are private. */
  variables?: Readonly<Record<string, unknown>>;
}

/** A role is sent in the clear and may form a control token, so it cannot be free text. */
const ROLES = ['system', 'developer', 'user', 'assistant', 'tool', 'function', 'ipython'];

function textOf(content: ChatMessage['content'], index: number): string {
  if (typeof content === 'string' || content === undefined || content === null) return content ?? '';
  if (Array.isArray(content) && content.every((part) => part?.type === 'text' && typeof part.text === 'string')) {
    return content.map(({ text }) => text).join('\n');
  }
  throw new ValueError(
    `messages[${index}] has content that is not text, which cannot be protected. Give a string, or parts of the type "text".`,
  );
}

/** Templates expect arguments as an object, where the API has JSON text. */
function withParsedArguments(call: ToolCall, numbers: ExactNumbers): ToolCall {
  if (typeof call?.function?.arguments !== 'string') return call;
  try {
    return {
      ...call,
      function: { ...call.function, arguments: numbers.parse(call.function.arguments) as Record<string, unknown> },
    };
  } catch {
    return call;
  }
}

/** Checks messages, and gives them the form that templates expect. */
export function normalizeMessages(
  messages: readonly ChatMessage[],
  numbers: ExactNumbers,
): (ChatMessage & { content: string })[] {
  if (!Array.isArray(messages) || messages.length === 0) {
    throw new ValueError('A chat has no messages. Give a list of at least one, each with a role and its content.');
  }
  return messages.map((message: ChatMessage, index) => {
    if (!ROLES.includes(message?.role)) {
      throw new ValueError(
        `messages[${index}] has an unknown role, and roles are not protected. Use one of ${ROLES.join(', ')}.`,
      );
    }
    // Clients write null for a field that a message lacks, which a template would print as "None".
    const { tool_calls: calls, ...rest } = withoutNulls(message);
    if (calls && !Array.isArray(calls))
      throw new ValueError(`messages[${index}].tool_calls is not a list. Correct it.`);
    return {
      ...rest,
      content: textOf(message.content, index),
      ...(calls?.length ? { tool_calls: calls.map((call) => withParsedArguments(call, numbers)) } : {}),
    };
  });
}
