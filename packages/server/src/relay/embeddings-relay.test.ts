import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TextClient } from '@sg/client';
import { fromFolder } from '@sg/client/node';
import { exportTransform } from '@sg/export';
import { BudgetCloak } from '@sg/noise-layers';
import { Tokenizer } from '@sg/prompts';
import OpenAI from 'openai';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { sendEvents, sendJson, startFakeUpstream, vllmEvents } from '../../../../testing/fake-upstream';
import { scratchFolder } from '../../../../testing/scratch';
import { toyModel, toyTransform } from '../../../../testing/toy-deployment';
import { toyTokenizerFiles } from '../../../../testing/toy-tokenizer';
import { decodePromptEmbeds } from '../host/decode-prompt-embeds';
import { startProxy } from '../proxy';

const model = toyModel();
const table = model.getInputEmbeddings().weight.read();
const folder = join(scratchFolder(), 'export');
let host, proxy, seen, warnings;

const user = (content) => ({ role: 'user', content });
const reply = (answer) =>
  (host.answer = (response, { body }) => (seen.push(JSON.parse(body)), answer(response, seen.at(-1))));
const say = (text) => reply((response) => sendEvents(response, vllmEvents([text])).end());
const tooLong = (response) =>
  sendJson(response, { error: { message: "This model's maximum context length is 64 tokens." } }, 400);
const firstRow = (body) => body.input_embeds?.[0] ?? decodePromptEmbeds(body.prompt_embeds).data.slice(0, 16);
const isStartToken = (row) => row.every((value, at) => Math.abs(value - table[16 + at]) < 1e-6);

async function start(options = {}) {
  proxy = await startProxy({
    transform: folder,
    upstream: host.url,
    onWarning: (text) => warnings.push(text),
    ...options,
  });
  const client = new OpenAI({ baseURL: `${proxy.url}/v1`, apiKey: 'any', maxRetries: 0 });
  const ask = async (fields) =>
    (await client.chat.completions.create({ model: 'm', messages: [user('a')], ...fields })).choices[0];
  return Object.assign(ask, { client });
}

function setModelType(modelType) {
  const path = join(folder, 'export.json');
  const manifest = JSON.parse(readFileSync(path, 'utf8'));
  writeFileSync(path, JSON.stringify({ ...manifest, modelType }));
  return manifest.modelType;
}

beforeAll(async () => {
  await exportTransform(toyTransform(model), folder);
  expect(setModelType('llama')).toBe('llama');
  host = await startFakeUpstream();
});

beforeEach(() => {
  seen = [];
  warnings = [];
  host.models = [{ id: 'served', max_model_len: 400 }];
  say('Hello');
});

afterEach(async () => {
  await proxy?.close();
  setModelType('llama');
});

afterAll(() => host.close());

describe('the check at the start', () => {
  it("reads the host's limit, and keeps prompts and replies within it", async () => {
    host.models = [
      { id: 'other', max_model_len: 9 },
      { id: 'served', max_model_len: 64 },
    ];
    const ask = await start({ checkUpstream: true, upstreamModel: 'served' });
    seen = [];
    await expect(ask({ messages: [user('x'.repeat(64))] })).rejects.toMatchObject({
      status: 400,
      code: 'context_length_exceeded',
    });
    await ask();
    expect(seen.map((body) => body.max_tokens + decodePromptEmbeds(body.prompt_embeds).shape[0])).toEqual([64]);
    expect([warnings, (await ask.client.models.retrieve('served')).max_model_len]).toEqual([[], 64]);
  });

  it('only warns of a host that is down, whose limit is read once it refuses', async () => {
    reply((response) => response.destroy());
    const ask = await start({ checkUpstream: true });
    expect(warnings).toEqual([expect.stringContaining('cannot be reached')]);
    host.models = [{ id: 'served', max_model_len: 64 }];
    reply((response, body) =>
      body.max_tokens > 64 ? tooLong(response) : sendEvents(response, vllmEvents(['Hi'])).end(),
    );
    expect((await ask()).message.content).toBe('Hi');
    reply(tooLong);
    await expect(ask()).rejects.toMatchObject({ status: 400, code: 'context_length_exceeded' });
  });

  it("fails with the host's own reason, and no other advice, if it takes no such embeddings", async () => {
    reply((response) => sendJson(response, { error: { message: 'hidden_size 16 does not match' } }, 400));
    await expect(start({ checkUpstream: true })).rejects.toThrow(/does not fit.*"hidden_size 16 does not match"\)\.$/);
  });

  it('warns of another model of the same width', async () => {
    reply((response, body) => sendEvents(response, vllmEvents([body.prompt ? 'pigs' : 'x x x'])).end());
    await start({ checkUpstream: true });
    expect(warnings).toEqual([expect.stringContaining('the model that the transform was trained for')]);
  });

  it('finds a host that scales rows again, and makes up for it', async () => {
    const reads = (body) => body.prompt || isStartToken(firstRow(body).map((value) => 4 * value));
    reply((response, body) => sendEvents(response, vllmEvents([reads(body) ? 'pigs' : 'x x x'])).end());
    const ask = await start({ checkUpstream: true });
    expect([(await ask()).message.content, warnings]).toEqual(['pigs', [expect.stringContaining('sent divided')]]);
  });
});

it("sends vLLM a schema without its descriptions, and reads the call that it forces, with vLLM's log probabilities", async () => {
  const ask = await start();
  const parameters = {
    type: 'object',
    title: 'SECRET',
    properties: { title: { $ref: '#/$defs/T' } },
    $defs: { T: { enum: [1], description: 'SECRET' } },
  };
  const tools = ['a', 'b'].map((name) => ({
    type: 'function',
    function: { name, ...(name === 'b' && { parameters }) },
  }));
  const text = '{"name": "b", "arguments": {"title": 1}}';
  const logprobs = { tokens: ['{'], token_logprobs: [-2], top_logprobs: [{ '{': -2, A: -1 }], text_offset: [0] };
  reply((response) => sendEvents(response, [{ choices: [{ text, logprobs, finish_reason: 'stop' }] }]).end());
  const choice = await ask({
    tools,
    tool_choice: { type: 'function', function: { name: 'b' } },
    logprobs: true,
    top_logprobs: 1,
    top_p: 0,
    repetition_penalty: 1.2,
  });

  expect(seen[0]).toMatchObject({ logprobs: 1, top_p: 1e-6 });
  expect(seen[0].response_format.json_schema.schema).toEqual({
    type: 'object',
    properties: { name: { type: 'string', enum: ['b'] }, arguments: { $ref: '#/$defs/tool0' } },
    required: ['name', 'arguments'],
    additionalProperties: false,
    $defs: {
      tool0: { type: 'object', properties: { title: { $ref: '#/$defs/tool0/$defs/T' } }, $defs: { T: { enum: [1] } } },
    },
  });
  expect(choice.message.tool_calls).toMatchObject([{ function: { name: 'b', arguments: '{"title": 1}' } }]);
  expect(choice.logprobs.content).toEqual([
    { token: '{', logprob: -2, bytes: [123], top_logprobs: [{ token: 'A', logprob: -1, bytes: [65] }] },
  ]);
  expect(warnings).toEqual([expect.stringContaining('repetition_penalty')]);

  const completion = await ask.client.completions.create({ model: 'm', prompt: 'a', logprobs: 2 });
  expect(completion.choices[0].logprobs).toEqual(logprobs);
});

it("speaks SGLang's schemas and log probabilities, divides Gemma's rows for it, and refuses its GPT-2", async () => {
  setModelType('gpt2');
  await expect(start({ upstreamKind: 'sglang' })).rejects.toThrow("SGLang's GPT-2 takes no embeddings");
  setModelType('gemma2');
  const ask = await start({ upstreamKind: 'sglang' });
  const written = [
    [-1, 5, '{'],
    [-2, 6, '}'],
  ];
  const event = (count, finish_reason) => ({
    text: '{}'.slice(0, count),
    meta_info: {
      completion_tokens: count,
      finish_reason,
      output_token_logprobs: written.slice(0, count),
      output_top_logprobs: written.slice(0, count).map((it) => [it]),
    },
  });
  reply((response) => sendEvents(response, [event(1), event(2, { type: 'stop' })]).end());
  const { logprobs } = await ask({ response_format: { type: 'json_object' }, logprobs: true, top_logprobs: 1 });
  expect(seen[0]).toMatchObject({
    sampling_params: { json_schema: '{"type":"object"}' },
    return_logprob: true,
    top_logprobs_num: 1,
  });
  expect(logprobs.content).toMatchObject(
    written.map(([logprob, , token]) => ({ token, logprob, top_logprobs: [{ token }] })),
  );
  expect(isStartToken(firstRow(seen[0]).map((value) => 4 * value))).toBe(true);
});

it('gives the tools and the first message a budget each, where the template joins them', async () => {
  const template = "{{ bos_token }}{{ tools | tojson }}{{ messages[0].content }}{{ '<|im_end|>' }}";
  const layer = (options) => new BudgetCloak({ ...options, bits: 8, peakBits: 32, codebookSize: 384, seed: 1 });
  const budget = toyTransform(model, layer, new Tokenizer(toyTokenizerFiles(template)));
  const tools = [{ type: 'function', function: { name: 'f', description: 'x'.repeat(60) } }];
  const prompt = { messages: [user('4821 is my number')], tools };
  const { inputIds, spanStarts } = budget.encode(prompt);
  const length = inputIds.length - 1 - spanStarts[0];
  expect(budget.tokenizer.decode(inputIds.slice(spanStarts[0], -1))).toBe('4821 is my number');

  // What each graph is given decides the bits.
  const masks = [];
  const protectBatch = budget.protectBatch.bind(budget);
  budget.protectBatch = (batch, options) => (masks.push(batch.noiseMask.data), protectBatch(batch, options));
  const out = join(scratchFolder(), 'budget');
  await exportTransform(budget, out);
  const client = await TextClient.load(fromFolder(out));
  const run = client.graph.run.bind(client.graph);
  client.graph.run = (inputs, shape) => (masks.push(inputs.noise_mask[1]), run(inputs, shape));
  const results = [...(await budget.protect([prompt])), await client.protect(client.encode(prompt))];
  await client.dispose();

  const spans = masks.map((mask) =>
    [...mask]
      .map(Number)
      .join('')
      .match(/1+/g)
      .map((span) => span.length),
  );
  expect(spans).toEqual(Array(2).fill([spanStarts[0] - 1, length]));
  for (const { data, shape } of results) {
    expect(shape).toEqual([inputIds.length, 16]);
    expect(data.slice(-16)).toEqual(table.slice(16 * inputIds.at(-1), 16 * inputIds.at(-1) + 16));
  }
});
