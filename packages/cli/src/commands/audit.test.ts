import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { saveModel } from '@sg/hf-transformers';
import { beforeAll, expect, it } from 'vitest';
import { writeBrightnessTask } from '../../../../testing/brightness-classifier';
import { runCli } from '../../../../testing/run-cli';
import { scratchFolder } from '../../../../testing/scratch';
import { toyModel, toyTransform } from '../../../../testing/toy-deployment';

const folder = scratchFolder();
const path = (...names) => join(folder, ...names);
const cheap = ['--quick', '--steps', '2', '--beam-width', '0', '--prompt-tokens', '12', '--seed', '1'];
const text = (out, ...flags) => [
  ...['audit', '--transform', path('transform'), '--model', path('model'), '--data', path('data.txt')],
  ...['--attacker-data', path('more.txt'), '--out', path(out), ...cheap, ...flags],
];
const files = (out) => ['json', 'html'].map((ending) => readFileSync(path(out, `report.${ending}`), 'utf8'));

beforeAll(async () => {
  const model = toyModel();
  await saveModel(model, path('model'));
  await toyTransform(model).save(path('transform'));
  writeFileSync(path('data.txt'), Array.from({ length: 24 }, (_, i) => `<b>Zq${i} tells a long tale`).join('\n\n'));
  writeFileSync(path('more.txt'), 'Some other words. '.repeat(4000));
});

it('writes a report whose samples reach neither the terminal nor, if asked, any file', async () => {
  const shown = await runCli(text('shown'));
  expect(shown.code, shown.stderr).toBe(0);
  expect(shown.stdout).toMatch(/^A host that has .*: [A-Z ]+ \(.*\)\n {2}It recovers \d+\.\d%[^]*--no-samples/);
  expect(shown.stdout + shown.stderr).not.toContain('Zq');
  const { samples, ...report } = JSON.parse(files('shown')[0]);
  expect(samples[0].original.join('')).toContain('<b>Zq0');
  expect(files('shown')[1]).toContain('&#60;b&#62;Zq0');
  expect(report).toMatchObject({ kind: 'text', utility: { clean: expect.any(Number), protected: expect.any(Number) } });
  const percent = (share) => `${(100 * share).toFixed(1)}%`;
  expect(shown.stdout).toContain(`centred ${percent(report.lookups.centred)}`);
  expect(shown.stdout).toContain(`TTR-100 is ${percent(report.ranks.l2.ttr[100])} by L2`);
  expect(shown.stdout).toContain(
    `lost: ${(100 * (report.utility.clean - report.utility.protected)).toFixed(1)} points`,
  );
  expect(files('shown')[1]).toMatch(/Recipe: not recorded\. Audited on \d{4}-\d\d-\d\d \(UTC\) by sg \d/);
  const shares = report.attacks.map(({ recovered }) => recovered);
  expect(shares).toEqual(shares.toSorted((a, b) => b - a));

  expect(await runCli(text('shown'))).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: .*--overwrite/),
  });
  const hidden = await runCli(text('shown', '--overwrite', '--no-samples', '--json'));
  expect(JSON.parse(files('shown')[0])).toEqual(report);
  expect(JSON.parse(hidden.stdout)).toEqual(report);
  expect(files('shown')[1]).not.toContain('Zq');
});

it.each([
  [['--pictures', '4'], 2, /--pictures is for pictures/],
  [['--repeats', '0'], 2, /whole number above 0/],
  [['--prompts', '1'], 1, /"prompts" is 1/],
  [['--attacker-data', 'absent.txt'], 1, /absent\.txt/],
  [['--transform', folder], 1, /has no transform\.json/],
])('refuses %j, and writes nothing', async (flags, code, message) => {
  const result = await runCli(text('refused', ...flags));
  expect(result).toMatchObject({ code, stderr: expect.stringMatching(message) });
  expect(result.stderr).not.toMatch(/\n +at /);
  expect(existsSync(path('refused'))).toBe(false);
});

it('stops at Ctrl-C', async () => {
  const { code, stderr } = await runCli(text('stopped'), AbortSignal.abort());
  expect([code, stderr]).toEqual([1, 'error: The audit was stopped, and no report was written.\n']);
});

it('audits an image transform', async () => {
  const { model, data } = await writeBrightnessTask(scratchFolder());
  const inputs = ['--model', model, '--data', data];
  expect((await runCli(['train', 'image', ...inputs, '--out', path('cloak'), '--steps', '2'])).code).toBe(0);
  const command = ['audit', '--transform', path('cloak'), ...inputs, '--out', path('pictures'), '--steps', '2'];
  expect(await runCli([...command, '--quick'])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/is for text/),
  });
  const { code, stdout, stderr } = await runCli([...command, '--repeats', '1']);
  expect(code, stderr).toBe(0);
  expect(stdout).toContain('MS-SSIM');
  expect(files('pictures')[1]).toContain('data:image/png;base64,');
});
