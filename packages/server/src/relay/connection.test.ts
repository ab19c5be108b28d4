import { expect, it, onTestFinished } from 'vitest';
import { sendJson, startFakeUpstream } from '../../../../testing/fake-upstream';
import { Connection } from './connection';

it('sends a request once more if a connection that was kept open is closed under it, and no more often', async () => {
  const host = await startFakeUpstream();
  const connection = new Connection({ url: host.url, idleMs: 60_000, advice: '' });
  onTestFinished(() => (connection.close(), host.close()));
  const seen = [];
  let drops = 0;
  host.answer = (response, { body }) => (seen.push(body), drops-- > 0 ? response.destroy() : sendJson(response, 1));
  const ask = async (body, dropped) => {
    drops = dropped;
    const answers = [];
    for await (const data of connection.send('/', Buffer.from(body), new AbortController().signal)) answers.push(data);
    await new Promise(setImmediate);
    return answers;
  };

  await expect(ask('new', 1)).rejects.toMatchObject({ code: 'upstream_unreachable' });
  await ask('opens', 0);
  expect(await ask('stale', 1)).toEqual(['1']);
  await ask('opens', 0);
  await expect(ask('refused', 9)).rejects.toMatchObject({ code: 'upstream_unreachable' });
  expect(seen).toEqual(['new', 'opens', 'stale', 'stale', 'opens', 'refused', 'refused']);
});
