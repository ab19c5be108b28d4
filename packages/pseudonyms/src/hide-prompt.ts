import type { HiddenSpan } from './assign/replace';
import { hide, type HideOptions } from './hide';
import type { Mapping } from './mapping';
import { mapPromptTexts } from './prompt-texts';
import { restore } from './restore/restore';

/** A string, `{ text }`, `{ prompt, completion }`, or `{ messages, tools }` as OpenAI's API writes a chat. */
export type PlainPrompt = string | object;

/** A prompt after hiding. */
export interface HiddenPrompt<P extends PlainPrompt> {
  /** What may leave, in the form that was given. */
  prompt: P;
  /** All the texts of that, a line break between each two. */
  text: string;
  /** What was hidden, as offsets into the original texts joined in the same way. */
  hidden: HiddenSpan[];
  /** The way back, which must not leave. */
  mapping: Mapping;
}

/**
 * Hides every string, number and field name of a prompt as one conversation, tool definitions and tool calls included.
 * What cannot be inspected, such as an image or token ids, is refused.
 */
export async function hidePrompt<P extends PlainPrompt>(
  prompt: P,
  options: HideOptions = {},
): Promise<HiddenPrompt<P>> {
  const originals: { text: string; isJson: boolean }[] = [];
  mapPromptTexts(prompt, (text, isJson) => {
    originals.push({ text, isJson });
    return text;
  });
  const parts = originals.map(({ text, isJson }) => (isJson ? { json: text } : text));
  const { texts, hidden, mapping } = await hide(parts, options);
  let offset = 0;
  const joined = hidden.flatMap((spans, i) => {
    const shift = offset;
    offset += originals[i].text.length + 1;
    return spans.map((span) => ({ ...span, start: span.start + shift, end: span.end + shift }));
  });
  let next = 0;
  return { prompt: mapPromptTexts(prompt, () => texts[next++]), text: texts.join('\n'), hidden: joined, mapping };
}

/** Restores every text of a prompt or chat. `text` is all of them, a line break between each two. */
export function restorePrompt<P extends PlainPrompt>(prompt: P, mapping: Mapping): { prompt: P; text: string } {
  const texts: string[] = [];
  const restored = mapPromptTexts(prompt, (text, json) => {
    texts.push(restore(text, mapping, { json }));
    return texts.at(-1)!;
  });
  return { prompt: restored, text: texts.join('\n') };
}
