// Trains the default recipe for ten steps in front of a random BF16 checkpoint of a real config. Then it removes the
// model, and protects a prompt. Usage:
//   npm run bench:full-size -- CONFIG_FOLDER [SETTINGS_AS_JSON]
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { readModelConfig } from '@sg/hf-transformers';
import { trainTextTransform } from '@sg/train';
import { processCost } from './process-cost';
import { measureSg, runScript, temporaryFolder, writeRandomRecords } from './scripts';

const [config, settings = '{}'] = process.argv.slice(2);
if (!config) throw new Error('Give a folder with a config.json.');
const folder = temporaryFolder();
const [model, out] = [join(folder, 'model'), join(folder, 'transform')];
const vocabulary = Number(readModelConfig(config).vocab_size);
const records = (records: number, tokens: number): string =>
  writeRandomRecords(join(folder, 'records.jsonl'), { records, tokens, vocabulary });

runScript('random-model.ts', [config, model]);
const clock: { seconds: number; cpuSeconds: number }[] = [];
const { memory, measures } = await trainTextTransform(model, {
  data: records(80, 512),
  out,
  steps: 10,
  validationRecords: 2,
  validations: 1,
  checkpointSeconds: 3600,
  onNotice: console.error,
  onProgress({ seconds }) {
    const { user, system } = process.cpuUsage();
    clock.push({ seconds, cpuSeconds: (user + system) / 1e6 });
  },
  ...JSON.parse(settings),
});
const training = {
  secondsPerStep: (clock[8].seconds - clock[0].seconds) / 8,
  cpuSecondsPerStep: (clock[8].cpuSeconds - clock[0].cpuSeconds) / 8,
  measuredRecords: measures?.records,
  recompute: memory.recompute,
  estimatedMb: Math.round(memory.estimatedBytes / 1e6),
  peakMb: processCost().peakMb,
};
console.error(`Trained: ${JSON.stringify(training)}`);

rmSync(model, { recursive: true });
const protecting = measureSg(
  'protect',
  '--transform',
  out,
  '--input',
  records(1, 512),
  '--out',
  join(folder, 'sent.safetensors'),
);
console.log(JSON.stringify({ training, protecting }, null, 2));
