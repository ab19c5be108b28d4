import type { Span } from '@sg/pseudonyms';
import type { EntityLabel } from './entity-labels';

/** A character of a word in a script that has spaces. In Thai, Chinese and Japanese, a token's own edges count. */
const IN_WORD = /(?![\u0e00-\u109f\u1780-\u17ff\u3040-\u9fff])[\p{L}\p{N}\p{M}\p{Cf}]/u;

/** Joins labelled tokens into entities of whole words. One labelled piece of a word is enough to hide the word. */
export function entitySpans(
  text: string,
  offsets: readonly (readonly [number, number])[],
  labels: readonly (EntityLabel | undefined)[],
): Span[] {
  const spans: Span[] = [];
  const inWord = (index: number): boolean => IN_WORD.test(text[index] ?? '');
  labels.forEach((label, i) => {
    if (!label) return;
    const last = spans.at(-1);
    let [start, end] = offsets[i];
    if (last && end <= last.end) return;
    while (start < end && /\s/.test(text[start])) start++;
    if (start === end) return;
    while (inWord(start) && inWord(start - 1)) start--;
    while (inWord(end - 1) && inWord(end)) end++;
    const goesOn = last?.kind === label.kind && labels[i - 1] !== undefined && !label.begins;
    if (last && (start < last.end || (goesOn && /^ ?$/.test(text.slice(last.end, start))))) last.end = end;
    else spans.push({ start, end, kind: label.kind });
  });
  return spans.filter(({ start, end, kind }) => kind === 'key' || /[\p{L}\p{N}]/u.test(text.slice(start, end)));
}
