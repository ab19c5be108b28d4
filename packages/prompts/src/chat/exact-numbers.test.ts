import fc from 'fast-check';
import { expect, it } from 'vitest';
import { hasPython, runPython } from '../../../../testing/python';
import { ChatTemplate } from './chat-template';

const template = new ChatTemplate('{{ messages[0].tool_calls[0].function.arguments | tojson }}');
const render = (json) =>
  template.render([{ role: 'assistant', tool_calls: [{ function: { name: 'f', arguments: json } }] }]);

it('keeps every digit of a long id, and the point of a float, as private text', () => {
  const json = '{"id": 1790000000000000123, "x": [2.0, "3.0 \\" 4.0"]}';
  expect(render(json)).toEqual({ text: json, runs: [{ text: json, source: 0 }] });
});

it.skipIf(!hasPython)("writes a call's numbers as Python does", () => {
  const literal = fc.stringMatching(/^-?(0|[1-9]\d{0,21})(\.\d{1,8})?([eE][+-]?\d{1,2})?$/);
  const json = `[${[...fc.sample(literal, { seed: 16, numRuns: 300 }), '-0', '-0.0', '1e16', '0.0001', '0.00001', '2.50']}]`;
  expect(render(json).text).toBe(runPython('import json\nresult = json.dumps(json.loads(given))', json));
});
