import { expect, it } from 'vitest';
import { startFakeUpstream } from '../../../../testing/fake-upstream';
import { main } from './main';

/** Runs `sg-server` in front of a host that has gone, until it listens. Both streams go to one text. */
async function run(...args) {
  const host = await startFakeUpstream();
  host.close();
  let printed = '';
  const sink = { write: (text) => (printed += text) };
  const terminal = { stdout: sink, stderr: sink, signal: AbortSignal.abort() };
  const code = await main(['--upstream', host.url, '--port', '0', ...args], terminal);
  return { code, printed, upstream: host.url };
}

it('prints its own address before a warning that names the upstream', async () => {
  const { code, printed, upstream } = await run('--hide', '--upstream-kind', 'openai');
  const lines = printed.split('\n').filter((line) => line.includes('http://'));
  expect([code, lines]).toEqual([0, [expect.stringMatching(/^Listening on /), expect.stringContaining(upstream)]]);
});

it('refuses --ner, which it cannot run', async () => {
  const { code, printed } = await run('--hide', '--upstream-kind', 'openai', '--ner', 'model');
  expect([code, printed]).toEqual([1, expect.stringContaining('Use "sg proxy"')]);
});
