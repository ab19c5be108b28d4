// Times protecting 512 tokens with an export and the built client, in new processes.
// Usage: npm run bench:protect -- TRANSFORM
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { exportTransform } from '@sg/export';
import { benchPath, median } from './runner';
import { temporaryFolder } from './scripts';

const PROGRAM = `
import { TextClient } from '@sg/client';
import { fromFolder } from '@sg/client/node';

const client = await TextClient.load(fromFolder(process.argv[1]));
const text = ' The patient has had a cough since March, and takes two tablets every morning.'.repeat(32);
const { shape } = await client.protect(text);
const coldMs = performance.now();
const warm = [];
while (warm.length < 20) {
  const start = performance.now();
  await client.protect(text);
  warm.push(performance.now() - start);
}
console.log(JSON.stringify({ tokens: shape[0], coldMs, warm }));`;

const [transform] = process.argv.slice(2);
if (!transform) throw new Error('Give the folder of a text transform.');
const folder = join(temporaryFolder(), 'export');
await exportTransform(transform, folder);
const runs = Array.from({ length: 7 }, () => {
  const options = { cwd: benchPath('../packages/client'), encoding: 'utf8' } as const;
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', PROGRAM, folder], options);
  return JSON.parse(printed) as { tokens: number; coldMs: number; warm: number[] };
});
const [coldMs, warmMs] = [runs.map(({ coldMs }) => coldMs), runs.flatMap(({ warm }) => warm)].map(median);
console.log(JSON.stringify({ tokens: runs[0].tokens, coldMs, warmMs }));
