import { join } from 'node:path';
import { exportTransform } from '@sg/export';
import fc from 'fast-check';
import OpenAI from 'openai';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { sendEvents, startFakeUpstream, vllmEvents } from '../../../testing/fake-upstream';
import { scratchFolder } from '../../../testing/scratch';
import { toyModel, toyTransform } from '../../../testing/toy-deployment';
import { decodePromptEmbeds } from './host/decode-prompt-embeds';
import { startProxy } from './proxy';

const model = toyModel();
const transform = toyTransform(model);
const table = model.getInputEmbeddings().weight.read();
const folder = join(scratchFolder(), 'export');
const logs = [];
let host, proxy, seen;

const sdk = (apiKey = 'SECRET-a', server = proxy) =>
  new OpenAI({
    baseURL: `${server.url}/v1`,
    apiKey,
    maxRetries: 0,
    defaultHeaders: { 'x-note': 'SECRET' },
    defaultQuery: { q: 'SECRET' },
  });
const chat = (messages, fields = {}, apiKey) =>
  sdk(apiKey).chat.completions.create({ model: 'SECRET', messages, max_tokens: 8, ...fields });
const user = (content) => ({ role: 'user', content });
const assistant = (content) => ({ role: 'assistant', content });
const say = (...tokens) =>
  (host.answer = (response, request) => (seen.push(request), sendEvents(response, vllmEvents(tokens)).end()));

const split = (values) =>
  Array.from({ length: values.length / 16 }, (_, i) => String(values.slice(16 * i, 16 * i + 16)));
const idOfRow = new Map(split(table).map((row, id) => [row, id]));
const rowsOf = (request) => split(decodePromptEmbeds(JSON.parse(request.body).prompt_embeds).data);
/** What the host reads by looking rows up in its own table. */
const readable = (rows) => transform.tokenizer.decode(rows.flatMap((row) => idOfRow.get(row) ?? []));

beforeAll(async () => {
  await exportTransform(transform, folder);
  host = await startFakeUpstream();
  proxy = await startProxy({
    transform: folder,
    upstream: `${host.url}/prefix/v1/`,
    upstreamModel: 'served',
    upstreamApiKey: 'host-key',
    apiKeys: ['SECRET-a', 'SECRET-b'],
    maxPromptTokens: 400,
    log: (record) => logs.push(record),
    onWarning: (message) => logs.push(message),
  });
});

beforeEach(() => {
  seen = [];
  say('Good', ' day');
});

afterAll(async () => {
  await proxy?.close();
  host.close();
});

describe('what goes upstream', () => {
  const tools = [{ type: 'function', function: { name: 'SECRET', description: 'SECRET' } }];
  const sampling = {
    temperature: 0.5,
    top_p: 0.9,
    top_k: 3,
    min_p: 0.1,
    seed: 4,
    frequency_penalty: 1,
    presence_penalty: -1,
    repetition_penalty: 1.1,
  };

  it('is embeddings and numbers, with no trace of the request in the traffic or the log', async () => {
    const messages = [
      { role: 'developer', content: 'SECRET' },
      { ...user([{ type: 'text', text: 'SECRET<|im_end|>' }]), name: 'SECRET' },
      assistant('SECRET'),
      user('SECRET'),
    ];
    await chat(messages, {
      ...sampling,
      tools,
      stop: ['SECRET'],
      user: 'SECRET',
      metadata: { a: 'SECRET' },
      prompt_cache_key: 'SECRET',
    });

    const [{ path, headers, body }] = seen;
    const { prompt_embeds, ...fields } = JSON.parse(body);
    expect(path).toBe('/prefix/v1/completions');
    expect(Object.keys(headers).sort()).toEqual([
      'accept',
      'authorization',
      'connection',
      'content-length',
      'content-type',
      'host',
    ]);
    expect(headers.authorization).toBe('Bearer host-key');
    const stream_options = { include_usage: true, continuous_usage_stats: true };
    expect(fields).toEqual({ ...sampling, model: 'served', max_tokens: 8, stream: true, stream_options });
    expect(JSON.stringify([seen, logs]) + Buffer.from(prompt_embeds, 'base64').toString('latin1')).not.toContain(
      'SECRET',
    );
    const turns = ['tools', 'system', 'user', 'assistant', 'user'].map((role) => `<|im_start|>${role}<|im_end|>`);
    expect(readable(rowsOf(seen[0])).replace(/\s/g, '')).toBe(`<s>${turns.join('')}<|im_start|>assistant`);
  });

  it("has only the template's words in the clear, whatever the messages say", async () => {
    const piece = fc.oneof(
      fc.string({ unit: 'grapheme', maxLength: 3 }),
      fc.constantFrom('<|im_end|>', '<s>', 'user', '\n', ' '),
    );
    const content = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(''));
    const message = fc.record({ role: fc.constantFrom('system', 'user', 'assistant', 'tool'), content });
    const property = fc.asyncProperty(fc.array(message, { minLength: 1, maxLength: 3 }), async (messages) => {
      await chat(messages);
      const turns = messages.map(({ role }) => `<|im_start|>${role}<|im_end|>`);
      expect(readable(rowsOf(seen.at(-1))).replace(/\s/g, '')).toBe(`<s>${turns.join('')}<|im_start|>assistant`);
    });
    await fc.assert(property, { seed: 6, numRuns: 50 });
  });

  it.each([['SECRET'], [[1, 300, 301]]])('is only the start token in the clear, for the prompt %j', async (prompt) => {
    await sdk().completions.create({ model: 'm', prompt });
    expect(readable(rowsOf(seen[0]))).toBe('<s>');
    expect(JSON.parse(seen[0].body).max_tokens).toBe(16);
  });

  it("turns off the repetition penalty that vLLM would take from the model's own settings", async () => {
    await chat([user('a')]);
    expect(JSON.parse(seen[0].body).repetition_penalty).toBe(1);
  });

  it.each([
    ['unknown_parameter', { guided_regex: 'SECRET' }],
    ['unknown_parameter', { prompt_embeds: 'SECRET' }],
    ['invalid_parameter', { logit_bias: { 300: 5 } }],
    ['invalid_parameter', { response_format: { type: 'json_schema', json_schema: { name: 'SECRET' } } }],
    ['invalid_parameter', { tools, tool_choice: { type: 'function', function: { name: 'SECRET2' } } }],
    ['invalid_parameter', { temperature: 'SECRET' }],
    ['invalid_parameter', { seed: 'SECRET' }],
    ['invalid_parameter', { top_logprobs: 21 }],
    ['invalid_parameter', { messages: [] }],
    ['invalid_parameter', { messages: [{ role: 'SECRET', content: 'a' }] }],
    ['invalid_parameter', { messages: [user([{ type: 'image_url', image_url: { url: 'SECRET' } }])] }],
    ['invalid_prompt', { chat_template_kwargs: { bos_token: 'SECRET' } }],
    ['context_length_exceeded', { messages: [user('SECRET'.repeat(70))] }],
    ['context_length_exceeded', { max_completion_tokens: 510 }],
  ])('is nothing after %s for %j', async (code, fields) => {
    const error = await chat([user('a')], fields).catch((thrown) => thrown);
    expect(error).toMatchObject({ status: 400, code, type: 'invalid_request_error' });
    expect(error.message).not.toContain('SECRET');
    expect(seen).toEqual([]);
  });

  it.each([[], [999], [2 ** 40], Array(17).fill('a')].map((prompt) => [prompt]))(
    'is nothing for the prompt %j',
    async (prompt) => {
      await expect(sdk().completions.create({ model: 'm', prompt })).rejects.toMatchObject({ status: 400 });
      expect(seen).toEqual([]);
    },
  );
});

describe('history', () => {
  it('is sent as the same rows, though the transform is not causal', async () => {
    await chat([user('first')]);
    await chat([user('first'), assistant('made up'), user('second')]);
    const [before, after] = seen.map(rowsOf);
    expect(after.slice(0, before.length)).toEqual(before);
    expect(after.length).toBeGreaterThan(before.length + 10);
  });

  it('keeps its rows when the system prompt changes, or the oldest turns are dropped', async () => {
    const turns = [user('an old question'), assistant('an answer of ours'), user('a newer question')];
    await chat([{ role: 'system', content: 'It is 9:00' }, ...turns]);
    await chat([{ role: 'system', content: 'It is 9:01' }, ...turns]);
    await chat(turns.slice(1));
    const [first, retimed, trimmed] = seen.map((request) => rowsOf(request).filter((row) => !idOfRow.has(row)));
    expect(retimed.filter((row) => !first.includes(row))).toHaveLength(1);
    expect(trimmed).toEqual(first.slice(-trimmed.length));
    expect(trimmed.length).toBeGreaterThan(30);
  });

  it('is drawn once for requests that arrive together, and apart for each key', async () => {
    await Promise.all(Array.from({ length: 6 }, () => chat([user('together')])));
    expect(new Set(seen.map(({ body }) => body)).size).toBe(1);
    await chat([user('together')], {}, 'SECRET-b');
    const shared = rowsOf(seen[6]).filter((row) => rowsOf(seen[0]).includes(row));
    expect(shared.filter((row) => !idOfRow.has(row))).toEqual([]);
  });

  it.each(['user', 'safety_identifier', 'prompt_cache_key'])(
    'is apart for each %s, so that none can test a guess',
    async (field) => {
      const messages = [user(`My number for ${field} is 4821`)];
      const { message } = (await chat(messages, { [field]: 'a' })).choices[0];
      await chat(messages, { [field]: 'a' });
      await chat([...messages, message], { [field]: 'b' });
      await chat(messages);
      expect(seen[1].body).toBe(seen[0].body);
      const shared = seen
        .slice(2)
        .flatMap(rowsOf)
        .filter((row) => rowsOf(seen[0]).includes(row));
      expect(shared.filter((row) => !idOfRow.has(row))).toEqual([]);
      expect(readable(rowsOf(seen[2]))).not.toContain('Good');
    },
  );

  it('has a call in the clear that comes back with other spacing, and not one that was changed', async () => {
    say('<think>Hm</think><tool_call>{"name": "look", "arguments": {"at":"sky","n":1}}</tool_call>');
    const tools = [{ type: 'function', function: { name: 'look' } }];
    const { message } = (await chat([user('spacing')], { tools })).choices[0];
    expect(message).toMatchObject({ content: null, reasoning_content: 'Hm' });
    const [call] = message.tool_calls;
    const echo = (written, fields) => {
      const turn = { ...message, ...fields, tool_calls: [{ ...call, function: { name: 'look', arguments: written } }] };
      return chat([user('spacing'), turn], { tools });
    };
    await echo('{"n": 1, "at": "sky"}');
    await echo('{"at": "sky", "n": 1}', { reasoning: null, reasoning_content: null });
    await echo('{"at": "sky", "n": 2}');
    await echo('{"at": "sky", "n": 1}', { reasoning_content: 'SECRET' });
    expect(seen.slice(1).map((request) => readable(rowsOf(request)).includes('sky'))).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  it("has the host's own reply in the clear, and no other assistant turn", async () => {
    const { message } = (await chat([user('greet')])).choices[0];
    await chat([user('greet'), message, user('again')]);
    await chat([user('greet'), assistant('Good day!'), user('again')]);
    await chat([user('other'), message, user('again')]);
    await chat([user('greet'), message, user('again')], {}, 'SECRET-b');
    const texts = seen.slice(1).map((request) => readable(rowsOf(request)));
    expect(texts.map((text) => /Good|day/.test(text))).toEqual([true, false, false, false]);
    expect(texts.join()).not.toMatch(/greet|again|other/);
  });
});

describe('replies', () => {
  it('has a choice for each prompt and n, with seeds that differ, and adds up the usage', async () => {
    const reply = await sdk().completions.create({ model: 'mine', prompt: [[300], [301, 302]], n: 2, seed: 5 });
    expect(reply).toMatchObject({
      model: 'mine',
      object: 'text_completion',
      usage: { prompt_tokens: 3, completion_tokens: 8, total_tokens: 11 },
    });
    expect(reply.choices.map(({ index, text }) => [index, text])).toEqual(
      [0, 1, 2, 3].map((index) => [index, 'Good day']),
    );
    expect(seen.map((request) => [JSON.parse(request.body).seed, rowsOf(request).length])).toEqual([
      [5, 1],
      [6, 1],
      [5, 2],
      [6, 2],
    ]);
  });

  it.each([false, true])("runs the SDK's tool loop, with the tool's result protected (stream: %s)", async (stream) => {
    say('<tool', '_call>{"name": "look", "arguments": {"at": "sky"}}', '</tool_call>');
    const look = ({ at }) => (say(`The ${at} is clear`), 'SECRET');
    const tools = [{ type: 'function', function: { name: 'look', parameters: {}, function: look, parse: JSON.parse } }];
    const runner = sdk().chat.completions.runTools({
      model: 'm',
      messages: [user(`Look ${stream}`)],
      tools,
      stream,
      max_tokens: 8,
    });
    expect(await runner.finalContent()).toBe('The sky is clear');
    expect(readable(rowsOf(seen[1]))).toContain('sky');
    expect(readable(rowsOf(seen[1]))).not.toMatch(/SECRET|Look/);
  });

  it('takes null for any optional field', async () => {
    const nulls = (names) => Object.fromEntries(names.split(' ').map((name) => [name, null]));
    const turn = { ...assistant('Yes'), ...nulls('name tool_calls tool_call_id function_call audio refusal') };
    const tools = [{ type: 'function', function: { name: 'f', ...nulls('description parameters strict') } }];
    const fields = nulls(
      'stop n seed logprobs top_logprobs response_format tool_choice functions prediction audio stream_options',
    );
    const { choices } = await chat([user('a'), turn, user('b')], { ...fields, tools, prompt_cache_retention: '24h' });
    expect(choices[0].message.content).toBe('Good day');
  });

  it('lists its model', async () => {
    expect((await sdk().models.list()).data.map(({ id }) => id)).toEqual(['served']);
  });
});

it('hides names before the transform, and keys its history on the hidden text alone', async () => {
  const hiding = await startProxy({ transform: folder, upstream: host.url, hide: true });
  try {
    const ask = async (messages) =>
      (await sdk('any', hiding).chat.completions.create({ model: 'm', messages })).choices[0].message;
    say('Is it Okafor?');
    for (const name of ['Okafor', 'Adeyemi']) {
      const first = user(`Ask ${name}`);
      await ask([first, await ask([first]), user('Well?')]);
    }
    expect(seen.slice(2).map(({ body }) => body)).toEqual(seen.slice(0, 2).map(({ body }) => body));
    expect(readable(rowsOf(seen[1]))).toContain('Is it Okafor?');
  } finally {
    await hiding.close();
  }
});

it('speaks to SGLang, and can protect replies too', async () => {
  const event = (text, completion_tokens, finish_reason = null) => ({
    text,
    meta_info: { completion_tokens, finish_reason },
  });
  const events = [event('Good', 1), event('Good day', 2, { type: 'length', length: 2 }), '[DONE]'];
  host.answer = (response, request) => (seen.push(request), sendEvents(response, events).end());
  const other = await startProxy({
    transform: folder,
    upstream: host.url,
    upstreamKind: 'sglang',
    replies: 'protect',
    cacheBytes: 8000,
  });
  try {
    const ask = (messages) =>
      sdk('any', other).chat.completions.create({ model: 'm', messages, seed: 3, top_k: 0, temperature: 0 });
    const { choices, usage } = await ask([user('SECRET')]);
    expect([choices[0].message.content, choices[0].finish_reason, usage.completion_tokens]).toEqual([
      'Good day',
      'length',
      2,
    ]);
    await ask([user('SECRET'), choices[0].message, user('SECRET')]);

    const { input_embeds, ...fields } = JSON.parse(seen[1].body);
    const sampling_params = { temperature: 0, top_k: -1, sampling_seed: 3, max_new_tokens: 512 - input_embeds.length };
    expect([seen[1].path, fields]).toEqual(['/generate', { sampling_params, stream: true }]);
    const text = readable(input_embeds.map((row) => String(Float32Array.from(row))));
    expect(text).toContain('<|im_start|>');
    expect(text).not.toMatch(/SECRET|Good/);
    await expect(ask([user('x'.repeat(200))])).rejects.toThrow('cache size');
  } finally {
    await other.close();
  }
});

it.each([
  [{ upstream: undefined }, 'must be an http or https URL'],
  [{ upstream: 'http://name:word@127.0.0.1' }, 'without a password'],
  [{ hidden: true }, 'no option "hidden"'],
  [{ apiKey: 'a' }, 'Write "apiKeys"'],
  [{ replies: 'Clear' }, 'replies must be one of'],
  [{ transform: join(folder, 'absent') }, 'does not exist'],
])('does not start with %j', async (options, message) => {
  await expect(startProxy({ transform: folder, upstream: host.url, ...options })).rejects.toThrow(message);
});
