import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SelectClient } from '@sg/client';
import { fromFolder } from '@sg/client/node';
import { RandomStream } from '@sg/foundation';
import fc from 'fast-check';
import OpenAI from 'openai';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { docBlocks } from '../../../../testing/doc-blocks';
import { sendJson, startFakeUpstream } from '../../../../testing/fake-upstream';
import { listenCli } from '../../../../testing/listen-cli';
import { hasMpi, runRanks } from '../../../../testing/mpi';
import { maxDifference } from '../../../../testing/numeric';
import { hasPython, runPython } from '../../../../testing/python';
import { runCli } from '../../../../testing/run-cli';
import { scratchFolder } from '../../../../testing/scratch';
import { tinyPredictorFolder } from '../../../../testing/tiny-predictors';

const folder = scratchFolder();
const at = (...names) => join(folder, ...names);
const WORDS = 'the a film plot was is and not very good great fun bad dull'.split(' ');
const random = new RandomStream({ seed: 1 });
const texts = Array.from({ length: 240 }, () =>
  Array.from(random.integers(7, WORDS.length), (word) => WORDS[word]).join(' '),
);
const data = at('texts.tsv');
writeFileSync(data, `sentence\n${texts.map((text, row) => (row % 5 ? text : `${text} , Ada Funke`)).join('\n')}\n`);
const models = {
  classifier: await tinyPredictorFolder('classifier', { max_position_embeddings: 128 }),
  embedder: await tinyPredictorFolder('embedder'),
};

async function sg(...args) {
  const { code, stdout, stderr } = await runCli([...args, '--json']);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}
const training = (kind, out, ...flags) => [
  'train',
  'text',
  '--model',
  models[kind],
  '--data',
  data,
  '--seed',
  '1',
  '--out',
  at(out),
  ...flags,
];
const valuesOf = ({ results: [first] }) => first.scores ?? first.embedding;
const post = (url, body) =>
  fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) });

describe.each(['classifier', 'embedder'])('a %s with the reference recipe', (kind) => {
  const [model, transform] = [models[kind], at(kind)];
  let trained;
  beforeAll(async () => void (trained = await sg(...training(kind, kind, '--steps', '4'))));

  it('trains without labels, and measures agreement', () => {
    expect(trained.predictorMeasures ?? trained.measures).toMatchObject({
      agreementKind: kind === 'classifier' ? 'label' : 'cosine',
    });
  });

  it.skipIf(!hasPython)("predicts as the guide's Python host does", async () => {
    const sent = join(scratchFolder(), 'sent.safetensors');
    await sg('protect', '--transform', transform, '--text', 'the film was good', '--hide', '--out', sent);
    const host = docBlocks('docs/classifiers.md', 'python')[Number(kind === 'embedder')];
    const theirs = runPython(
      `import os\nMODEL = given[0]\nos.chdir(os.path.dirname(given[1]))\n${host}\nresult = ${kind === 'embedder' ? 'vector' : 'scores'}.tolist()`,
      [model, sent],
    );
    expect(maxDifference(valuesOf(await sg('predict', '--model', model, '--embeddings', sent)), theirs)).toBeLessThan(
      1e-5,
    );
  });

  it('answers through the proxy and the host, which gets no text', async () => {
    const [host, spy] = [await listenCli(['serve', '--model', model]), await startFakeUpstream()];
    onTestFinished(spy.close);
    const seen = [];
    spy.answer = async (response, { path, body }) => {
      seen.push(body);
      sendJson(response, await (await post(new URL(path, host), JSON.parse(body))).json());
    };
    const baseURL = await listenCli(['proxy', '--transform', transform, '--upstream', spy.url]);
    const request = { model: 'any', input: ['funke is dull', 'a great plot'] };
    const answer =
      kind === 'embedder'
        ? await new OpenAI({ baseURL, apiKey: 'none' }).embeddings.create(request)
        : await (await post(`${baseURL}/classify`, request)).json();
    const plain = valuesOf(await sg('predict', '--model', model, '--text', 'a great plot'));
    expect(answer.data.map(({ embedding, probs }) => (embedding ?? probs).length)).toEqual([
      plain.length,
      plain.length,
    ]);
    expect(seen.at(-1)).toContain('prompt_embeds');
    expect(seen.join()).not.toMatch(/funke is|great plot/);
  });

  it('is audited on its task, beside a model that needs no host', async () => {
    const flags = ['--quick', '--prompts', '24', '--steps', '2', '--out', at(`${kind}-report`)];
    const { task } = await sg('audit', '--transform', transform, '--model', model, '--data', data, ...flags);
    expect(task.scores).toHaveLength(kind === 'embedder' ? 2 : 1);
    for (const { clean } of task.scores) expect(clean.value).toBeCloseTo(1, 5);
    expect(readFileSync(at(`${kind}-report`, 'report.html'), 'utf8')).toMatch(/with no host/);
  });
});

describe('the select recipe', () => {
  const [model, transform] = [models.classifier, at('select')];
  let trained, listed;
  beforeAll(async () => {
    trained = await sg(...training('classifier', 'select', '--recipe', 'select'));
    listed = readFileSync(join(transform, 'words.txt'), 'utf8')
      .split('\n')
      .filter((line) => /^[^#]/.test(line));
  });

  it('lists no name, and lets more pass when it is told to', async () => {
    expect(listed.join()).not.toMatch(/ada|funke/i);
    expect(trained.measures.bitsShare).toBeLessThan(0.58);
    const wider = await sg(...training('classifier', 'wider', '--recipe', 'select', '--bits-share', '0.8'));
    expect(wider.measures.bitsShare).toBeGreaterThan(0.6);
  });

  it('sends the same request whatever the words off the list are', async () => {
    const host = await startFakeUpstream();
    onTestFinished(host.close);
    const seen = [];
    host.answer = (response, { body }) => {
      seen.push(body);
      sendJson(response, { data: [{ probs: [1, 0] }] });
    };
    const proxy = await listenCli([
      'proxy',
      '--transform',
      transform,
      '--upstream',
      host.url,
      '--upstream-kind',
      'openai',
    ]);
    const kept = WORDS.filter((word) => listed.includes(word));
    const others = [
      ...WORDS.filter((word) => !listed.includes(word)),
      'Funke',
      `${kept[0]}ness`,
      '4111',
      'Zoë',
      '秘密',
    ];
    const words = fc.array(fc.tuple(fc.constantFrom(...kept), fc.array(fc.constantFrom(...others))), { minLength: 1 });
    const property = fc.asyncProperty(words, async (parts) => {
      const bare = parts.map(([word]) => word).join(' ');
      for (const input of [bare, parts.flat(2).join(' ')])
        expect((await post(`${proxy}/classify`, { model: 'm', input })).status).toBe(200);
      expect(seen.at(-1)).toBe(seen.at(-2));
      expect(JSON.parse(seen.at(-1)).input).toEqual([bare]);
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it('gives the same as text, as embeddings and from an export', async () => {
    const text = `Ada ${WORDS.join(' ')}`;
    const [{ text: sent }] = (await sg('protect', '--transform', transform, '--text', text)).results;
    expect(sent).toBe(WORDS.filter((word) => listed.includes(word)).join(' '));
    await sg('protect', '--transform', transform, '--text', text, '--out', at('select.safetensors'));
    const [asText, asRows] = [
      await sg('predict', '--model', model, '--text', sent),
      await sg('predict', '--model', model, '--embeddings', at('select.safetensors')),
    ];
    expect(maxDifference(valuesOf(asText), valuesOf(asRows))).toBeLessThan(1e-6);
    await sg('export', '--transform', transform, '--out', at('export'));
    expect((await SelectClient.load(fromFolder(at('export')))).protect(text)).toBe(sent);
  });

  it('leaks no name in the audit', async () => {
    const spans = [{ text: 'Ada Funke', kind: 'person' }];
    writeFileSync(
      at('named.jsonl'),
      texts.map((text) => `${JSON.stringify({ text: `Ada Funke ${text}`, spans })}\n`).join(''),
    );
    const report = await sg(
      'audit',
      '--transform',
      transform,
      '--model',
      model,
      '--data',
      at('named.jsonl'),
      '--seed',
      '1',
      '--out',
      at('report'),
    );
    expect(report.identifiers.count).toBeGreaterThan(0);
    expect(report.identifiers.recovered).toBe(0);
    expect(report.wordsSent.value).toBeGreaterThan(0.2);
  });

  it.skipIf(!hasMpi).each([
    ['select', '--recipe', 'select'],
    ['reference', '--steps', '2'],
  ])('two ranks train %s', (name, ...flags) => {
    const { status, stderr } = runRanks(
      2,
      'testing/sg-from-source.ts',
      training('classifier', `${name}-ranks`, ...flags),
    );
    expect(status, stderr).toBe(0);
    expect(existsSync(at(`${name}-ranks`, 'transform.json'))).toBe(true);
  });
});

it.each([
  [[], /give one of --text/],
  [['--images', folder], /no image classifier/],
  [['--text', 'good '.repeat(3000)], /more than the model's \d+ tokens.*--truncate/],
  [['--text', 'good', '--mean', '1'], /--mean is for --images/],
])('sg predict refuses case %#', async (flags, message) => {
  const { code, stderr } = await runCli(['predict', '--model', models.classifier, ...flags]);
  expect(stderr).toMatch(message);
  expect(code).not.toBe(0);
});
