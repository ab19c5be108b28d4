import { createHash, type Hash } from 'node:crypto';
import type { Choice } from '../api/reply';
import { canonicalArguments, canonicalJson } from '../relay/json-text';
import type { Message } from '../relay/requests';

/** About 8 MB of hashes. */
const MAX_REPLIES = 100_000;

/** Hashes all that a template could show of a message, but its reasoning. Clients trim replies, and rewrite JSON. */
function extend(hash: Hash, { role, content, name, tool_call_id, tool_calls = [] }: Message): Hash {
  const calls = tool_calls.map((call) => [call.id, call.function.name, canonicalArguments(call.function.arguments)]);
  const text = role === 'assistant' ? canonicalJson(content) : content;
  return hash.update(JSON.stringify([role, text, name, tool_call_id, calls]));
}

const seal = (conversation: Hash, reasoning = ''): string =>
  conversation.copy().update(reasoning.trim()).digest('base64');

/**
 * Remembers which assistant turns the host wrote. Transforming such a turn would show the host a known text beside its
 * transform, and such pairs train an inverter. A turn counts only after the very messages that it answered, so a
 * "Yes" that an application wrote into an example is not mistaken for a "Yes" that the host once said.
 */
export class KnownReplies {
  private readonly hashes = new Set<string>();

  /** Notes that the host answered `messages` with `reply`, which may come back with its reasoning or without. */
  add(user: string, messages: readonly Message[], reply: Choice): void {
    const turns: Message[] = [...messages, { role: 'assistant', content: reply.text, tool_calls: reply.calls }];
    const conversation = turns.reduce(extend, createHash('sha256').update(user));
    for (const reasoning of new Set(['', reply.reasoning])) {
      this.touch(seal(conversation, reasoning));
      if (this.hashes.size > MAX_REPLIES) this.hashes.delete(this.hashes.values().next().value!);
    }
  }

  /** The positions of the messages that the host wrote. */
  find(user: string, messages: readonly Message[]): number[] {
    const conversation = createHash('sha256').update(user);
    return messages.flatMap((message, index) => {
      const hash = seal(extend(conversation, message), message.reasoning_content);
      if (!this.hashes.has(hash)) return [];
      this.touch(hash);
      return [index];
    });
  }

  private touch(hash: string): void {
    this.hashes.delete(hash);
    this.hashes.add(hash);
  }
}
