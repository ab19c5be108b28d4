import type { ChatMessage, Prompt } from '@sg/hf-transformers';

/** A record parted into what a client sends, and the answer that follows it. */
export interface Exchange {
  request: Prompt;
  answer?: string;
}

/** The text of a message, whether its content is a string or a list of parts. */
export function textOf({ content }: ChatMessage): string {
  return Array.isArray(content) ? content.map(({ text = '' }) => text).join('') : String(content ?? '');
}

/** The request has none of the record's other fields, such as its labels. */
export function splitAnswer(record: Prompt): Exchange {
  if (typeof record === 'string' || 'inputIds' in record) return { request: record };
  if ('text' in record) return { request: record.text };
  if ('prompt' in record) return { request: { prompt: record.prompt, completion: '' }, answer: record.completion };
  const { messages, tools } = record;
  const last = messages.at(-1);
  const isAnswered = last?.role === 'assistant';
  return {
    request: { messages: isAnswered ? messages.slice(0, -1) : messages, ...(tools && { tools }) },
    answer: isAnswered ? textOf(last) : undefined,
  };
}

/** The reverse of {@link splitAnswer}. */
export function joinAnswer({ request, answer }: Exchange): Prompt {
  if (!answer || typeof request === 'string') return request;
  if ('prompt' in request) return { ...request, completion: answer };
  return 'messages' in request
    ? { ...request, messages: [...request.messages, { role: 'assistant', content: answer }] }
    : request;
}

/** The request with its text, or a chat's last user message, changed. Token ids have no text, and give nothing. */
export function editRequest(request: Prompt, edit: (text: string) => string): Prompt | undefined {
  if (typeof request === 'string') return edit(request);
  if ('prompt' in request) return { ...request, prompt: edit(request.prompt) };
  if (!('messages' in request)) return undefined;
  const at = request.messages.findLastIndex(({ role }) => role === 'user');
  if (at < 0) return undefined;
  const message = request.messages[at];
  return { ...request, messages: request.messages.with(at, { ...message, content: edit(textOf(message)) }) };
}
