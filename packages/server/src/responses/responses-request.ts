import { z } from 'zod';
import { commonFields, unsupported, withoutNulls } from '../api/request';
import {
  accountFields,
  dropped,
  fields,
  jsonSchema,
  ONLY_TEXT,
  reasoningEffort,
  topLogprobs,
  verbosity,
  type ChatRequest,
  type Message,
} from '../relay/requests';

const NOT_OFFERED = 'is not offered by the proxy';

/** The text of parts. The fields beside `text` are what SDKs leave on a reply. */
const parts = (...types: [string, ...string[]]): z.ZodType<string> =>
  z
    .array(
      fields({
        type: z.enum(types, ONLY_TEXT),
        text: z.string().optional(),
        refusal: z.string().optional(),
        ...{ annotations: dropped, logprobs: dropped, parsed: dropped },
      }),
    )
    .transform((list) => list.map(({ text, refusal }) => text ?? refusal ?? '').join('\n'));

const content = z.union([z.string(), parts('input_text', 'output_text', 'text', 'refusal')], ONLY_TEXT);
const labels = { id: dropped, status: dropped };

/** An item's `type` may be left out of a message and of a reference. */
function withType(given: unknown): unknown {
  const item = withoutNulls(given);
  if (typeof item !== 'object' || item === null) return item;
  return { type: 'role' in item ? 'message' : 'item_reference', ...item };
}

export const inputItem = z.preprocess(
  withType,
  z.discriminatedUnion(
    'type',
    [
      z.strictObject({
        type: z.literal('message'),
        role: z.enum(['system', 'developer', 'user', 'assistant']),
        content,
        phase: dropped,
        ...labels,
      }),
      z.strictObject({
        type: z.literal('function_call'),
        call_id: z.string(),
        name: z.string(),
        arguments: z.string(),
        parsed_arguments: dropped,
        ...labels,
      }),
      z.strictObject({ type: z.literal('function_call_output'), call_id: z.string(), output: content, ...labels }),
      z.strictObject({
        type: z.literal('reasoning'),
        content: parts('reasoning_text').optional(),
        summary: parts('summary_text').optional(),
        encrypted_content: dropped,
        ...labels,
      }),
      z.strictObject({ type: z.literal('item_reference'), id: z.string() }),
    ],
    'must be a message, a function call, its output, reasoning or a reference',
  ),
);

export type InputItem = z.output<typeof inputItem>;

/** An item that holds its own text. */
export type Item = Exclude<InputItem, { type: 'item_reference' }>;

const format = z.preprocess(
  withoutNulls,
  z.discriminatedUnion('type', [
    z.strictObject({ type: z.enum(['text', 'json_object']) }),
    z.strictObject({
      type: z.literal('json_schema'),
      name: z.string().default('reply'),
      description: z.string().optional(),
      schema: jsonSchema,
      strict: z.boolean().optional(),
    }),
  ]),
);

const { model, stream, temperature, top_p, top_k, seed, frequency_penalty, presence_penalty } = commonFields;

export const responsesRequest = z.strictObject({
  ...accountFields,
  ...{ model, stream, temperature, top_p, top_k, seed, frequency_penalty, presence_penalty },
  input: z.preprocess(
    (given) => (typeof given === 'string' ? [{ role: 'user', content: given }] : given),
    z.array(inputItem).max(4096),
  ),
  instructions: z.string().optional(),
  previous_response_id: z.string().optional(),
  store: z.boolean().default(true),
  max_output_tokens: commonFields.max_tokens,
  tools: z
    .array(
      fields({
        type: z.literal('function', "must be function: a host's own tools would get what cannot be inspected"),
        name: z.string(),
        description: z.string().optional(),
        parameters: jsonSchema.optional(),
        strict: z.boolean().optional(),
      }),
    )
    .max(128)
    .default([]),
  tool_choice: z
    .union(
      [z.enum(['auto', 'none', 'required']), fields({ type: z.literal('function'), name: z.string() })],
      'must be "auto", "none", "required" or one function',
    )
    .optional(),
  parallel_tool_calls: z.boolean().optional(),
  text: fields({ format: format.optional(), verbosity }).optional(),
  reasoning: fields({
    effort: reasoningEffort,
    summary: z.enum(['auto', 'concise', 'detailed']).optional(),
  }).optional(),
  include: z.array(z.string()).default([]),
  top_logprobs: topLogprobs,
  stream_options: dropped,
  max_tool_calls: dropped,
  truncation: unsupported('a prompt is never cut', 'disabled'),
  background: unsupported(NOT_OFFERED, false),
  conversation: unsupported(NOT_OFFERED),
  prompt: unsupported(NOT_OFFERED),
});

export type ResponsesRequest = z.output<typeof responsesRequest>;

/** The messages of a chat. An assistant's reasoning, text and calls are items of their own, but one turn. */
function messagesOf(items: Item[]): Message[] {
  const messages: Message[] = [];
  const turn = (isNew: (last: Message) => unknown): Message => {
    const last = messages.at(-1);
    if (last?.role !== 'assistant' || isNew(last)) messages.push({ role: 'assistant', content: '' });
    return messages.at(-1)!;
  };
  for (const item of items) {
    if (item.type === 'function_call_output') {
      messages.push({ role: 'tool', content: item.output, tool_call_id: item.call_id });
    } else if (item.type === 'function_call') {
      const call = { name: item.name, arguments: item.arguments };
      (turn(() => false).tool_calls ??= []).push({ id: item.call_id, type: 'function', function: call });
    } else if (item.type === 'reasoning') {
      const text = item.content || item.summary;
      if (text) turn((last) => last.content || last.tool_calls || last.reasoning_content).reasoning_content = text;
    } else if (item.role === 'assistant') turn((last) => last.content).content = item.content;
    else messages.push({ role: item.role, content: item.content } as Message);
  }
  return messages;
}

/** The body of the chat that asks for the same. `items` are all of the conversation, with no reference left. */
export function asChat(request: ResponsesRequest, items: Item[]): Partial<Record<keyof ChatRequest, unknown>> {
  const { model, stream, temperature, top_p, top_k, seed, frequency_penalty, presence_penalty } = request;
  const { user, safety_identifier, prompt_cache_key, instructions, tool_choice: choice, top_logprobs } = request;
  const { type = 'text', ...json_schema } = request.text?.format ?? {};
  const logprobs = request.include.includes('message.output_text.logprobs') || Boolean(top_logprobs);
  return {
    ...{ model, stream, temperature, top_p, top_k, seed, frequency_penalty, presence_penalty },
    ...{ user, safety_identifier, prompt_cache_key },
    messages: [...(instructions ? [{ role: 'system', content: instructions }] : []), ...messagesOf(items)],
    max_completion_tokens: request.max_output_tokens,
    tools: request.tools.map(({ type, ...definition }) => ({ type, function: definition })),
    tool_choice: typeof choice === 'object' ? { type: choice.type, function: { name: choice.name } } : choice,
    parallel_tool_calls: request.parallel_tool_calls,
    response_format: type === 'json_schema' ? { type, json_schema } : { type },
    verbosity: request.text?.verbosity,
    reasoning_effort: request.reasoning?.effort,
    stream_options: { include_usage: true },
    ...(logprobs && { logprobs, top_logprobs }),
  };
}
