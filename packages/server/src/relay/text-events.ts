import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import type { CallDelta, Delta } from '../api/generation';
import type { Step, Usage } from '../api/reply';
import { MAX_CHOICES } from '../api/request';
import { chatLogprobs, completionLogprobs } from './logprobs';

const text = z.string().nullish();
const count = z.int().nonnegative();

const callPart = z.object({
  index: count.nullish(),
  id: text,
  function: z.object({ name: text, arguments: text }).nullish(),
});

const message = z
  .object({
    content: text,
    reasoning: text,
    reasoning_content: text,
    refusal: text,
    tool_calls: z.array(callPart).nullish(),
  })
  .nullish();

/** A chat completion or a completion, whole or one chunk of it. */
const hostEvent = z.object({
  error: z.null().optional(),
  choices: z
    .array(
      z.object({
        index: count.lt(MAX_CHOICES).nullish(),
        message,
        delta: message,
        text,
        logprobs: z.union([completionLogprobs, chatLogprobs]).nullish(),
        finish_reason: text.refine((reason) => reason !== 'error' && reason !== 'abort'),
      }),
    )
    .max(MAX_CHOICES),
  usage: z
    .object({
      prompt_tokens: count,
      completion_tokens: count,
      total_tokens: count,
      prompt_tokens_details: z.object({ cached_tokens: count.nullish() }).nullish(),
      completion_tokens_details: z.object({ reasoning_tokens: count.nullish() }).nullish(),
    })
    .nullish()
    .catch(undefined),
});

/** Hosts have several words of their own for an ordinary end. */
const finishOf = (reason: string): Delta['finish'] =>
  reason === 'length' || reason === 'tool_calls' || reason === 'content_filter' ? reason : 'stop';

/** An id for a tool call. Mistral's templates insist on nine letters or digits. */
export const newCallId = (): string => randomBytes(5).toString('hex').slice(0, 9);

/** Puts the parts of one choice's calls in order. A call is passed on once its arguments begin, when its name is whole. */
class CallReader {
  private readonly calls = new Map<number | string, { id: string; name: string; index?: number }>();
  private latest: number | string = 0;
  private begun = 0;

  read(parts: z.infer<typeof callPart>[], isWhole: boolean, isLast: boolean): CallDelta[] {
    const deltas = parts.flatMap((part, position) => {
      this.latest = isWhole ? position : (part.index ?? (part.id || this.latest));
      const call = this.calls.get(this.latest) ?? { id: '', name: '' };
      this.calls.set(this.latest, call);
      const { name, arguments: written } = part.function ?? {};
      if (call.index !== undefined) return written ? { index: call.index, function: { arguments: written } } : [];
      call.id ||= part.id ?? '';
      if (name && name !== call.name) call.name += name;
      return written || isWhole ? this.begin(call, written ?? '') : [];
    });
    const waiting = isLast ? [...this.calls.values()].filter(({ index }) => index === undefined) : [];
    return [...deltas, ...waiting.map((call) => this.begin(call, ''))];
  }

  private begin(call: { id: string; name: string; index?: number }, written: string): CallDelta {
    const index = (call.index = this.begun++);
    return { index, id: call.id || newCallId(), type: 'function', function: { name: call.name, arguments: written } };
  }
}

/** Reads what a host with OpenAI's API answers, event by event. */
export class TextEventReader {
  private readonly open = new Map<number, CallReader>();
  private readonly ended = new Set<number>();
  private usage?: Usage;

  /** Whether every choice that began has ended. */
  get isComplete(): boolean {
    return this.open.size === 0 && this.ended.size > 0;
  }

  /** It throws on an event that is not part of a reply. */
  read(event: unknown): Step[] {
    const { choices, usage } = hostEvent.parse(event);
    this.usage = usage ?? this.usage;
    return choices.flatMap((choice, position): Step | [] => {
      const index = choice.index ?? position;
      if (this.ended.has(index)) return [];
      const calls = this.open.get(index) ?? new CallReader();
      const said = choice.delta ?? choice.message ?? {};
      const reason = choice.finish_reason || (choice.message && !choice.delta ? 'stop' : undefined);
      this.open.set(index, calls);
      if (reason && this.open.delete(index)) this.ended.add(index);
      return {
        index,
        text: choice.text ?? said.content ?? '',
        reasoning: said.reasoning || said.reasoning_content || undefined,
        refusal: said.refusal ?? undefined,
        calls: calls.read(said.tool_calls ?? [], !choice.delta, Boolean(reason)),
        logprobs: choice.logprobs ?? undefined,
        finish: reason ? finishOf(reason) : undefined,
      };
    });
  }

  /** Ends the choices that the host left open though it said that it was done. */
  finish(): Step[] {
    return this.read({ choices: [...this.open.keys()].map((index) => ({ index, finish_reason: 'stop' })) });
  }

  /** A step that only carries the counts. */
  counts(): Step {
    return { index: Math.min(...this.ended), text: '', usage: this.usage };
  }
}
