import { LRUCache } from 'lru-cache';
import { ApiError } from '../api/api-error';
import { inputItem, type Item, type ResponsesRequest } from './responses-request';

/** What an entry takes beside its text. */
const OVERHEAD_BYTES = 256;

/**
 * Keeps responses and their items in memory, for clients that send an id in place of their history. It is the proxy
 * that stores them, so the host is never asked to. An id is random, and good only under the API key that got it.
 */
export class ResponseStore {
  private readonly kept: LRUCache<string, string>;

  constructor(maxBytes: number) {
    this.kept = new LRUCache({ maxSize: maxBytes, sizeCalculation: (text) => OVERHEAD_BYTES + 2 * text.length });
  }

  /** Keeps each item of a response's output, and under the response's id the whole conversation. */
  add(caller: string, id: string, input: Item[], output: { id: string }[]): void {
    const items = output.map((item) => inputItem.parse(item));
    output.forEach((item, at) => this.kept.set(caller + item.id, JSON.stringify([items[at]])));
    this.kept.set(caller + id, JSON.stringify([...input, ...items]));
  }

  /** All items of a request's conversation. It is refused once they pass `maxCharacters`. */
  itemsOf(caller: string, { previous_response_id: previous, input }: ResponsesRequest, maxCharacters: number): Item[] {
    let characters = 0;
    const find = (id: string, param: string): Item[] => {
      const text = this.kept.get(caller + id);
      if (text === undefined) {
        const message = `${param}: refers to a response that the proxy does not hold, perhaps since a restart. Send the whole conversation, with store: false.`;
        throw new ApiError(400, 'previous_response_not_found', message, param);
      }
      if ((characters += text.length) > maxCharacters) {
        const message = `The earlier responses have over ${maxCharacters} characters, the limit on a body. Start a new conversation.`;
        throw new ApiError(400, 'context_length_exceeded', message, param);
      }
      return JSON.parse(text) as Item[];
    };
    return [
      ...(previous === undefined ? [] : find(previous, 'previous_response_id')),
      ...input.flatMap((item, at) => (item.type === 'item_reference' ? find(item.id, `input.${at}`) : item)),
    ];
  }
}
