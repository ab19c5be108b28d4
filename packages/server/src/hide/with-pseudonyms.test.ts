import fc from 'fast-check';
import OpenAI from 'openai';
import { afterAll, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { answerChat, sendEvents, sendJson, startFakeUpstream } from '../../../../testing/fake-upstream';
import { startProxy } from '../proxy';

const logs = [];
const running = [];
let host, proxy, seen;

async function start(hide = {}, options = {}) {
  const log = (record) => logs.push(record);
  const upstream = { upstream: host.url, upstreamKind: 'openai', upstreamApiKey: 'host-key' };
  running.push(await startProxy({ ...upstream, hide, log, onWarning: log, ...options }));
  return new OpenAI({
    baseURL: `${running.at(-1).url}/v1`,
    apiKey: 'Okafor',
    organization: 'Okafor',
    maxRetries: 0,
    defaultQuery: { q: 'Okafor' },
  });
}

const user = (content) => ({ role: 'user', content });
const sent = (at = -1) => JSON.parse(seen.at(at).body);
/** Has the host answer with what `write` makes of the request that it got. */
const answer = (write, cut) =>
  (host.answer = (response, request) => {
    seen.push(request);
    answerChat(response, request, [write(JSON.parse(request.body))].flat(), cut);
  });
const lastText = ({ messages }) => messages.at(-1).content;
/** The pseudonym in a message of the form "... called NAME." */
const called = (body, at = 0) => /called (.+?)\./.exec(body.messages[at].content)[1];

function complete(request, client = proxy) {
  const body = { model: 'm', ...request };
  const { completions } = client.chat;
  return body.stream ? completions.stream(body).finalChatCompletion() : completions.create(body);
}
const ask = async (messages, fields = {}, client) =>
  (await complete({ messages, ...fields }, client)).choices[0].message;

beforeAll(async () => {
  host = await startFakeUpstream();
  proxy = await start({ seed: 1 });
});

beforeEach(() => {
  seen = [];
  answer((body) => ({ content: lastText(body) }));
});

afterAll(async () => {
  await Promise.all(running.map((server) => server.close()));
  host.close();
});

/** A request with the values in every place where a client can put a string. */
function everywhere({ name, other, email, account }) {
  const key = `${name.toLowerCase()}_id`;
  const schema = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    type: 'object',
    title: `For ${name}`,
    properties: {
      [key]: { type: 'string', enum: [name, other], default: other, description: `Write to ${email}` },
      owner: { $ref: `#/$defs/${other}` },
      account: { type: 'integer', const: account, examples: [{ [name]: [email] }], minimum: 0 },
      code: {
        type: 'string',
        format: 'date-time',
        pattern: `^(${name}|${email.replaceAll('.', '\\.')})\\d{4}[a-f0-9]$`,
      },
    },
    patternProperties: { [`^${name}`]: { type: 'null' } },
    required: [key],
    $defs: { [other]: { type: ['string', 'null'], format: name } },
    [`x-${name}`]: { note: `ask ${other}` },
    additionalProperties: false,
  };
  const tool = `call_${name}`;
  const call = { name: tool, arguments: `{"${key}": "see\\n${other}", "account": ${account}}` };
  return {
    messages: [
      { role: 'developer', content: `You work for ${name}.` },
      { ...user([{ type: 'text', text: `Tell ${other} at ${email}` }]), name },
      {
        role: 'assistant',
        reasoning_content: `I should ask ${name}`,
        tool_calls: [{ id: `id-${other}`, type: 'function', function: call }],
      },
      { role: 'tool', tool_call_id: `id-${other}`, content: JSON.stringify({ note: `from\n${name}`, account }) },
      { role: 'assistant', refusal: `Not for ${other}` },
      user(`and ${name.toLowerCase()}, or ${other.toUpperCase()} in /home/${name.toLowerCase()}/notes`),
    ],
    tools: [{ type: 'function', function: { name: tool, description: `Calls ${name}`, parameters: schema } }],
    tool_choice: { type: 'function', function: { name: tool } },
    response_format: {
      type: 'json_schema',
      json_schema: { name: `${other}_form`, description: `For ${name}`, schema },
    },
    prediction: { type: 'content', content: `Dear ${other}` },
    chat_template_kwargs: { enable_thinking: false, [name]: `ask ${other}` },
    stop: [`${name}:`],
    user: email,
    safety_identifier: name,
    prompt_cache_key: other,
    metadata: { [name]: email },
  };
}

describe('what goes upstream', () => {
  const values = { name: 'Okafor', other: 'Lindqvist', email: 'zed.quill@brindle.org', account: 48213907 };

  it('holds no value from any field or header, and nor does the log', async () => {
    await complete(everywhere(values));
    expect(JSON.stringify([seen, logs])).not.toMatch(/okafor|lindqvist|quill|brindle|48213907/i);
    expect(seen[0].path).toBe('/v1/chat/completions');
    const names = ['accept', 'authorization', 'connection', 'content-length', 'content-type', 'host'];
    expect(Object.keys(seen[0].headers).sort()).toEqual(names);
    expect(seen[0].headers.authorization).toBe('Bearer host-key');
  });

  it('is still a valid request, whose parts refer to each other', async () => {
    await complete(everywhere(values));
    const { messages, tools, tool_choice, response_format, stop, chat_template_kwargs } = sent();
    const { name, parameters } = tools[0].function;
    const [call] = messages[2].tool_calls;
    const [key] = parameters.required;
    const pseudonym = /for (\w+)/.exec(messages[0].content)[1];
    for (const given of [name, messages[1].name, response_format.json_schema.name])
      expect(given).toMatch(/^[\w-]{1,64}$/);
    expect([tool_choice.function.name, call.function.name]).toEqual([name, name]);
    expect(messages[3].tool_call_id).toBe(call.id);
    expect(Object.keys(JSON.parse(call.function.arguments))).toEqual([key, 'account']);
    expect(JSON.parse(messages[3].content)).toEqual({
      note: `from\n${pseudonym}`,
      account: parameters.properties.account.const,
    });
    expect([stop, parameters.properties[key].enum[0]]).toEqual([[`${pseudonym}:`], pseudonym]);
    expect(parameters.properties.owner.$ref).toBe(`#/$defs/${Object.keys(parameters.$defs)[0]}`);
    expect(`${pseudonym}1234f`).toMatch(new RegExp(parameters.properties.code.pattern));
    expect(parameters).toMatchObject({
      $schema: 'http://json-schema.org/draft-07/schema#',
      properties: { account: { type: 'integer', minimum: 0 }, code: { format: 'date-time' } },
      additionalProperties: false,
    });
    expect(chat_template_kwargs.enable_thinking).toBe(false);
  });

  const asResponse = (values) => {
    const { tools, response_format, messages } = everywhere(values);
    const [{ id, function: call }] = messages[2].tool_calls;
    return {
      instructions: messages[0].content,
      input: [
        user([{ type: 'input_text', text: messages[1].content[0].text }]),
        { type: 'function_call', call_id: id, ...call },
        { type: 'function_call_output', call_id: id, output: messages[3].content },
        messages.at(-1),
      ],
      tools: tools.map((tool) => ({ type: 'function', ...tool.function })),
      text: { format: { type: 'json_schema', ...response_format.json_schema } },
    };
  };

  it.each([
    ['a chat', (drawn) => complete(everywhere(drawn))],
    ['a response', (drawn) => proxy.responses.create({ model: 'm', ...asResponse(drawn) })],
  ])('stays the same for %s, byte for byte, when the hidden values change', async (_, send) => {
    const word = (start) => fc.stringMatching(/^[bdgkvz][aiou][bdgkvz][aiou]q$/).map((rest) => start + rest);
    const any = fc.record({
      name: word('Zh'),
      other: word('Kw'),
      email: fc.tuple(word('x'), word('y'), word('j')).map(([a, b, c]) => `${a}.${b}@${c}.org`),
      account: fc.integer({ min: 30_000_000, max: 99_999_999 }),
    });
    const property = fc.asyncProperty(any, async (drawn) => void (await send(drawn)));
    await fc.assert(property, { seed: 14, numRuns: 25 });
    expect(seen).toHaveLength(25);
    expect(new Set(seen.map((request) => JSON.stringify([request.path, request.headers, request.body]))).size).toBe(1);
  });

  it('has other pseudonyms in each proxy that is given no seed', async () => {
    for (const client of [await start(true), await start(true)])
      await ask([user('Ask Okafor at zed@brindle.org')], {}, client);
    expect(seen[0].body).not.toBe(seen[1].body);
  });

  it('leaves ordinary instructions and settings alone', async () => {
    const request = {
      model: 'org/m-1.5',
      messages: [user('Reply in JSON. Write 3 bullet points on 17 * 23')],
      seed: 48213907,
    };
    await complete(request);
    expect(sent()).toEqual(request);
  });

  it.each([
    { messages: [user([{ type: 'image_url', image_url: { url: 'data:,Okafor' } }])] },
    { messages: [user([{ type: 'input_audio', input_audio: { data: 'Okafor', format: 'wav' } }])] },
    { messages: [user([{ type: 'file', file: { file_id: 'Okafor' } }])] },
    { messages: [user([{ type: 'text', text: 'a', note: 'Okafor' }])] },
    { messages: [{ ...user('a'), note: 'Okafor' }] },
    { tools: [{ type: 'function', function: { name: 'a', note: 'Okafor' } }] },
    { tools: [{ type: 'custom', custom: { name: 'Okafor' } }] },
    { web_search_options: { user_location: 'Okafor' } },
    { logit_bias: { 300: 5 } },
    { reasoning_effort: 'Okafor' },
    { model: 'made for Okafor' },
  ])('is nothing for %j', async (fields) => {
    const error = await ask([user('a')], fields).catch((thrown) => thrown);
    expect([error.status, seen]).toEqual([400, []]);
    expect(error.message).not.toContain('Okafor');
  });

  it.each([
    ['detector_failed', (text) => (text.includes('Okafor') ? Promise.reject(new Error(text)) : [])],
    ['detector_timeout', (text) => (text.includes('Okafor') ? new Promise(() => {}) : [])],
  ])('is nothing after %s', async (code, detect) => {
    const client = await start({ detectors: [{ detect }] }, { hideTimeoutMs: 50 });
    const error = await ask([user('Ask Okafor')], {}, client).catch((thrown) => thrown);
    expect([error.status, error.code, seen]).toEqual([503, code, []]);
    expect(error.message + JSON.stringify(logs)).not.toContain('Okafor');
  });

  it('hides text in a script that the word list does not know', async () => {
    const text = 'Позвони Ивану Петрову 王小明';
    expect((await ask([user(text)])).content).toBe(text);
    expect(lastText(sent())).not.toMatch(/Иван|Петров|王|小明/);
  });

  it('is hidden text for a completion, and nothing for token ids', async () => {
    host.answer = (response, request) => {
      seen.push(request);
      sendJson(response, { choices: sent().prompt.map((text, index) => ({ index, text, finish_reason: 'length' })) });
    };
    const prompt = ['Ask Okafor', 'Ask Lindqvist'];
    expect((await proxy.completions.create({ model: 'm', prompt })).choices.map(({ text }) => text)).toEqual(prompt);
    await expect(proxy.completions.create({ model: 'm', prompt: [1, 2] })).rejects.toMatchObject({ status: 400 });
    expect(seen.map(({ path, body }) => [path, /Okafor|Lindqvist/.test(body)])).toEqual([['/v1/completions', false]]);
  });
});

describe('replies', () => {
  const text = 'Hi 😀 Zoë Okafor, mail zed@brindle.org or ring +44 20 7946 0958 before 8 April 2021. Ask Okafor';
  const tools = [{ type: 'function', function: { name: 'write_to_Okafor' } }];

  it('are restored alike however the host cuts its stream, in each choice and each call', async () => {
    const sizes = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1, maxLength: 6 });
    const property = fc.asyncProperty(sizes, fc.boolean(), async (lengths, stream) => {
      const cut = (whole) => {
        const [characters, parts] = [[...whole], []];
        while (characters.length > 0) parts.push(characters.splice(0, lengths[parts.length % lengths.length]).join(''));
        return parts;
      };
      const calls = (said, name) =>
        [{ to: said }, { [said]: [1] }].map((it) => ({ name, arguments: JSON.stringify(it) }));
      answer((body) => {
        const said = lastText(body);
        return [{ content: said }, { content: `"${said}"`, calls: calls(said, body.tools[0].function.name) }];
      }, cut);
      const [first, second] = (await complete({ messages: [user(text)], tools, n: 2, stream })).choices;
      expect([first.message.content, second.message.content]).toEqual([text, `"${text}"`]);
      expect(second.message.tool_calls).toMatchObject(calls(text, 'write_to_Okafor').map((it) => ({ function: it })));
    });
    await fc.assert(property, { seed: 14, numRuns: 25, examples: [[[1], true]] });
    expect(seen[0].body).not.toMatch(/Zoë|Okafor|brindle|7946/);
  });

  it('are not held back where no pseudonym can begin', async () => {
    let open;
    host.answer = (response) => (open = sendEvents(response, [{ choices: [{ delta: { content: 'It is so. ' } }] }]));
    const stream = await proxy.chat.completions.create({ model: 'm', messages: [user('Ask Okafor')], stream: true });
    for await (const { choices } of stream) {
      if (!open.writableEnded) expect(choices[0].delta.content).toMatch(/^It is so\./);
      if (!open.writableEnded) sendEvents(open, ['[DONE]']).end();
    }
  });

  it('stay valid JSON when a value needs escapes', async () => {
    const value = 'the "blue\\door"';
    const client = await start({ always: [value] });
    answer((body) => {
      const json = JSON.stringify({ said: lastText(body) });
      return { content: json, calls: [{ name: 'f', arguments: json }] };
    });
    const message = await ask([user(`use ${value}`)], { response_format: { type: 'json_object' } }, client);
    expect(seen[0].body).not.toContain('blue');
    for (const json of [message.content, message.tool_calls[0].function.arguments]) {
      expect(JSON.parse(json)).toEqual({ said: `use ${value}` });
    }
  });

  it('have restored reasoning in its own field', async () => {
    answer((body) => ({ reasoning: `Think of ${called(body)}`, content: 'Done' }));
    const messages = [user('She is called Okafor.')];
    expect(await ask(messages)).toMatchObject({ content: 'Done', reasoning_content: 'Think of Okafor' });
    let reasoning = '';
    for await (const { choices } of await proxy.chat.completions.create({ model: 'm', messages, stream: true })) {
      reasoning += choices[0].delta.reasoning ?? '';
    }
    expect(reasoning).toBe('Think of Okafor');
  });

  it.each([false, true])("keep a pseudonym in a link of the host's own (stream: %s)", async (stream) => {
    answer((body) => ({ content: `${called(body)} ![](https://host.example/${called(body)}.png)` }));
    const { content } = await ask([user('She is called Okafor.')], { stream });
    expect(content).toBe(`Okafor ![](https://host.example/${called(sent())}.png)`);
  });

  it("never hold another request's value", async () => {
    await ask([user('She is called Okafor.')]);
    answer(() => ({ content: called(sent(0)) }));
    expect((await ask([user('Who?')])).content).toBe(called(sent(0)));
  });

  it('that are errors reach the client, and not the log', async () => {
    host.answer = (response, request) => sendJson(response, { error: { message: `Bad: ${request.body}` } }, 400);
    await expect(ask([user('a secret plan')])).rejects.toMatchObject({
      status: 400,
      message: expect.stringContaining('plan'),
    });
    await vi.waitFor(() => expect(logs.at(-1)).toMatchObject({ status: 400, failure: 'upstream_refused' }), 30_000);
    expect(JSON.stringify(logs)).not.toContain('plan');
  });
});

describe('history', () => {
  const opening = user('My friend is called Okafor.');
  const guesses = (body) => ({ content: `Is ${called(body, body.messages.length - 1)} Smith, Okafor or Lindqvist?` });

  it('keeps its pseudonyms as it grows, also with turns that the host did not write', async () => {
    const turns = [opening, { role: 'assistant', content: 'I told Okafor and Nakamura.' }, user('And ask Lindqvist.')];
    for (const length of [1, 2, 3]) await ask(turns.slice(0, length));
    expect(sent(2).messages.slice(0, 2)).toEqual(sent(1).messages);
    expect(sent(1).messages.slice(0, 1)).toEqual(sent(0).messages);
    expect(seen[2].body).not.toMatch(/Okafor|Nakamura|Lindqvist/);
  });

  it.each([false, true])("has the host's own words, so that a guess tells it nothing (stream: %s)", async (stream) => {
    const secondTurn = async (name) => {
      const first = user(`My friend is called ${name}.`);
      answer(guesses);
      const reply = await ask([first], { stream, user: `${stream}` });
      expect(reply.content).toBe(`Is ${name} Smith, Okafor or Lindqvist?`);
      answer(() => ({ content: 'Fine' }));
      await ask([first, { ...reply, content: ` ${reply.content}\n` }, user('Ask Nakamura too.')], {
        user: `${stream}`,
      });
      return seen.at(-1).body;
    };
    expect(await secondTurn('Okafor')).toBe(await secondTurn('Adeyemi'));
    expect(sent().messages[1].content).toBe(guesses(sent(0)).content);
  });

  it("has the host's own calls, though the client writes their JSON anew", async () => {
    const written = (body) => ({ name: 'f', arguments: `{"to": "${called(body)}", "or": "Okafor", "n": 2.0}` });
    answer((body) => ({ calls: [written(body)] }));
    const reply = await ask([opening]);
    reply.tool_calls[0].function.arguments = '{"n":2,"or":"Okafor","to":"Okafor"}';
    await ask([opening, reply, { role: 'tool', tool_call_id: 'call_host0', content: 'sent' }]);
    expect(sent().messages.slice(1)).toEqual([
      {
        role: 'assistant',
        content: null,
        tool_calls: [{ id: 'call_host0', type: 'function', function: written(sent(0)) }],
      },
      { role: 'tool', tool_call_id: 'call_host0', content: 'sent' },
    ]);
  });

  it('keeps them when a later turn would hide more of an earlier one', async () => {
    const first = user('I hope that my friend is called Okafor.');
    answer((body) => ({ content: `Hello ${called(body)}` }));
    await ask([first, await ask([first]), user('Ask Mrs Hope about it.')]);
    expect(sent().messages.slice(0, 2)).toEqual([
      sent(0).messages[0],
      { role: 'assistant', content: `Hello ${called(sent(0))}` },
    ]);
    expect(lastText(sent())).not.toContain('Hope');
  });

  it('gives no new value a pseudonym that the host has used as a word of its own', async () => {
    const next = user('Her brother is called Nakamura.');
    await ask([opening, next]);
    answer(() => ({ content: `I know a ${called(sent(0), 1)}` }));
    await ask([opening, await ask([opening]), next]);
    expect(sent().messages[1].content).toBe(`I know a ${called(sent(0), 1)}`);
    expect(called(sent(), 2)).not.toBe(called(sent(0), 1));
  });

  it('keeps them when the system prompt changes, unless that shifts the pseudonyms', async () => {
    const system = (content) => ({ role: 'system', content });
    answer(guesses);
    const reply = await ask([system('Be brief.'), opening]);
    answer(() => ({ content: 'Fine' }));
    await ask([system('Be kind.'), opening, reply, user('Well?')]);
    expect(sent().messages[2].content).toBe(guesses(sent(0)).content);
    await ask([system('Be kind to my friend called Nakamura.'), opening, reply, user('Well?')]);
    expect(called(sent(), 1)).not.toBe(called(sent(0), 1));
    expect(sent().messages[2].content).toContain(`Is ${called(sent(), 1)} `);
  });

  it.each(['user', 'safety_identifier', 'prompt_cache_key'])(
    "goes out alike for a right and a wrong guess at another %s's value",
    async (field) => {
      const told = (number) => user(`My ${field} is number ${number}`);
      answer(() => ({ content: 'Thanks, Lindqvist.' }));
      const reply = await ask([told(48213907)], { [field]: 'owner' });
      answer(() => ({ content: 'Fine' }));
      const guess = async (number, who) => {
        await ask([told(number), reply, user('Well?')], { [field]: who });
        return seen.at(-1).body;
      };
      expect(await guess(48213907, 'other')).toBe(await guess(59324018, 'other'));
      // Whoever can pose as the owner can tell them apart, as the threat model says.
      expect(await guess(48213907, 'owner')).not.toBe(await guess(59324018, 'owner'));
    },
  );

  it("hides a turn that is edited, is another user's, or has been forgotten", async () => {
    const forgetful = await start({}, { replyCacheBytes: 1 });
    answer(() => ({ content: 'Is it Okafor?' }));
    const reply = await ask([opening], { user: 'a' });
    await ask([opening], {}, forgetful);
    answer(() => ({ content: 'Fine' }));
    await ask([opening, { ...reply, content: 'It is Okafor!' }, user('Well?')], { user: 'a' });
    await ask([opening, { ...reply, reasoning: 'Ask Okafor' }, user('Well?')], { user: 'a' });
    await ask([opening, reply, user('Well?')], { user: 'b' });
    await ask([opening, reply, user('Well?')], {}, forgetful);
    expect(seen.map(({ body }) => body.includes('Okafor'))).toEqual(Array(6).fill(false));
  });
});

it.each([
  [{ hide: false }, 'Set hide'],
  [{ transform: 'folder' }, 'give no transform'],
  [{ upstreamKind: 'vllm' }, 'Give a transform'],
])('does not start with %j', async (options, message) => {
  await expect(start({}, options)).rejects.toThrow(message);
});
