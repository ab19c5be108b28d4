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
  const transform = toyTransform(model);
  await transform.save(path('transform'));
  for (const [name, text] of Object.entries(transform.tokenizer.files)) writeFileSync(path('model', name), text);
  writeFileSync(path('data.txt'), Array.from({ length: 24 }, (_, i) => `<b>Zq${i} tells a long tale`).join('\n\n'));
  writeFileSync(path('more.txt'), 'Some other words. '.repeat(4000));
});

it('writes a report whose samples reach neither the terminal nor, if asked, any file', async () => {
  const shown = await runCli(text('shown'));
  expect(shown.code, shown.stderr).toBe(0);
  expect(shown.stdout).toMatch(
    /^The host recovers [^]*A host that has .*: [A-Z ]+ \(.*\)\n {2}It recovers \d+\.\d%[^]*only 12 tokens[^]*--no-samples/,
  );
  expect(shown.stdout + shown.stderr).not.toContain('Zq');
  const { samples, answerSamples, ...report } = JSON.parse(files('shown')[0]);
  expect(answerSamples[0].prompt).toContain('Zq0');
  expect(samples[0].original.join('')).toContain('<b>Zq0');
  expect(files('shown')[1]).toContain('&#60;b&#62;Zq0');
  expect(report).toMatchObject({ kind: 'text', utility: { clean: expect.any(Number), protected: expect.any(Number) } });
  const percent = (share) => `${(100 * share).toFixed(1)}%`;
  expect(shown.stdout).toContain(`centred ${percent(report.lookups.centred)}`);
  expect(shown.stdout).toContain(`TTR-100 is ${percent(report.ranks.l2.ttr[100])} by L2`);
  expect(shown.stdout).toContain(
    `lost: ${(100 * (report.utility.clean - report.utility.protected)).toFixed(1)} points`,
  );
  expect(files('shown')[1]).toMatch(
    /Recipe of the transform: not recorded\. Audited on \d{4}-\d\d-\d\d \(UTC\) by version \d.*steps 2/,
  );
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
  [['--pictures', '4'], 2, /--pictures is for images/],
  [['--keep', 'terms.txt'], 2, /Add --hide/],
  [['--unprotected'], 2, /cannot be used with/],
  [['--fail-above', '5'], 2, /such as 5%/],
  [['--attribute', 'topic'], 1, /no attributes in a column or field named "topic"/],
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

it('audits pseudonyms alone on labelled records, and fails a pipeline above the limit', async () => {
  const rows = Array.from({ length: 16 }, (_, i) => {
    const spans = [
      { text: `zq${i}x@mail.example`, kind: 'email' },
      { text: 'basket', kind: 'code word' },
    ];
    return JSON.stringify({ text: `Write to ${spans[0].text} about the basket.`, spans });
  });
  writeFileSync(path('labelled.jsonl'), rows.join('\n'));
  writeFileSync(path('always.txt'), 'basket\n');
  const run = (...flags) =>
    runCli([
      'audit',
      '--model',
      path('model'),
      '--data',
      path('labelled.jsonl'),
      '--out',
      path('hidden'),
      '--overwrite',
      '--answers',
      '0',
      ...flags,
    ]);
  expect(await run()).toMatchObject({ code: 2, stderr: expect.stringContaining('say what to audit') });
  expect(await run('--hide', '--beam-width', '2')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('there is none'),
  });

  const failed = await run('--hide', '--fail-above', '10%', '--json', '--seed', '1');
  expect(failed).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/8 of 16 labelled.*above the limit of 10\.0%/),
  });
  expect(failed.stdout + failed.stderr).not.toMatch(/basket|zq\d/);
  expect(JSON.parse(files('hidden')[0]).stayed).toEqual([{ value: 'basket', kind: 'code word', source: 'labelled' }]);
  const passed = await run('--hide', '--always', path('always.txt'), '--fail-above', '0', '--seed', '1');
  expect(passed).toMatchObject({ code: 0, stdout: expect.stringContaining('email 0 of 8, code word 0 of 8') });
  expect((await run('--unprotected', '--no-samples')).stdout).toContain('16 of 16 labelled');
  expect(files('hidden').join()).not.toMatch(/basket|zq\d/);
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
