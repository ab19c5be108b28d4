import { expect, it } from 'vitest';
import { hidePrompt, restorePrompt } from './hide-prompt';

const chat = {
  messages: [
    { role: 'system', content: 'You work for Mr Okafor.', name: 'Zbigniew', Zbigniew: { ssn: 536904399 } },
    { role: 'user', content: [{ type: 'text', text: 'Pay Zoë Wieczorek.' }] },
    {
      role: 'assistant',
      content: null,
      tool_calls: [
        {
          id: 'call_1',
          type: 'function',
          function: { name: 'pay', arguments: '{"to": "Zo\\u00eb", "iban": 1234567890123456789}' },
        },
        { id: 'call_2', type: 'function', function: { name: 'pay', arguments: { to: 'Wieczorek', sum: 48213.5 } } },
      ],
    },
    { role: 'tool', tool_call_id: 'call_1', content: '{"paid":"to\\nOkafor"}' },
  ],
  tools: [
    {
      type: 'function',
      function: {
        name: 'pay',
        parameters: { type: 'object', properties: { to: { type: 'string', enum: ['Okafor'], maxLength: 200 } } },
      },
    },
  ],
};

it.each(['natural', 'placeholder'])(
  'hides every part of a chat, keeps its structure, and restores it (%s)',
  async (style) => {
    const { prompt, mapping } = await hidePrompt(chat, { style, seed: 2 });
    expect(JSON.stringify(prompt)).not.toMatch(
      /Okafor|Zbigniew|Zoë|u00eb|Wieczorek|536904399|1234567890123456789|48213/,
    );
    expect(prompt.messages.map(({ role }) => role)).toEqual(['system', 'user', 'assistant', 'tool']);
    expect(prompt.messages[3].tool_call_id).toBe(prompt.messages[2].tool_calls[0].id);
    const { to } = prompt.tools[0].function.parameters.properties;
    expect(to).toEqual({
      type: 'string',
      enum: [JSON.parse(prompt.messages[3].content).paid.slice(3)],
      maxLength: 200,
    });
    expect(restorePrompt(prompt, mapping).prompt).toEqual(chat);
  },
);

it('counts offsets in the texts joined by line breaks', async () => {
  const { prompt, text, hidden } = await hidePrompt({ prompt: 'Who is it?', completion: ' It is Okafor.' });
  expect(hidden).toMatchObject([{ start: 18, end: 24 }]);
  expect(text).toBe(`Who is it?\n${prompt.completion}`);
});

it.each([
  [/Token ids/, { inputIds: [1] }],
  [/not text/, { messages: [{ role: 'user', content: [{ type: 'image_url', image_url: { url: 'data:' } }] }] }],
  [/too long to be read exactly/, { messages: [{ role: 'user', content: 'Hi', account: 2 ** 60 }] }],
  [/A prompt is a string/, ['Hi']],
])('refuses with %s', (message, prompt) => expect(hidePrompt(prompt)).rejects.toThrow(message));
