import { ApiError } from '../api/api-error';
import type { Reply, Step } from '../api/reply';
import { samplingOf } from '../api/request';
import { MAX_CHARACTERS, type Connection } from './connection';
import { askHost } from './predict';
import type { Relay } from './relay';
import type { ChatRequest, CompletionRequest, Message } from './requests';
import { TextEventReader } from './text-events';

/** About how many characters of a step are kept until its reply ends. */
function sizeOf({ text, reasoning = '', refusal = '', calls = [], logprobs = [] }: Step): number {
  const written = calls.map(({ id = '', function: part }) => id + (part.name ?? '') + part.arguments);
  const tokens = logprobs.flatMap((it) => [it, ...(it.top_logprobs ?? [])]).map(({ token }) => token);
  return [text, reasoning, refusal, ...written, ...tokens].join('').length;
}

/** A model's name cannot be hidden, so it must at least be no sentence. */
const MODEL_NAME = /^[\w.:/@+-]+$/;

async function* ask(connection: Connection, path: string, body: { stream?: boolean }, signal: AbortSignal): Reply {
  const reader = new TextEventReader();
  let characters = 0;
  for await (const data of connection.send(path, Buffer.from(JSON.stringify(body)), signal, body.stream === true)) {
    for (const step of data === '[DONE]' ? reader.finish() : connection.parse(data, (event) => reader.read(event))) {
      if ((characters += sizeOf(step)) > MAX_CHARACTERS) throw connection.invalid();
      yield step;
    }
  }
  if (!reader.isComplete) throw connection.cut();
  yield reader.counts();
}

/** Some hosts refuse an empty text beside tool calls. */
const asSent = (message: Message): object =>
  message.tool_calls && !message.content ? { ...message, content: null } : message;

/**
 * Sends requests as text to a host with OpenAI's API. Each is built anew from the fields named here, whose strings
 * must already be hidden.
 */
export function textRelay(connection: Connection, upstreamModel: string | undefined): Relay {
  const modelOf = (request: { model?: string | null }): string | undefined => {
    const model = upstreamModel ?? (request.model || undefined);
    if (!upstreamModel && model && !MODEL_NAME.test(model)) {
      const message = 'model: goes to the host as it is, so it may have only letters, digits and "_.:/@+-".';
      throw new ApiError(400, 'invalid_parameter', message, 'model');
    }
    return model;
  };
  const common = (request: ChatRequest | CompletionRequest): { stream?: boolean } => {
    const { max_tokens, n, stop, response_format, logprobs, stream, stream_options } = request;
    return {
      ...{ model: modelOf(request), ...samplingOf(request, 0), max_tokens, n, stop, response_format, logprobs },
      ...(stream && { stream, stream_options: stream_options?.include_usage ? { include_usage: true } : undefined }),
    };
  };

  return {
    chat: async (request, { signal }) => {
      const { tools, tool_choice, parallel_tool_calls, prediction, chat_template_kwargs } = request;
      const { max_completion_tokens, top_logprobs, reasoning_effort, verbosity } = request;
      const body = {
        ...common(request),
        ...{ max_completion_tokens, top_logprobs, reasoning_effort, verbosity, prediction, chat_template_kwargs },
        ...(tools?.length && { tools, tool_choice, parallel_tool_calls }),
        messages: request.messages.map(asSent),
      };
      return ask(connection, '/v1/chat/completions', body, signal);
    },
    complete: async (request, { signal }) => {
      const body = { ...common(request), prompt: request.prompt.length > 1 ? request.prompt : request.prompt[0] };
      return ask(connection, '/v1/completions', body, signal);
    },
    predict: async (request, { signal }) =>
      askHost(connection, { ...request, model: modelOf(request) }, request.input, signal),
    models: async () => (upstreamModel ? [{ id: upstreamModel }] : connection.models()),
    isHealthy: () => true,
    dispose: async () => {},
  };
}
