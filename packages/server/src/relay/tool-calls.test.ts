import { expect, it } from 'vitest';
import { findToolCalls } from './tool-calls';

async function read(reply, finish = 'stop') {
  async function* characters() {
    for (const text of reply) yield { text, tokens: 1 };
    yield { text: '', tokens: 1, finish };
  }
  const pieces = [];
  for await (const piece of findToolCalls(characters(), ['look'])) pieces.push(piece);
  return { ...pieces.at(-1), text: pieces.map(({ text }) => text).join(''), heldBack: pieces.at(-1).text };
}

const call = '{"name": "look", "arguments": {"at": "sky"}}';

it.each([
  [`Wait.<tool_call>\n${call}\n</tool_call>\n<tool_call>${call}</tool_call>`, 'Wait.', 2],
  [` ${call.replace('arguments', 'parameters')}`, '', 1],
  [`[${call}]`, '', 1],
  [`<tool_call>${call}</tool_call>\nOne moment.`, '\nOne moment.', 1],
  [`I need a <tool_call> now.<tool_call>${call}`, 'I need a <tool_call> now.', 1],
  [`<tool_call>{"name": "x"}</tool_call><tool_call>${call}</tool_call>`, '<tool_call>{"name": "x"}</tool_call>', 1],
  [`${call}; ${call} Done.`, ' Done.', 2],
  [JSON.stringify({ name: 'look', arguments: '{"at": "sky"}' }), '', 1],
])('finds the calls in %j', async (reply, text, count) => {
  const found = await read(reply);
  expect(found).toMatchObject({ text, finish: 'tool_calls' });
  expect(found.calls.map((it) => it.function)).toEqual(Array(count).fill({ name: 'look', arguments: '{"at": "sky"}' }));
});

it.each([call.replace('look', 'other'), `Say ${call}`, '<tool_call>{"name":', '[1] is a note', 'a <tool', '[]', ''])(
  'leaves %j as text',
  async (reply) => {
    const { text, finish, calls } = await read(reply);
    expect([text, finish, calls]).toEqual([reply, 'stop', undefined]);
  },
);

it.each(['{"id": 1790000000000000123, "x": 2.0}', '{"html": "</tool_call> \\" }", "a": 1, "a": 2}'])(
  'keeps the arguments %s as they were written',
  async (written) => {
    const { calls } = await read(`<tool_call>{"name": "look", "arguments": ${written}}</tool_call>`);
    expect(calls.map((it) => it.function.arguments)).toEqual([written]);
  },
);

it.each(['{"name": "look", "at": "sky"}', '{"name": "look", "arguments": {}, "parameters": {"at": "sky"}}'])(
  'leaves %s as text, since a call would lose a part of it',
  async (reply) => expect(await read(reply)).toMatchObject({ text: reply, calls: undefined }),
);

it('keeps a whole call before the place where a reply ran out of tokens', async () => {
  const found = await read(`<tool_call>${call}</tool_call><tool_call>{"na`, 'length');
  expect(found).toMatchObject({ text: '<tool_call>{"na', finish: 'length', calls: [{ function: { name: 'look' } }] });
});

it('streams ordinary text, and makes no call of a reply that ran out of tokens', async () => {
  expect(await read('Hello {there}')).toMatchObject({ heldBack: '' });
  expect(await read(call, 'length')).toMatchObject({ text: call, finish: 'length' });
});
