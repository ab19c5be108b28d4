import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, it } from 'vitest';
import { run } from '../../scripts/packaging/run';
import { root } from '../../scripts/packaging/workspace';
import { projectOf, runIn } from './project';

/** Runs a copy of an example in the project that has every package, and gives what it printed. */
async function runExample(name: string, ...args: string[]): Promise<string> {
  const cwd = join(projectOf('cli'), name);
  cpSync(join(root, 'examples', name), cwd, { recursive: true });
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  const { stdout } = await run(process.execPath, ['main.js', ...args], { cwd, env: { SG_MODEL: inject('demoModel') } });
  expect(stdout).not.toMatch(/\b(NaN|undefined)\b/);
  return stdout;
}

function expectFallingLoss(printed: string): void {
  const losses = [...printed.matchAll(/loss (-?[\d.]+)/g)].map(([, loss]) => Number(loss));
  expect(losses.at(-1)).toBeLessThan(losses[0]);
}

const HUB_PROBE = `
import { fetchModelConfig } from '@sg/hf-transformers';
await fetchModelConfig('hf:distilbert/distilgpt2', { cacheDir: 'probe-cache', signal: AbortSignal.timeout(20_000) });`;

it('has a test for every example', () => {
  // The browser's is tests/browser-example.test.ts.
  const tested = ['README.md', 'browser', 'own-attack', 'own-noise-layer', 'wrap-train-generate'];
  expect(readdirSync(join(root, 'examples')).sort()).toEqual(tested);
});

it("trains, saves and loads a user's own noise layer", async () => {
  const printed = await runExample('own-noise-layer');
  expectFallingLoss(printed);
  expect(printed).toMatch(/Loaded a LowRankCloak, which sent \d+ embeddings/);
});

it("reports a user's own attack", async () => {
  expect(await runExample('own-attack')).toMatch(/, ours: [\d.]+% of the tokens/);
});

it('wraps a published model, trains, generates and reconstructs', async ({ skip }) => {
  if (process.env.CI !== 'true') {
    await runIn('cli', 'mjs', HUB_PROBE).catch(() => {
      console.warn('The Hugging Face Hub cannot be reached. The example on a published model is skipped.');
      skip();
    });
  }
  const printed = await runExample('wrap-train-generate', '5');
  expectFallingLoss(printed);
  expect(printed).toMatch(/Continuation: ".+"\nNearest tokens: ".+" \(\d+% changed\)/);
});
