import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { exportTransform } from '@sg/export';
import { beforeAll, expect, it } from 'vitest';
import { scratchFolder } from '../testing/scratch';
import { toyTransform } from '../testing/toy-deployment';

const EXPORT = join(scratchFolder(), 'export');
beforeAll(() => exportTransform(toyTransform(), EXPORT));

const programs = {
  'the backend': `await new (await import('@sg/backend-onnx')).OnnxBackend().check();`,
  'the client': `
    const [{ TextClient }, { fromFolder }] = [await import('@sg/client'), await import('@sg/client/node')];
    await (await TextClient.load(fromFolder(process.env.EXPORT))).dispose();`,
  "the proxy's worker": `
    const { startProxy } = await import('@sg/proxy');
    await (await startProxy({ transform: process.env.EXPORT, upstream: 'http://127.0.0.1:1' })).close();`,
};

// With its telemetry on, ONNX Runtime writes a device id and a queue of events into the home folder. It also turns
// telemetry off where variables such as CI are set, so the program gets none of ours.
it.each(Object.entries(programs))("%s keeps ONNX Runtime's telemetry off", (_, program) => {
  const HOME = scratchFolder();
  const { status, stderr } = spawnSync(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', program], {
    env: { HOME, EXPORT },
    encoding: 'utf8',
  });
  expect([status, readdirSync(HOME)], stderr).toEqual([0, []]);
});
