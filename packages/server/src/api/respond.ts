import { randomUUID } from 'node:crypto';
import type { TokenLogprob } from './generation';
import { Choice, type Reply, type Step, type Usage } from './reply';
import type { CommonRequest } from './request';
import { sendEvents, type ServerEvent } from './send-events';
import type { ApiContext } from './server';

/** What to answer, and in which of the API's two forms of completion. */
export interface Job {
  form: keyof typeof FORMS;
  request: CommonRequest;
  model: string;
  reply: Reply;
}

/** Log probabilities as chats and responses list them. */
export function listLogprobs(logprobs: TokenLogprob[]): object[] {
  const entry = ({ token, logprob, bytes = [...Buffer.from(token)] }: TokenLogprob): object => ({
    token,
    logprob,
    bytes,
  });
  return logprobs.map((written) => ({ ...entry(written), top_logprobs: (written.top_logprobs ?? []).map(entry) }));
}

/** Clients know the field by one name or the other. */
const reasoningFields = (text?: string): object => (text ? { reasoning: text, reasoning_content: text } : {});

const FORMS = {
  chat: {
    prefix: 'chatcmpl',
    object: { whole: 'chat.completion', chunk: 'chat.completion.chunk' },
    whole: ({ text, reasoning, refusal, calls }: Choice): object => ({
      message: {
        role: 'assistant',
        content: !text && (calls.length > 0 || refusal) ? null : text,
        ...reasoningFields(reasoning),
        refusal: refusal || null,
        tool_calls: calls.length > 0 ? calls : undefined,
      },
    }),
    chunk: ({ text, reasoning, refusal, calls }: Step, isFirst: boolean): object => ({
      delta: {
        role: isFirst ? 'assistant' : undefined,
        content: text,
        ...reasoningFields(reasoning),
        refusal: refusal || undefined,
        tool_calls: calls?.length ? calls : undefined,
      },
    }),
    logprobs: (logprobs: TokenLogprob[]): object => ({ content: listLogprobs(logprobs), refusal: null }),
  },
  completion: {
    prefix: 'cmpl',
    object: { whole: 'text_completion', chunk: 'text_completion' },
    whole: ({ text }: Choice): object => ({ text }),
    chunk: ({ text }: Step): object => ({ text }),
    logprobs: (logprobs: TokenLogprob[], offset: number): object => ({
      tokens: logprobs.map(({ token }) => token),
      token_logprobs: logprobs.map(({ logprob }) => logprob),
      top_logprobs: logprobs.map(({ top_logprobs }) =>
        Object.fromEntries((top_logprobs ?? []).map(({ token, logprob }) => [token, logprob])),
      ),
      text_offset: logprobs.map(({ token }) => (offset += token.length) - token.length),
    }),
  },
};

const isEmpty = ({ text, reasoning, refusal, calls, logprobs, finish }: Step): boolean =>
  !(text || reasoning || refusal || calls?.length || logprobs?.length || finish);

/** Answers with one JSON document or with server-sent events, as the request asks. */
export async function respond(context: ApiContext, { request, reply, model, ...job }: Job): Promise<Response> {
  const form = FORMS[job.form];
  const header = { id: `${form.prefix}-${randomUUID()}`, created: Math.floor(Date.now() / 1000), model };
  const ending = ({ logprobs, finish }: Choice | Step, offset = 0): object => ({
    logprobs: logprobs?.length ? form.logprobs(logprobs, offset) : null,
    finish_reason: finish ?? null,
  });
  let usage: Usage | undefined;

  if (!request.stream) {
    const sums: Choice[] = [];
    for await (const step of reply) {
      (sums[step.index] ??= new Choice()).add(step);
      usage = step.usage ?? usage;
    }
    const choices = sums.flatMap((choice, index) => ({ index, ...form.whole(choice), ...ending(choice) }));
    return context.json({ ...header, object: form.object.whole, choices, usage });
  }

  const chunk = (fields: object): ServerEvent => ({
    data: JSON.stringify({ ...header, object: form.object.chunk, ...fields }),
  });
  async function* events(): AsyncGenerator<ServerEvent> {
    // For each choice that has begun, the characters of the tokens that it has listed.
    const offsets = new Map<number, number>();
    for await (const step of reply) {
      const { index, logprobs = [] } = step;
      const offset = offsets.get(index);
      usage = step.usage ?? usage;
      if (offset !== undefined && isEmpty(step)) continue;
      offsets.set(
        index,
        logprobs.reduce((sum, { token }) => sum + token.length, offset ?? 0),
      );
      yield chunk({ choices: [{ index, ...form.chunk(step, offset === undefined), ...ending(step, offset) }] });
    }
    if (request.stream_options?.include_usage) yield chunk({ choices: [], usage });
    yield { data: '[DONE]' };
  }
  return sendEvents(context, events(), ({ body }) => ({ data: JSON.stringify(body) }));
}
