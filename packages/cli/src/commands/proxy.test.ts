import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { text as readText } from 'node:stream/consumers';
import { encodePromptEmbeds } from '@sg/client';
import { writeFileAtomic } from '@sg/foundation/node';
import { saveModel } from '@sg/hf-transformers';
import OpenAI from 'openai';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { answerChat, startFakeUpstream } from '../../../../testing/fake-upstream';
import { hasPython, runPython } from '../../../../testing/python';
import { runCli } from '../../../../testing/run-cli';
import { scratchFolder } from '../../../../testing/scratch';
import { toyModel, toyTransform } from '../../../../testing/toy-deployment';
import { main } from '../main';

const folder = scratchFolder();
const [modelPath, transformPath] = [join(folder, 'toy'), join(folder, 'transform')];
const model = toyModel();
const transform = toyTransform(model);
const stopping = new AbortController();
const exits = [];
let host, proxy;
let logged = '';

function listen(args) {
  return new Promise((resolve, reject) => {
    const stdout = {
      write: (text) => resolve(new OpenAI({ baseURL: JSON.parse(text).baseUrl, apiKey: 'two', maxRetries: 0 })),
    };
    const exit = main([...args, '--port', '0', '--json'], {
      stdout,
      stderr: { write: (text) => (logged += text) },
      signal: stopping.signal,
    });
    exits.push(exit.finally(() => reject(new Error(logged))));
  });
}

beforeAll(async () => {
  await saveModel(model, modelPath);
  for (const [name, text] of Object.entries(transform.tokenizer.files)) writeFileAtomic(join(modelPath, name), text);
  await transform.save(transformPath);
  host = await listen(['serve', '--model', modelPath, '--api-key', 'one,two']);
  proxy = await listen([
    'proxy',
    '--transform',
    transformPath,
    '--upstream',
    host.baseURL,
    '--upstream-api-key',
    'one',
    '--dtype',
    'bfloat16',
  ]);
});

afterAll(async () => {
  stopping.abort();
  expect(await Promise.all(exits)).toEqual([0, 0]);
});

const greedy = { model: 'toy', temperature: 0, max_tokens: 6 };

it('gives the OpenAI SDK the same chat reply whole and streamed, through proxy and serve', async () => {
  const request = { ...greedy, messages: [{ role: 'user', content: 'SECRET' }] };
  const whole = await proxy.chat.completions.create(request);
  const streamed = await proxy.chat.completions
    .stream({ ...request, stream_options: { include_usage: true } })
    .finalChatCompletion();
  const prompt_tokens = transform.encode({ messages: request.messages }).inputIds.length;
  expect(whole.usage).toEqual({ prompt_tokens, completion_tokens: 6, total_tokens: prompt_tokens + 6 });
  expect(whole.choices[0].message.content).not.toBe('');
  expect(streamed).toMatchObject({
    choices: [{ message: { role: 'assistant', content: whole.choices[0].message.content }, finish_reason: 'length' }],
    usage: whole.usage,
  });
  expect(logged).toMatch(/\/v1\/chat\/completions 200 \d+ ms/);
  expect(logged).not.toContain('SECRET');
});

it('gives the same completion whole and streamed, also beside other requests', async () => {
  const streamed = async (prompt) => {
    let text = '';
    for await (const chunk of await proxy.completions.create({ ...greedy, prompt, stream: true }))
      text += chunk.choices[0].text;
    return text;
  };
  const prompts = ['one', 'and another', 'x'];
  const texts = await Promise.all(prompts.map(streamed));
  expect((await proxy.completions.create({ ...greedy, prompt: prompts })).choices.map(({ text }) => text)).toEqual(
    texts,
  );
  expect(new Set(texts).size).toBeGreaterThan(1);
});

it.skipIf(!hasPython)("serves PyTorch's payload of a text's embeddings as it serves the text", async () => {
  const ids = transform.tokenizer.encode('Hi there');
  const script = `
import base64, io, torch
buffer = io.BytesIO()
torch.save(torch.tensor(given['table']).reshape(-1, 16)[given['ids']], buffer)
result = base64.b64encode(buffer.getvalue()).decode()`;
  const prompt_embeds = runPython(script, { ids, table: [...model.getInputEmbeddings().weight.read()] });
  const { choices } = await host.completions.create({ ...greedy, prompt: 'Hi there', prompt_embeds });
  const [{ ids: added }] = await model.generate([ids], { maxNewTokens: 6 });
  const decode = (some) => transform.tokenizer.decode(some, { skipSpecialTokens: true });
  expect(choices.map(({ text }) => `Hi there${text}`)).toEqual(Array(2).fill(decode([...ids, ...added])));
});

it.each([
  [
    { prompt_embeds: encodePromptEmbeds({ data: new Float32Array(8), shape: [1, 8] }) },
    "has width 8, but the model's is 16",
  ],
  [{ prompt_embeds: 'AAAA' }, 'not a ZIP archive'],
  [{ prompt: '' }, 'has no prompt'],
  [{ prompt: 'a', min_p: 0.5 }, 'not offered'],
  [{ prompt: 'a', max_tokens: 512 }, "The model's context is 512"],
])('sg serve explains a refusal (%#)', async (fields, message) => {
  await expect(host.completions.create({ ...greedy, ...fields })).rejects.toMatchObject({
    status: 400,
    message: expect.stringContaining(message),
  });
});

it('has no default upstream, and needs a key for an outside address', async () => {
  expect(await runCli(['proxy', '--transform', transformPath])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--upstream'),
  });
  const exposed = await runCli([
    'proxy',
    '--transform',
    join(folder, 'absent'),
    '--upstream',
    host.baseURL,
    '--host',
    '0.0.0.0',
  ]);
  expect(exposed).toMatchObject({ code: 1, stderr: expect.stringContaining('SG_API_KEY') });
});

it.each([
  [['--upstream-kind', 'openai'], 'needs --hide'],
  [['--upstream-kind', 'openai', '--hide', '--transform', transformPath], 'takes no --transform'],
  [['--hide'], 'give --hide --upstream-kind openai'],
  [['--transform', transformPath, '--style', 'placeholder'], '--style has no effect without --hide'],
])('refuses the flags %j', async (flags, message) => {
  const stderr = expect.stringContaining(message);
  expect(await runCli(['proxy', '--upstream', host.baseURL, ...flags])).toMatchObject({ code: 2, stderr });
});

it('takes its settings from the environment, and a switch as off for 0', async () => {
  const run = async (variables, flags = []) => {
    for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
    return (await runCli(['proxy', ...flags]).finally(vi.unstubAllEnvs)).stderr;
  };
  const given = { SG_UPSTREAM: 'nowhere', SG_UPSTREAM_KIND: 'openai' };
  expect(await run({ ...given, SG_HIDE: '1' })).toContain('must be an http or https URL');
  expect(await run({ ...given, SG_HIDE: '0' })).toContain('needs --hide');
  expect(await run({ ...given, SG_HIDE: 'maybe' })).toContain('SG_HIDE must be 1 or 0');
  expect(await run({ ...given, SG_HIDE: '1' }, ['--upstream-kind', 'vllm'])).toContain('--transform');
});

it('applies penalties in sg serve, and takes a top_p of 0 for the likeliest token', async () => {
  const ask = async (fields) =>
    (await proxy.completions.create({ ...greedy, max_tokens: 24, prompt: 'one', ...fields })).choices[0].text;
  const plain = await ask();
  expect(await ask({ temperature: 1, top_p: 0 })).toBe(plain);
  for (const name of ['frequency_penalty', 'presence_penalty']) expect(await ask({ [name]: -2 })).not.toBe(plain);
  expect(await ask({ repetition_penalty: 0.1 })).not.toBe(plain);
});

it('says without --hide that names are readable', () => {
  expect(logged).toContain('Names and numbers are readable');
});

it('serves pseudonyms alone without TensorFlow.js or ONNX Runtime', async () => {
  const fake = await startFakeUpstream();
  let received;
  fake.answer = (response, request) => {
    received = JSON.parse(request.body).messages[0].content;
    answerChat(response, request, [{ content: received }]);
  };
  const hook = `export function resolve(name, context, next) {
    if (/tensorflow|onnxruntime/.test(name)) throw new Error('It loads ' + name);
    return next(name, context);
  }`;
  const asModule = (source) => `data:text/javascript,${encodeURIComponent(source)}`;
  const guard = asModule(`import { register } from 'node:module'; register(${JSON.stringify(asModule(hook))});`);
  const flags = [
    '--hide',
    '--style',
    'placeholder',
    '--upstream-kind',
    'openai',
    '--upstream',
    fake.url,
    '--port',
    '0',
    '--json',
  ];
  const child = spawn(process.execPath, [
    '--import',
    'tsx',
    '--import',
    guard,
    'testing/sg-from-source.ts',
    'proxy',
    ...flags,
  ]);
  const errors = readText(child.stderr);
  try {
    const [output] = await Promise.race([
      once(child.stdout, 'data'),
      errors.then((text) => Promise.reject(new Error(text))),
    ]);
    const client = new OpenAI({ baseURL: JSON.parse(output).baseUrl, apiKey: 'any' });
    const { choices } = await client.chat.completions.create({
      model: 'm',
      messages: [{ role: 'user', content: 'Mail zed@brindle.org' }],
    });
    expect([received, choices[0].message.content]).toEqual(['Mail <EMAIL_1>', 'Mail zed@brindle.org']);
  } finally {
    child.kill();
    fake.close();
  }
  expect(await errors).toContain('A value that is missed leaves as it is');
});

it('sg export writes a folder, and does not replace it unasked', async () => {
  const out = join(folder, 'export');
  const args = ['export', '--transform', transformPath, '--out', out, '--json'];
  expect(JSON.parse((await runCli(args)).stdout).files).toEqual(readdirSync(out).sort());
  expect(await runCli(args)).toMatchObject({ code: 1, stderr: expect.stringContaining('--overwrite') });
});
