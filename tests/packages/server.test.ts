import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterAll, beforeAll, describe, expect, inject, it } from 'vitest';
import { installTarballs, tarballPath } from '../../scripts/packaging/tarballs';
import { root, withNeeds } from '../../scripts/packaging/workspace';
import { answerChat, sendEvents, startFakeUpstream, vllmEvents } from '../../testing/fake-upstream';
import { FORMATS, program, projectOf, runIn } from './project';

const TEXT = 'Write to Adaeze Okafor.';
const tarballs = withNeeds(['@sg/server']).map((each) => tarballPath(each, join(inject('folder'), 'tarballs')));
const { devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const seen = [];
let host;

const lockOf = (name) => JSON.parse(readFileSync(join(projectOf(name), 'package-lock.json'), 'utf8')).packages;
const installed = (name, pattern) => Object.keys(lockOf(name)).filter((path) => pattern.test(path));
const HEAVY = /@tensorflow\/|\/sharp$|@img\//;

/** A program that sends one request through a proxy, and prints the first choice. */
const asking = (options, route, request) => `
  const proxy = await (await load('@sg/server')).startProxy(${JSON.stringify({ ...options, upstream: host.url })});
  const response = await fetch(proxy.url + '${route}', { method: 'POST', body: '${JSON.stringify(request)}' });
  console.log(JSON.stringify((await response.json()).choices[0]));
  await proxy.close();`;

beforeAll(async () => {
  host = await startFakeUpstream();
  host.answer = (response, request) => {
    seen.push(request.body);
    const { messages, prompt_embeds } = JSON.parse(request.body);
    if (prompt_embeds) sendEvents(response, vllmEvents(['the end'])).end();
    else answerChat(response, request, [{ content: messages[0].content }]);
  };
  await installTarballs(tarballs, projectOf('server'));
  await installTarballs([...tarballs, `onnxruntime-node@${devDependencies['onnxruntime-node']}`], projectOf('runtime'));
}, 300_000);

afterAll(() => {
  host.close();
  expect(seen.join()).not.toMatch(/Adaeze|Okafor/);
});

it('installs no TensorFlow.js and no sharp, which the command does', () => {
  expect([installed('server', HEAVY), installed('runtime', HEAVY)]).toEqual([[], []]);
  expect(installed('cli', HEAVY)).toEqual(
    expect.arrayContaining(['node_modules/@tensorflow/tfjs-core', 'node_modules/sharp']),
  );
});

describe('alone', () => {
  const chat = { messages: [{ role: 'user', content: TEXT }] };

  it('brings no native code and no install script', () => {
    const files = readdirSync(join(projectOf('server'), 'node_modules'), { recursive: true });
    expect(files.filter((file) => /\.(node|so|dll|dylib|gyp)$/.test(file))).toEqual([]);
    expect(Object.entries(lockOf('server')).filter(([, entry]) => entry.hasInstallScript)).toEqual([]);
  });

  it.each(FORMATS)('hides and restores in a .%s file', async (format) => {
    const body = asking({ hide: true, upstreamKind: 'openai' }, '/v1/chat/completions', chat);
    const { stdout, stderr } = await runIn('server', format, program(format, body));
    expect([JSON.parse(stdout).message.content, stderr]).toEqual([TEXT, '']);
  });

  it('runs as sg-server', async () => {
    const command = join(projectOf('server'), 'node_modules', '.bin', 'sg-server');
    const child = spawn(command, ['--hide', '--upstream-kind', 'openai', '--upstream', host.url, '--port', '0']);
    const exited = once(child, 'exit');
    try {
      const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), exited]);
      expect(line).toMatch(/^Listening on /);
      const url = `${line.split(' ').at(-1)}/chat/completions`;
      const reply = await (await fetch(url, { method: 'POST', body: JSON.stringify(chat) })).json();
      expect(reply.choices[0].message.content).toBe(TEXT);
    } finally {
      child.kill();
    }
    expect(await exited).toEqual([0, null]);
  });

  it.each([
    ['my-export', /install.*onnxruntime-node|onnxruntime-node.*install/i],
    ['my-transform', /"sg export"/],
  ])('says what it lacks for %s', async (name, advice) => {
    const body = asking({ transform: join(projectOf('cli'), name) }, '/v1/completions', {});
    await expect(runIn('server', 'mjs', program('mjs', body))).rejects.toThrow(advice);
  });
});

it.each(FORMATS)('runs an export beside ONNX Runtime in a .%s file', async (format) => {
  const options = { hide: true, transform: join(projectOf('cli'), 'my-export') };
  const body = asking(options, '/v1/completions', { prompt: TEXT });
  const { stdout, stderr } = await runIn('runtime', format, program(format, body));
  expect([JSON.parse(stdout).text, stderr]).toEqual(['the end', '']);
});
