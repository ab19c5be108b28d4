import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { expectDemo } from '../../testing/installed-demo';
import { hasMpi, runRanks } from '../../testing/mpi';
import { FORMATS, program, projectOf, runIn } from './project';

it('runs sg demo', () => expectDemo(projectOf('cli')));

it("writes an audit's report from CommonJS, though its charts come from an ES module", async () => {
  const body = `
    const { auditSavedTextTransform, writeReport } = await load('@sg/audit');
    const records = require('node:fs').readFileSync('stories.txt', 'utf8').split('\\n\\n');
    const options = { quick: true, promptTokens: 4, steps: 1, beamWidth: 0, sampledTokens: 0 };
    await writeReport(await auditSavedTextTransform('my-transform', process.env.SG_MODEL, records, options), 'cjs-report');`;
  await runIn('cli', 'cjs', program('cjs', body));
  expect(readFileSync(join(projectOf('cli'), 'cjs-report', 'report.html'), 'utf8')).toContain('<svg');
});

describe.each(FORMATS)('in a .%s file', (format) => {
  it.skipIf(!hasMpi)('two processes find each other through the native MPI binding', () => {
    const file = join(projectOf('cli'), `ranks.${format}`);
    const body = `
      const mpi = await (await load('@sg/train')).connectMpi();
      console.log(mpi.rank + ' of ' + mpi.size);
      mpi.close();`;
    writeFileSync(file, program(format, body));
    const { status, stdout, stderr } = runRanks(2, file);
    expect([status, stdout.trim().split('\n').sort()], stderr).toEqual([0, ['0 of 2', '1 of 2']]);
  });

  it('training tokenizes ahead in its worker', async () => {
    const body = `
      const { trainTextTransform } = await load('@sg/train');
      const sizes = { steps: 4, batchSize: 2, contextLength: 16, shuffleTokens: 64, validationRecords: 0 };
      const records = Array.from({ length: 20 }, (_, i) => 'Tom had ' + i + ' cats.');
      let workers = 0;
      process.on('worker', () => workers++);
      await trainTextTransform(process.env.SG_MODEL, { ...sizes, records, onNotice: console.error });
      console.log(String(workers));`;
    expect(await runIn('cli', format, program(format, body))).toEqual({ stdout: '1\n', stderr: '' });
  });

  it('the proxy starts its worker, and answers through a host', async () => {
    const body = `
      await load('@sg/backend-onnx');
      const { loadCausalLM, loadTokenizer } = await load('@sg/hf-transformers');
      const { startHost, startProxy } = await load('@sg/proxy');
      const { SG_MODEL } = process.env;
      const host = await startHost({ model: await loadCausalLM(SG_MODEL), tokenizer: loadTokenizer(SG_MODEL) });
      const proxy = await startProxy({ transform: 'my-transform', upstream: host.url });
      const body = JSON.stringify({ prompt: 'Once upon a time', max_tokens: 3, temperature: 0 });
      console.log(await (await fetch(proxy.url + '/v1/completions', { method: 'POST', body })).text());
      await proxy.close();
      await host.close();`;
    const { stdout, stderr } = await runIn('cli', format, program(format, body));
    expect([JSON.parse(stdout).usage?.completion_tokens, stderr], stdout).toEqual([3, '']);
  });
});
