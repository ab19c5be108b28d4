// The time of hiding and restoring, and how it grows: npm run bench:hiding [-- MEGABYTES...].
import { readFileSync } from 'node:fs';
import { findSpans, hide, restore, StreamRestorer } from '@sg/pseudonyms';
import { referencePath } from '../../testing/reference-data';

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1, 10];

async function timed<T>(action: () => T | Promise<T>): Promise<[T, number]> {
  const before = performance.now();
  const result = await action();
  return [result, performance.now() - before];
}

const paragraphs = readFileSync(referencePath('tasks/squad/dev_answerable.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => (JSON.parse(line) as { context: string }).context);
const letters = (i: number): string =>
  i.toString(26).replace(/./g, (digit) => 'abcdefghijklmnopqrstuvwxyz'[parseInt(digit, 26)]);

/** Each gives the `i`th stretch of a text. */
const TEXTS: Record<string, (i: number) => string> = {
  Wikipedia: (i) => `${paragraphs[i % paragraphs.length]}\n\n`,
  'All values distinct': (i) =>
    `Please ask Mr Zq${letters(i)} at zq${letters(i)}@work.org about the order ${7_000_000 + i}.\n`,
};

function textOf(stretch: (i: number) => string, length: number): string {
  let text = '';
  for (let i = 0; text.length < length; i++) text += stretch(i);
  return text;
}

const [, start] = await timed(() => hide('Ask Mr Okafor.'));
const chats = Array.from({ length: 200 }, (_, i) =>
  paragraphs
    .slice(3 * i, 3 * i + 6)
    .join(' ')
    .slice(0, 2000),
);
const hideChats = async (): Promise<void> => {
  for (const chat of chats) await hide(chat);
};
await hideChats();
const [, chatTime] = await timed(hideChats);
console.log(
  `First call: ${start.toFixed(0)} ms. A text of 2,000 characters: ${(chatTime / chats.length).toFixed(2)} ms.`,
);

const rows = [];
for (const [name, stretch] of Object.entries(TEXTS)) {
  for (const size of sizes) {
    const original = textOf(stretch, size * 1e6);
    const [, detecting] = await timed(() => findSpans([original]));
    const [{ text, mapping }, hiding] = await timed(() => hide(original));
    // A copy has no index yet, as a mapping from a file has none.
    const [restored, restoring] = await timed(() => restore(text, { ...mapping }));
    if (restored !== original) throw new Error(`${name} did not come back as it was.`);
    const [, streaming] = await timed(() => {
      const restorer = new StreamRestorer(mapping);
      for (let at = 0; at < text.length; at += 4) restorer.push(text.slice(at, at + 4));
    });
    const times = Object.entries({ detecting, hiding, restoring, streaming }).map(([key, ms]) => [
      `${key}, ms`,
      Math.round(ms),
    ]);
    rows.push({ text: name, MB: size, values: mapping.entries.length, ...Object.fromEntries(times) });
  }
}
console.table(rows);
