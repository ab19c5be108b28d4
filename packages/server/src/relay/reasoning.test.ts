import fc from 'fast-check';
import { expect, it } from 'vitest';
import { splitReasoning } from './reasoning';

it.each([
  ['\n<think>\nA <b> c</think>\n\nIt is <think>.', false, 'A <b> c', 'It is <think>.'],
  ['So.</think> Yes', true, 'So.', 'Yes'],
  ['<think>So.</think>Yes', true, 'So.', 'Yes'],
  ['<think>Cut short </thi', false, 'Cut short </thi', ''],
  [' <thin', false, '', ' <thin'],
  [' Say <think>a</think>', false, '', ' Say <think>a</think>'],
])('splits %j alike however it is cut (open: %s)', async (reply, isOpen, reasoning, text) => {
  const property = fc.asyncProperty(fc.infiniteStream(fc.integer({ min: 0, max: 9 })), async (lengths) => {
    async function* pieces() {
      for (let at = 0; at < reply.length;) yield { text: reply.slice(at, (at += lengths.next().value)), tokens: 1 };
      yield { text: '', tokens: 1, finish: 'stop' };
    }
    const sum = { reasoning: '', text: '' };
    for await (const piece of splitReasoning(pieces(), isOpen)) for (const key in sum) sum[key] += piece[key] ?? '';
    expect(sum).toEqual({ reasoning, text });
  });
  await fc.assert(property, { seed: 16, numRuns: 20 });
});
