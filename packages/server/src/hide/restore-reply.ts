import { restore, StreamRestorer, type Mapping } from '@sg/pseudonyms';
import type { CallDelta, Delta } from '../api/generation';
import type { Reply } from '../api/reply';
import type { Message } from '../relay/requests';

/** What turns a host's words back into the client's. */
export interface Restoration {
  mapping: Mapping;
  /** The client's name for each tool that was sent. */
  realNames: ReadonlyMap<string, string>;
  /** Whether the reply's text is JSON. */
  isJson: boolean;
}

const toolName = (name: string, { realNames, mapping }: Restoration): string =>
  realNames.get(name) ?? restore(name, mapping);

/** Restores one choice. Its text, reasoning, refusal and each of its calls have a restorer of their own. */
class ChoiceRestorer {
  private readonly fields = new Map<'text' | 'reasoning' | 'refusal', StreamRestorer>();
  private readonly calls = new Map<number, StreamRestorer>();

  constructor(private readonly restoration: Restoration) {}

  restore(delta: Delta): Delta {
    const isLast = delta.finish !== undefined;
    const hasAnswered = Boolean(delta.text || delta.calls?.length);
    const calls = (delta.calls ?? []).map((call) => this.call(call));
    for (const [index, restorer] of isLast ? this.calls : []) {
      const rest = restorer.end();
      const latest = calls.findLast((call) => call.index === index);
      if (latest) latest.function.arguments += rest;
      else if (rest) calls.push({ index, function: { arguments: rest } });
    }
    return {
      ...delta,
      reasoning: this.field('reasoning', delta.reasoning, isLast || hasAnswered),
      text: this.field('text', delta.text, isLast),
      refusal: this.field('refusal', delta.refusal, isLast),
      calls,
    };
  }

  private field(name: 'text' | 'reasoning' | 'refusal', text: string | undefined, isLast: boolean): string {
    const { mapping, isJson } = this.restoration;
    if (text && !this.fields.has(name)) {
      this.fields.set(name, new StreamRestorer(mapping, { json: isJson && name === 'text' }));
    }
    const restorer = this.fields.get(name);
    if (isLast) this.fields.delete(name);
    return restorer ? restorer.push(text ?? '') + (isLast ? restorer.end() : '') : '';
  }

  private call({ function: { name, arguments: written }, ...call }: CallDelta): CallDelta {
    const restorer = this.calls.get(call.index) ?? new StreamRestorer(this.restoration.mapping, { json: true });
    this.calls.set(call.index, restorer);
    return { ...call, function: { name: name && toolName(name, this.restoration), arguments: restorer.push(written) } };
  }
}

/** A reply with the real values in place of their pseudonyms. Log probabilities stay those of the host's own tokens. */
export async function* restoreReply(reply: Reply, restoration: Restoration): Reply {
  const choices: ChoiceRestorer[] = [];
  for await (const step of reply) {
    yield { ...step, ...(choices[step.index] ??= new ChoiceRestorer(restoration)).restore(step) };
  }
}

/** A whole turn of the host, as its client got it. */
export function restoreMessage(message: Message, restoration: Restoration): Message {
  const { mapping, isJson } = restoration;
  return {
    role: message.role,
    content: restore(message.content, mapping, { json: isJson }),
    reasoning_content: message.reasoning_content && restore(message.reasoning_content, mapping),
    tool_calls: message.tool_calls?.map(({ function: call, ...rest }) => ({
      ...rest,
      function: { name: toolName(call.name, restoration), arguments: restore(call.arguments, mapping, { json: true }) },
    })),
  };
}
