import OpenAI from 'openai';
import { afterAll, beforeAll, beforeEach, expect, it } from 'vitest';
import { answerChat, sendEvents, sendJson, startFakeUpstream } from '../../../../testing/fake-upstream';
import { startProxy } from '../proxy';

let host, proxy, seen;
const responses = (apiKey = 'a') => new OpenAI({ baseURL: `${proxy.url}/v1`, apiKey, maxRetries: 0 }).responses;
const answer = (write) =>
  (host.answer = (response, request) => (
    seen.push(JSON.parse(request.body)),
    answerChat(response, request, [write(seen.at(-1))])
  ));

beforeAll(async () => {
  host = await startFakeUpstream();
  proxy = await startProxy({ upstream: host.url, upstreamKind: 'openai', hide: { style: 'placeholder' } });
});

beforeEach(() => {
  seen = [];
  answer(() => ({
    reasoning: 'Ask <EMAIL_1>',
    content: 'To <EMAIL_1>',
    calls: [{ name: 'f', arguments: '{"to": "<EMAIL_1>"}' }],
  }));
});

afterAll(async () => {
  await proxy?.close();
  host.close();
});

const request = {
  model: 'm',
  instructions: 'Be brief',
  input: 'Mail zed@brindle.org',
  tools: [{ type: 'function', name: 'f', strict: null }],
};
const result = { type: 'function_call_output', call_id: 'call_host0', output: 'done' };
const output = [
  { type: 'reasoning', summary: [{ type: 'summary_text', text: 'Ask zed@brindle.org' }] },
  {
    type: 'message',
    role: 'assistant',
    status: 'completed',
    content: [{ type: 'output_text', text: 'To zed@brindle.org' }],
  },
  { type: 'function_call', call_id: 'call_host0', name: 'f', arguments: '{"to": "zed@brindle.org"}' },
];

it('gives reasoning, text and a call as items, and streams events that add up to them', async () => {
  const usage = { input_tokens: 5, output_tokens: 7, total_tokens: 12 };
  expect(await responses().create(request)).toMatchObject({ object: 'response', status: 'completed', output, usage });
  const events = [];
  for await (const event of await responses().create({ ...request, stream: true })) events.push(event);
  expect(events.map(({ sequence_number }) => sequence_number)).toEqual([...events.keys()]);
  expect([events[0].type, events.at(-1)]).toMatchObject([
    'response.created',
    { type: 'response.completed', response: { output, usage } },
  ]);
  const sums = output.map((_, at) => events.map((event) => (event.output_index === at && event.delta) || '').join(''));
  expect(sums).toEqual([output[0].summary[0].text, output[1].content[0].text, output[2].arguments]);
  expect(events.filter(({ type }) => type === 'response.output_item.done').map(({ item }) => item)).toMatchObject(
    output,
  );
});

it('sends the same chat for a history given whole, by references, or by the id of its last response', async () => {
  const first = await responses().create(request);
  const opening = { role: 'user', content: [{ type: 'input_text', text: request.input }] };
  await responses().create({ ...request, input: [opening, ...first.output, result] });
  await responses().create({
    ...request,
    input: [opening, ...first.output.map(({ id }) => ({ type: 'item_reference', id })), result],
  });
  await responses().create({ ...request, input: [result], previous_response_id: first.id });
  const tool_calls = [
    { id: 'call_host0', type: 'function', function: { name: 'f', arguments: '{"to": "<EMAIL_1>"}' } },
  ];
  const messages = [
    { role: 'system', content: 'Be brief' },
    { role: 'user', content: 'Mail <EMAIL_1>' },
    { role: 'assistant', reasoning_content: 'Ask <EMAIL_1>', content: 'To <EMAIL_1>', tool_calls },
    { role: 'tool', tool_call_id: 'call_host0', content: 'done' },
  ];
  expect(seen.slice(1)).toEqual(
    Array(3).fill({ model: 'm', messages, tools: [{ type: 'function', function: { name: 'f' } }] }),
  );
});

it("does not continue another key's response, or one that was not to be stored", async () => {
  const [kept, unkept] = [await responses().create(request), await responses().create({ ...request, store: false })];
  const refusal = { status: 400, code: 'previous_response_not_found' };
  await expect(responses('b').create({ ...request, previous_response_id: kept.id })).rejects.toMatchObject(refusal);
  await expect(responses('b').create({ ...request, input: [{ id: kept.output[1].id }] })).rejects.toMatchObject(
    refusal,
  );
  await expect(responses().create({ ...request, previous_response_id: unkept.id })).rejects.toMatchObject(refusal);
});

it.each([
  { input: [{ role: 'user', content: [{ type: 'input_image', image_url: 'data:,SECRET' }] }] },
  { input: [{ ...result, output: [{ type: 'input_file', file_id: 'SECRET' }] }] },
  { input: [{ type: 'web_search_call', id: 'SECRET' }] },
  { tools: [{ type: 'web_search' }] },
  { prompt: { id: 'SECRET' } },
  { truncation: 'auto' },
  { extra: 'SECRET' },
])('refuses %j', async (fields) => {
  const error = await responses()
    .create({ ...request, ...fields })
    .catch((thrown) => thrown);
  expect([error.status, error.message.includes('SECRET'), seen]).toEqual([400, false, []]);
});

it('says that a reply was cut short, with its log probabilities, and reports a failure in a stream', async () => {
  const logprobs = [{ token: 'A', logprob: -1, bytes: [65], top_logprobs: [] }];
  host.answer = (response) =>
    sendJson(response, {
      choices: [{ message: { content: 'A' }, logprobs: { content: logprobs }, finish_reason: 'length' }],
    });
  expect(await responses().create({ ...request, include: ['message.output_text.logprobs'] })).toMatchObject({
    status: 'incomplete',
    incomplete_details: { reason: 'max_output_tokens' },
    output: [{ content: [{ text: 'A', logprobs }] }],
  });
  host.answer = (response) => sendEvents(response, [{ choices: [{ delta: { content: 'A' } }] }]).end();
  await expect(responses().stream(request).finalResponse()).rejects.toThrow('before the reply was complete');
});
