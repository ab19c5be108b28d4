import type { CommonRequest } from '../api/request';
import type { ChatRequest, Message } from '../relay/requests';
import { mapEntries } from '../relay/schema-keywords';
import type { Cover } from './cover';
import { coverData, coverSchema } from './cover-schema';

/** The variables that published chat templates read. Any other name is the user's text. */
const TEMPLATE_VARIABLES = ['enable_thinking', 'thinking', 'thinking_budget', 'reasoning_effort', 'date_string'];

function isJson(text: string): boolean {
  try {
    return /^\s*[[{"]/.test(text) && JSON.parse(text) !== undefined;
  } catch {
    return false;
  }
}

/** Tool results and structured replies are JSON, in which a name may follow `\n` or be spelled with escapes. */
export const coverContent = (text: string, cover: Cover): string =>
  isJson(text) ? cover.json(text) : cover.text(text);

export function coverFormat(format: ChatRequest['response_format'], cover: Cover): ChatRequest['response_format'] {
  if (format?.type !== 'json_schema') return format;
  const { name, description, schema, strict } = format.json_schema;
  return {
    type: format.type,
    json_schema: {
      name: cover.name(name),
      description: description && cover.text(description),
      schema: coverSchema(schema, cover),
      strict,
    },
  };
}

/** The fields that usually stay the same through a conversation. They are hidden before its messages. */
export function coverSetup(request: ChatRequest, cover: Cover): Partial<ChatRequest> {
  const { tools, response_format, chat_template_kwargs: variables } = request;
  return {
    tools: tools?.map(({ type, function: { name, description, parameters, strict } }) => ({
      type,
      function: {
        name: cover.name(name),
        ...(description !== undefined && { description: cover.text(description) }),
        ...(parameters && { parameters: coverSchema(parameters, cover) }),
        ...(strict !== undefined && { strict }),
      },
    })),
    response_format: coverFormat(response_format, cover),
    chat_template_kwargs:
      variables &&
      (mapEntries(variables, (name, value) => [
        TEMPLATE_VARIABLES.includes(name) ? name : cover.key(name),
        name === 'thinking_budget' && typeof value === 'number' ? value : coverData(value, cover),
      ]) as typeof variables),
  };
}

export function coverStop(stop: CommonRequest['stop'], cover: Cover): CommonRequest['stop'] {
  return Array.isArray(stop) ? stop.map((text) => cover.text(text)) : stop && cover.text(stop);
}

/** The fields that are about the next reply only. They are hidden last, so that they shift no pseudonym of a message. */
export function coverTurn({ stop, prediction, tool_choice: choice }: ChatRequest, cover: Cover): Partial<ChatRequest> {
  return {
    stop: coverStop(stop, cover),
    prediction: prediction && { type: prediction.type, content: coverContent(prediction.content, cover) },
    tool_choice:
      typeof choice === 'object' ? { type: choice.type, function: { name: cover.name(choice.function.name) } } : choice,
  };
}

/** @param idOf - What to send for the id of a call. */
export function coverMessage(message: Message, cover: Cover, idOf: (id: string) => string): Message {
  const { role, name, reasoning_content: reasoning, content, tool_calls: calls, tool_call_id: answered } = message;
  return {
    role,
    ...(name !== undefined && { name: cover.name(name) }),
    ...(reasoning && { reasoning_content: cover.text(reasoning) }),
    content: coverContent(content, cover),
    ...(calls && {
      tool_calls: calls.map(({ id, type, function: call }) => ({
        id: idOf(id),
        type,
        function: { name: cover.name(call.name), arguments: cover.json(call.arguments) },
      })),
    }),
    ...(answered !== undefined && { tool_call_id: idOf(answered) }),
  };
}
