import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { RandomStream } from '@sg/foundation';
import { causalLMFromConfig, saveModel } from '@sg/hf-transformers';
import { beforeAll, expect, it } from 'vitest';
import { runCli } from '../../../../testing/run-cli';
import { scratchFolder } from '../../../../testing/scratch';
import { seeded, tinyConfig } from '../../../../testing/tiny-models';
import { main } from '../main';

const folder = scratchFolder();
const path = (...names) => join(folder, ...names);
const command = (out, ...flags) => [
  ...['sweep', '--model', path('model'), '--data', path('train.jsonl'), '--audit-data', path('audit.jsonl')],
  ...['--recipe', 'budget', '--vary', 'bits', '--steps', '3', '--attack-steps', '2', '--prompts', '8', '--seed', '1'],
  ...['--prompt-tokens', '32'],
  ...['--out', path(out), ...flags],
];

beforeAll(async () => {
  await saveModel(seeded(causalLMFromConfig(tinyConfig({ num_hidden_layers: 1 }))), path('model'));
  const random = new RandomStream({ seed: 1 });
  const lines = (count, length) =>
    Array.from({ length: count }, () => JSON.stringify({ input_ids: [...random.integers(length, 11)] })).join('\n');
  writeFileSync(path('train.jsonl'), lines(30, 24));
  writeFileSync(path('audit.jsonl'), lines(300, 240));
});

it('draws a curve on which more bits leak more, and resumes where it was stopped', async () => {
  const stop = new AbortController();
  let stderr = '';
  const write = (text) => /bits = 0\.1[^]*step 1 /.test((stderr += text)) && stop.abort();
  const flags = command('curve', '--values', '12,0.1');
  expect(await main(flags, { stdout: { write }, stderr: { write }, signal: stop.signal }), stderr).toBe(1);
  expect(stderr).toContain('Add --resume');
  expect(await runCli(flags)).toMatchObject({ code: 1, stderr: expect.stringContaining('already holds a sweep') });
  const changed = await runCli([...flags, '--resume', '--steps', '4']);
  expect(changed).toMatchObject({ code: 1, stderr: expect.stringContaining('other settings') });

  const resumed = await runCli([...flags, '--resume', '--json']);
  expect(resumed.code, resumed.stderr).toBe(0);
  expect(resumed.stderr).not.toContain('bits = 12');
  const { points } = JSON.parse(resumed.stdout);
  expect(points.map(({ value }) => value)).toEqual([0.1, 12]);
  expect(points[0].recovered.value + 0.3).toBeLessThan(points[1].recovered.value);
  const report = JSON.parse(readFileSync(path('curve', points[1].folder, 'report.json'), 'utf8'));
  expect(points[1].recovered.value).toBe(report.attacks[0].recovered);
  expect(readFileSync(path('curve/sweep.html'), 'utf8')).toMatch(/<svg[^]*bits 0\.1[^]*href="bits-12\/report\.html"/);
});

it.each([
  [['--vary', 'bats'], /no setting "bats"/],
  [['--vary', '../bits'], /not the name of a setting/],
  [['--audit-data', path('train.jsonl')], /both to train and to audit/],
  [['--audit-data', 'absent.txt'], /absent\.txt/],
  [['--resume'], /no sweep to resume/],
])('refuses %j before it trains', async (flags, message) => {
  const result = await runCli(command('refused', '--values', '1', ...flags));
  expect(result).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
  expect(existsSync(path('refused'))).toBe(false);
});
