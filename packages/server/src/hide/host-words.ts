import { createHash, type Hash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { canonicalArguments, canonicalJson } from '../relay/json-text';
import type { ChatRequest, Message } from '../relay/requests';

/** What an entry takes beside its text. */
const OVERHEAD_BYTES = 256;

/** A turn as the host wrote it, with pseudonyms. */
export interface Written {
  message: Message;
  /** Whether its text was restored as JSON. */
  isJson: boolean;
}

/** An assistant turn of a request that the host wrote. */
export interface Recalled extends Written {
  /** Whether all before it is as it was then. Otherwise only the message that it answered is. */
  isExact: boolean;
}

/** A message, apart from what clients change on its way back: spacing, the spelling of JSON, and its reasoning. */
export function gistOf({ role, content, tool_call_id, tool_calls = [] }: Message): string {
  const calls = tool_calls.map((call) => [call.id, call.function.name, canonicalArguments(call.function.arguments)]);
  return JSON.stringify([role, role === 'assistant' ? canonicalJson(content) : content, tool_call_id, calls]);
}

/** A place in a user's conversation. */
export class Position {
  private readonly all: Hash;
  private last = '';

  constructor(
    private readonly user: string,
    { tools, response_format, chat_template_kwargs }: ChatRequest,
  ) {
    this.all = createHash('sha256').update(JSON.stringify([user, tools, response_format, chat_template_kwargs]));
  }

  advance(message: Message): void {
    this.last = gistOf(message);
    this.all.update(JSON.stringify(message.name ?? null)).update(this.last);
  }

  /** The keys of a reply here: by all that came before, and by the last message alone. */
  keysOf(reply: Message): [exact: string, near: string] {
    const gist = gistOf(reply);
    const near = createHash('sha256').update(this.user).update(this.last);
    return [this.all.copy().update(gist).digest('base64'), near.update(gist).digest('base64')];
  }
}

/**
 * Remembers the host's own words for each restored reply. A reply that was hidden afresh would show the host which of
 * its words are hidden values, so that it could test guesses. Real values are kept only inside hashes.
 */
export class HostWords {
  private readonly written: LRUCache<string, string>;

  constructor(maxBytes: number) {
    this.written = new LRUCache({ maxSize: maxBytes, sizeCalculation: (text) => OVERHEAD_BYTES + 2 * text.length });
  }

  /** Notes that the client got `restored` at `position`, where the host wrote `written`. */
  add(position: Position, restored: Message, written: Written): void {
    const text = JSON.stringify(written);
    for (const key of position.keysOf(restored)) this.written.set(key, text);
  }

  /** The turns that the host wrote, by their index. `position` starts before the messages, and ends after them. */
  recall(position: Position, messages: readonly Message[]): Map<number, Recalled> {
    const recalled = new Map<number, Recalled>();
    messages.forEach((message, index) => {
      const [exact, near] =
        message.role === 'assistant' ? position.keysOf(message).map((key) => this.written.get(key)) : [];
      const text = exact ?? near;
      if (text) recalled.set(index, { ...(JSON.parse(text) as Written), isExact: exact !== undefined });
      position.advance(message);
    });
    return recalled;
  }
}
