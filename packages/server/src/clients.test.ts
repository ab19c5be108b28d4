// Real clients through the proxy. The host is a stand-in, unless SG_TEST_UPSTREAM has the URL of a vLLM:
// docs/deployment.md says how to run that.
import { join } from 'node:path';
import { createOpenAI } from '@ai-sdk/openai';
import { HumanMessage } from '@langchain/core/messages';
import { tool as langchainTool } from '@langchain/core/tools';
import { ChatOpenAI } from '@langchain/openai';
import { exportTransform } from '@sg/export';
import { generateText, Output, stepCountIs, streamText, tool } from 'ai';
import OpenAI from 'openai';
import { zodFunction, zodResponseFormat, zodResponsesFunction, zodTextFormat } from 'openai/helpers/zod';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { answerChat, sendEvents, startFakeUpstream, vllmEvents } from '../../../testing/fake-upstream';
import { scratchFolder } from '../../../testing/scratch';
import { toyModel, toyTransform } from '../../../testing/toy-deployment';
import { startProxy } from './proxy';

const { SG_TEST_UPSTREAM: realHost, SG_TEST_TRANSFORM: realTransform } = process.env;
for (const name of ['LANGSMITH', 'LANGCHAIN'].flatMap((stem) => [`${stem}_TRACING`, `${stem}_TRACING_V2`])) {
  vi.stubEnv(name, 'false');
}

const NAME = 'Okafor';
const prompt = `Write a short note to my friend ${NAME}.`;
const note = z.object({ to: z.enum([NAME]), urgent: z.boolean() });
const expectedNote = { to: NAME, urgent: expect.any(Boolean) };
const definition = { name: 'send_note', description: 'Sends a note' };

// A small real model must be made to call a tool, to follow its schema, and to stop. Against the stand-in, the clients keep their defaults.
const real = (settings) => (realHost ? settings : {});
const lengthOf = (isJson) => (isJson ? 80 : 8);

const toyFolder = join(scratchFolder(), 'export');
let models, model, callsTool;

/** Fills a schema with the first value that each part allows. */
const instanceOf = (schema) =>
  schema.enum?.[0] ??
  schema.const ??
  (schema.properties
    ? Object.fromEntries(Object.entries(schema.properties).map(([key, part]) => [key, instanceOf(part)]))
    : true);

function standIn(response, request) {
  const { messages, tools, response_format } = JSON.parse(request.body);
  const schema = response_format?.json_schema.schema;
  const content = schema ? JSON.stringify(instanceOf(schema)) : 'Dear friend, hello.';
  const isCall = callsTool;
  callsTool = false;
  if (messages) {
    const calls =
      isCall &&
      tools.map(({ function: it }) => ({ name: it.name, arguments: JSON.stringify(instanceOf(it.parameters)) }));
    return answerChat(response, request, [calls ? { calls } : { content }]);
  }
  const call = `<tool_call>{"name": "send_note", "arguments": {"to": "${NAME}", "urgent": true}}</tool_call>`;
  sendEvents(response, vllmEvents((isCall ? call : content).match(/.{1,4}/g))).end();
}

async function passOn(response, { path, body }) {
  const answer = await fetch(new URL(path, realHost), {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body,
  });
  response.writeHead(answer.status, { 'content-type': answer.headers.get('content-type') });
  for await (const bytes of answer.body) response.write(bytes);
  response.end();
}

async function joined(stream, textOf = (part) => part) {
  let text = '';
  for await (const part of stream) text += textOf(part) ?? '';
  return text;
}

beforeAll(async () => {
  models = realHost ? (await (await fetch(new URL('/v1/models', realHost))).json()).data : [{ id: 'fake' }];
  model = models[0].id;
  if (!realHost) await exportTransform(toyTransform(toyModel({ max_position_embeddings: 2048 })), toyFolder);
});

const transform = realHost ? realTransform : toyFolder;
const modes = [
  ['pseudonyms', { hide: true, upstreamKind: 'openai' }],
  ...(transform
    ? [
        ['a transform', { transform }],
        ['pseudonyms and a transform', { transform, hide: true }],
      ]
    : []),
];

// A real host batches what it gets at once.
describe.each(modes)('with %s', real({ timeout: 1_800_000, concurrent: true }), (_, options) => {
  let host, proxy, baseURL;
  const sent = [];
  const warnings = [];

  beforeAll(async () => {
    host = Object.assign(await startFakeUpstream(), { models });
    host.answer = (response, request) => (sent.push(request.body), (realHost ? passOn : standIn)(response, request));
    const onWarning = (message) => warnings.push(message);
    proxy = await startProxy({
      ...options,
      upstream: host.url,
      checkUpstream: true,
      onWarning,
      ...real({ upstreamTimeoutMs: 600_000 }),
    });
    baseURL = `${proxy.url}/v1`;
  }, 600_000);

  afterEach(() => {
    expect([sent.length > 0, warnings]).toEqual([true, []]);
    // A schema goes as text, unless pseudonyms hide it.
    if (options.hide) expect(sent.join()).not.toContain(NAME);
  });

  afterAll(async () => {
    await proxy?.close();
    host.close();
  });

  describe('the openai package', () => {
    const client = () => new OpenAI({ baseURL, apiKey: 'any' });
    const messages = [{ role: 'user', content: prompt }];
    const chat = (fields) => ({
      model,
      messages,
      ...real({ temperature: 0, max_tokens: lengthOf(fields?.tool_choice ?? fields?.response_format) }),
      ...fields,
    });
    const asked = (fields) => ({
      model,
      input: prompt,
      ...real({ temperature: 0, max_output_tokens: lengthOf(fields.tool_choice ?? fields.text) }),
      ...fields,
    });

    it('chats, streams, and takes a second turn', async () => {
      const { message } = (await client().chat.completions.create(chat())).choices[0];
      const streamed = await client().chat.completions.stream(chat()).finalContent();
      expect([message.content, streamed]).toEqual([expect.stringMatching(/\w/), message.content]);
      const history = [...messages, message, { role: 'user', content: 'Thank you.' }];
      expect((await client().chat.completions.create(chat({ messages: history }))).choices[0].message.content).toMatch(
        /\w/,
      );
      expect((await client().models.retrieve((await client().models.list()).data[0].id)).object).toBe('model');
    });

    it.each([false, true])('calls a tool (stream: %s)', async (stream) => {
      callsTool = true;
      const tools = [zodFunction({ ...definition, parameters: note })];
      const request = chat({
        tools,
        ...real({ tool_choice: { type: 'function', function: { name: definition.name } } }),
      });
      const { completions } = client().chat;
      const [{ message }] = (
        await (stream ? completions.stream(request).finalChatCompletion() : completions.parse(request))
      ).choices;
      expect(message.tool_calls).toMatchObject([
        { function: { name: definition.name, parsed_arguments: expectedNote } },
      ]);
      const result = { role: 'tool', tool_call_id: message.tool_calls[0].id, content: `Sent to ${NAME}` };
      const next = await completions.create(chat({ tools, messages: [...messages, message, result] }));
      expect(next.choices[0].message.content).toMatch(/\w/);
    });

    it('gets structured output by both routes', async () => {
      const { choices } = await client().chat.completions.parse(
        chat({ response_format: zodResponseFormat(note, 'note') }),
      );
      const response = await client().responses.parse(asked({ text: { format: zodTextFormat(note, 'note') } }));
      expect([choices[0].message.parsed, response.output_parsed]).toEqual([expectedNote, expectedNote]);
    });

    it('streams a response with a call, and continues it by its id', async () => {
      callsTool = true;
      const tools = [zodResponsesFunction({ ...definition, parameters: note })];
      const first = await client()
        .responses.stream(asked({ tools, ...real({ tool_choice: 'required' }) }))
        .finalResponse();
      expect(first.output).toMatchObject([
        { type: 'function_call', name: definition.name, parsed_arguments: expectedNote },
      ]);
      const input = [{ type: 'function_call_output', call_id: first.output[0].call_id, output: 'Sent' }];
      const next = await client().responses.create(asked({ tools, input, previous_response_id: first.id }));
      expect(next.output_text).toMatch(/\w/);
      expect(next.usage.input_tokens).toBeGreaterThan(0);
    });

    it.runIf(realHost)('gets log probabilities, a top_p of 0, and a plain refusal of a long prompt', async () => {
      const fields = { temperature: 1, top_p: 0, max_tokens: 3, logprobs: true, top_logprobs: 2 };
      const { content } = (await client().chat.completions.create(chat(fields))).choices[0].logprobs;
      expect(content.map(({ top_logprobs }) => top_logprobs.length)).toEqual([2, 2, 2]);
      expect(content.map(({ top_logprobs }) => top_logprobs[0].token)).toEqual(content.map(({ token }) => token));
      const long = [{ role: 'user', content: 'the '.repeat(models[0].max_model_len + 1) }];
      const refusal = { status: 400, code: 'context_length_exceeded' };
      await expect(client().chat.completions.create(chat({ messages: long }))).rejects.toMatchObject(refusal);
    });
  });

  describe('the AI SDK', () => {
    const settings = (fields) => ({
      model: createOpenAI({ baseURL, apiKey: 'any' })(model),
      ...real({ temperature: 0, maxOutputTokens: lengthOf(fields.tools ?? fields.output) }),
      ...fields,
    });

    it('chats, streams, and takes a second turn', async () => {
      const { text, response } = await generateText(settings({ prompt }));
      expect([text, await joined(streamText(settings({ prompt })).textStream)]).toEqual([
        expect.stringMatching(/\w/),
        text,
      ]);
      const messages = [
        { role: 'user', content: prompt },
        ...response.messages,
        { role: 'user', content: 'Thank you.' },
      ];
      expect((await generateText(settings({ messages }))).text).toMatch(/\w/);
    });

    it.each([generateText, streamText])('runs a tool (%#)', async (run) => {
      callsTool = true;
      const execute = vi.fn(async () => `Sent to ${NAME}`);
      const tools = {
        [definition.name]: tool({
          description: definition.description,
          inputSchema: note,
          execute,
          ...real({ strict: true }),
        }),
      };
      const prepareStep = ({ stepNumber }) => ({ toolChoice: stepNumber === 0 ? 'required' : 'none' });
      const result = await run(settings({ prompt, tools, stopWhen: stepCountIs(2), ...real({ prepareStep }) }));
      expect(await result.text).toMatch(/\w/);
      expect(execute.mock.calls.map(([input]) => input)).toEqual([expectedNote]);
    });

    it('gets structured output', async () => {
      expect((await generateText(settings({ prompt, output: Output.object({ schema: note }) }))).output).toEqual(
        expectedNote,
      );
    });
  });

  describe.each([{}, { useResponsesApi: true }])('LangChain with %j', (route) => {
    const chat = (isJson) =>
      new ChatOpenAI({
        model,
        apiKey: 'any',
        configuration: { baseURL },
        ...route,
        ...real({ temperature: 0, maxTokens: lengthOf(isJson) }),
      });

    it('chats, streams, and takes a second turn', async () => {
      const reply = await chat().invoke(prompt);
      expect([reply.text, await joined(await chat().stream(prompt), ({ text }) => text)]).toEqual([
        expect.stringMatching(/\w/),
        reply.text,
      ]);
      expect((await chat().invoke([new HumanMessage(prompt), reply, new HumanMessage('Thank you.')])).text).toMatch(
        /\w/,
      );
    });

    it('calls a tool in a stream', async () => {
      callsTool = true;
      const send = langchainTool(() => `Sent to ${NAME}`, { ...definition, schema: note });
      let reply;
      for await (const chunk of await chat(true)
        .bindTools([send], real({ tool_choice: definition.name, strict: true }))
        .stream(prompt)) {
        reply = reply?.concat(chunk) ?? chunk;
      }
      expect(reply.tool_calls).toMatchObject([{ name: definition.name, args: expectedNote }]);
      const history = [new HumanMessage(prompt), reply, await send.invoke(reply.tool_calls[0])];
      expect((await chat().bindTools([send]).invoke(history)).text).toMatch(/\w/);
    });

    it('gets structured output', async () => {
      expect(await chat(true).withStructuredOutput(note).invoke(prompt)).toEqual(expectedNote);
    });
  });
});
