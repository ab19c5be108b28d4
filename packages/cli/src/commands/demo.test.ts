import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { encodePrompt, loadCausalLM, loadTokenizer } from '@sg/hf-transformers';
import { evaluateTextProtocol, readRecords, trainTextTransform } from '@sg/train';
import { expect, it } from 'vitest';
import { hasReferenceData, referencePath } from '../../../../testing/reference-data';
import { runCli } from '../../../../testing/run-cli';
import { demoModelFolder } from '../demo-model';

const folder = demoModelFolder();

const lineOf = (stdout) => (label) => JSON.parse(new RegExp(`^  ${label} +(".*")$`, 'm').exec(stdout)[1]);

it('shows that the attacks read only pseudonyms, then the restored reply, the figures and the limits', async () => {
  const { code, stdout, stderr } = await runCli(['demo', '--steps', '2', '--seed', '1']);
  expect(code, stderr).toBe(0);
  const line = lineOf(stdout);
  expect(line('prompt')).toMatch(/Mia.*Denver/);
  expect(line('with pseudonyms')).not.toMatch(/Mia|Denver/);
  // Two steps hide nothing, so an honest demo shows all that was sent as read.
  for (const label of ['strongest attack', 'model alone', 'nearest tokens'])
    expect(line(label)).toBe(line('with pseudonyms'));
  expect(line('clean')).toMatch(/\w+ \w+/);
  expect(line('protected')).toContain('Lily');
  expect(line('restored')).toBe(line('protected').replaceAll('Lily', 'Mia'));
  expect(stdout).toMatch(
    /strongest attack that was run recovers (99|100)\.\d%.*\n.*model alone.*\n.*NN-FR.*\n.*a cost of -?\d/,
  );
  expect(stdout).toMatch(/keeps no secret[^]*not anonymity/);
});

it("sends a chat through the template of the user's model", async () => {
  const { code, stdout, stderr } = await runCli(['demo', '--model', folder, '--steps', '1', '--seed', '1', '--json']);
  expect(code, stderr).toBe(0);
  const { prompt, pseudonymised, sent, readings } = JSON.parse(stdout);
  expect(prompt).toContain('Okafor');
  expect(JSON.stringify([pseudonymised, readings])).not.toMatch(/Maria|Okafor|Denver/);
  expect(readings.strongestAttack.trim()).toBe(pseudonymised);
  const tokenizer = loadTokenizer(folder);
  const { inputIds } = encodePrompt(tokenizer, { messages: [{ role: 'user', content: pseudonymised }] });
  expect(sent.shape[0]).toBe(inputIds.length);
  expect(sent.shape[0]).toBeGreaterThan(tokenizer.encode(pseudonymised).length);
});

it('stops cleanly', async () => {
  const { code, stderr } = await runCli(['demo'], AbortSignal.abort());
  expect([code, stderr.split('\n').at(-2)]).toEqual([1, 'error: The demo was stopped. It leaves no files behind.']);
});

it('has a model under 5 MB, with a chat template', () => {
  expect(readdirSync(folder).reduce((bytes, name) => bytes + statSync(join(folder, name)).size, 0)).toBeLessThan(5e6);
  expect(loadTokenizer(folder).hasChatTemplate).toBe(true);
});

it.skipIf(!hasReferenceData)('has a model that predicts stories that it never saw', async () => {
  const model = await loadCausalLM(folder);
  const options = {
    tokenizer: loadTokenizer(folder),
    records: ['A short story.'],
    steps: 1,
    batchSize: 2,
    validationRecords: 0,
  };
  const { transform } = await trainTextTransform(model, options);
  const stories = readRecords(referencePath('text/tinystories-validation.txt'));
  expect((await evaluateTextProtocol(transform, model, stories, { maxRecords: 32 })).cleanAccuracy).toBeGreaterThan(
    0.3,
  );
});
