import type { WordList } from '@sg/prompts';
import type { Task } from '../api/predictions';
import { forTaskOnly, type Relay } from './relay';

/** Puts a `select` transform in front of a relay that sends text: that relay then sees only the listed words. */
export function selectRelay(relay: Relay, list: WordList, task: Task | undefined): Relay {
  return forTaskOnly(task, {
    ...relay,
    predict: (request, asker) =>
      relay.predict({ ...request, input: request.input.map((text) => list.select(text)) }, asker),
  });
}
