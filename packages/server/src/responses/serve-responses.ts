import type { z } from 'zod';
import type { Delta } from '../api/generation';
import type { Reply, Usage } from '../api/reply';
import { parseRequest } from '../api/request';
import { sendEvents, type ServerEvent } from '../api/send-events';
import type { ApiContext } from '../api/server';
import { askerOf, type Relay } from '../relay/relay';
import type { ChatRequest } from '../relay/requests';
import { newId, ResponseOutput, type ResponseEvent } from './response-output';
import { ResponseStore } from './response-store';
import { asChat, responsesRequest, type ResponsesRequest } from './responses-request';

export interface ResponsesOptions {
  relay: Relay;
  chatSchema: z.ZodType<ChatRequest>;
  /** The name to answer with, where a client gives none. */
  model: string;
  storeBytes: number;
  maxBodyBytes: number;
}

const CUT_SHORT: Partial<Record<string, string>> = { length: 'max_output_tokens', content_filter: 'content_filter' };

/** A response before it has any output. It repeats the client's own settings. */
function emptyResponse(request: ResponsesRequest, model: string): { id: string } & Record<string, unknown> {
  const { instructions = null, previous_response_id = null, max_output_tokens = null, metadata = {} } = request;
  const { temperature = null, top_p = null, tools, tool_choice = 'auto', parallel_tool_calls = true, store } = request;
  return {
    id: newId('resp'),
    object: 'response',
    created_at: Math.floor(Date.now() / 1000),
    model: request.model ?? model,
    ...{ status: 'in_progress', error: null, incomplete_details: null, output: [], usage: null },
    ...{ instructions, previous_response_id, max_output_tokens, metadata, temperature, top_p },
    ...{ tools, tool_choice, parallel_tool_calls, store, text: { format: { type: 'text' }, ...request.text } },
  };
}

function usageOf(usage: Usage | undefined): object {
  return {
    input_tokens: usage?.prompt_tokens ?? 0,
    input_tokens_details: { cached_tokens: usage?.prompt_tokens_details?.cached_tokens ?? 0 },
    output_tokens: usage?.completion_tokens ?? 0,
    output_tokens_details: { reasoning_tokens: usage?.completion_tokens_details?.reasoning_tokens ?? 0 },
    total_tokens: usage?.total_tokens ?? 0,
  };
}

/** The events of a response. The last holds it whole. */
async function* eventsOf(
  reply: Reply,
  response: object,
  output: ResponseOutput,
  keep: (items: { id: string }[]) => void,
): AsyncGenerator<ResponseEvent> {
  let usage: Usage | undefined;
  let finish: Delta['finish'];
  let hasBegun = false;
  for await (const step of reply) {
    if (!hasBegun) yield* ['created', 'in_progress'].map((state) => ({ type: `response.${state}`, response }));
    hasBegun = true;
    usage = step.usage ?? usage;
    finish ??= step.finish;
    yield* output.add(step);
  }
  const reason = CUT_SHORT[finish ?? ''];
  const status = reason ? 'incomplete' : 'completed';
  const closing = [...output.close(status)];
  const items = output.items(status);
  keep(items);
  yield* closing;
  const ending = { status, incomplete_details: reason ? { reason } : null, output: items, usage: usageOf(usage) };
  yield { type: `response.${status}`, response: { ...response, ...ending } };
}

/** The handler of `/v1/responses`. It asks the relay for a chat, so every protection and host serves this route too. */
export function serveResponses(options: ResponsesOptions): (context: ApiContext, body: unknown) => Promise<Response> {
  const store = new ResponseStore(options.storeBytes);
  return async (context, body) => {
    const request = parseRequest(responsesRequest, body);
    const { caller } = context.var;
    const input = store.itemsOf(caller, request, options.maxBodyBytes);
    const chat = parseRequest(options.chatSchema, asChat(request, input));
    const reply = await options.relay.chat(chat, askerOf(context, chat));
    const response = emptyResponse(request, options.model);
    const output = new ResponseOutput();
    const events = eventsOf(
      reply,
      response,
      output,
      (items) => request.store && store.add(caller, response.id, input, items),
    );

    if (!request.stream) {
      let whole: unknown;
      for await (const event of events) whole = event.response;
      return context.json(whole as object);
    }
    let sequence = 0;
    const numbered = (event: ResponseEvent): ServerEvent => ({
      event: event.type,
      data: JSON.stringify({ ...event, sequence_number: sequence++ }),
    });
    async function* stream(): AsyncGenerator<ServerEvent> {
      for await (const event of events) yield numbered(event);
    }
    // The reference puts the error's fields in the event, and SDKs look for them under `error`.
    return sendEvents(context, stream(), ({ code, message, param, body }) =>
      numbered({ type: 'error', code, message, param, ...body }),
    );
  };
}
