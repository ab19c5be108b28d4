import { expect, it } from 'vitest';
import { Choice } from '../api/reply';
import { TextEventReader } from './text-events';

function callsOf(parts) {
  const reader = new TextEventReader();
  const steps = parts.flatMap((part) => reader.read({ choices: [{ delta: { tool_calls: [part] } }] }));
  const { calls } = [...steps, ...reader.finish()].reduce((choice, step) => choice.add(step), new Choice());
  return calls.map(({ id, function: call }) => `${id} ${call.name} ${call.arguments}`);
}

const part = (index, id, name, written) => ({ index, id, function: { name, arguments: written } });

it.each([
  ['a name in pieces', [part(0, 'a', 'get_'), part(0, null, 'it'), part(0, null, null, '{}')], ['a get_it {}']],
  ['a name in every chunk', [part(1, 'a', 'f', ''), part(1, 'a', 'f', '{'), part(1, 'a', 'f', '}')], ['a f {}']],
  [
    'no index',
    [part(null, 'a', 'f', '{'), part(null, null, null, '}'), part(null, 'b', 'g', '[]')],
    ['a f {}', 'b g []'],
  ],
  ['no arguments', [part(0, 'a', 'f'), part(1, 'b', 'g', '{}')], ['b g {}', 'a f ']],
])('reads calls with %s', (_, parts, expected) => {
  expect(callsOf(parts)).toEqual(expected);
});

it.each([
  { error: { message: 'no' }, choices: [] },
  { choices: [{ finish_reason: 'abort' }] },
  { choices: [{ index: 1e9 }] },
])('refuses %j', (event) => expect(() => new TextEventReader().read(event)).toThrow());
