import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, inject, it } from 'vitest';
import { run } from '../../scripts/packaging/run';
import { root } from '../../scripts/packaging/workspace';
import { writeBrightnessTask } from '../../testing/brightness-classifier';
import { allDocBlocks } from '../../testing/doc-blocks';
import { answerChat, startFakeUpstream } from '../../testing/fake-upstream';
import { tinyPredictorFolder } from '../../testing/tiny-predictors';
import { projectOf } from './project';

const GUIDES =
  'chat pseudonyms pseudonym-detection training audit classifiers images deployment export extending input-files';
/** Blocks that need other programs, or data that a reader brings. */
const NOT_RUN = /^(npm|npx|vllm|python|docker) /m;
const PACKED = projectOf('cli');

/** Shortens what trains, and leaves a server running until the page ends. */
const SHELL = `
set -euo pipefail
servers=()
trap 'kill "\${servers[@]}" 2>/dev/null || true' EXIT
curl() { command curl --silent --fail --noproxy '*' "$@"; }
sg() {
  local command=("${PACKED}/node_modules/.bin/stained-glass" "$@")
  case "$*" in
    serve*|proxy*)
      : >"$1.log"
      "\${command[@]}" >"$1.log" 2>&1 &
      servers+=($!)
      until grep -q 'http://127' "$1.log"; do kill -0 $! || { cat "$1.log" >&2; return 1; }; sleep 0.2; done ;;
    train*select*) "\${command[@]}" ;;
    train*) "\${command[@]}" --steps 2 --batch-size 2 ;;
    sweep*) "\${command[@]}" --steps 2 --attack-steps 1 ;;
    audit*--hide*) "\${command[@]}" --answer-tokens 4 ;;
    audit*) "\${command[@]}" --steps 1 --repeats 1 ;;
    *) "\${command[@]}" ;;
  esac
}
`;

function freePort() {
  return new Promise((resolve) => {
    const server = createServer().listen(0, '127.0.0.1', () => {
      const { port } = server.address();
      server.close(() => resolve(String(port)));
    });
  });
}

/** A folder with every file that the guides name, and small stand-ins for their published models. */
async function prepare(page) {
  const folder = join(PACKED, `guide-${page}`);
  const at = (name) => join(folder, name);
  mkdirSync(at('node_modules'), { recursive: true });
  symlinkSync(join(root, 'node_modules/openai'), at('node_modules/openai'));
  const texts = Array.from(
    { length: 24 },
    (_, i) => `Lily said the film was ${'very '.repeat(i >> 1)}${i % 2 ? 'good' : 'bad'}.`,
  );
  const lines = texts.map((text) => `${JSON.stringify({ text })}\n`).join('');
  const table = `text\n${texts.join('\n')}\n`;
  for (const name of ['prompts.jsonl', 'other.jsonl', 'replies.jsonl']) writeFileSync(at(name), lines);
  for (const name of ['tickets.csv', 'train.tsv', 'test.tsv', 'notes.txt']) writeFileSync(at(name), table);
  cpSync(inject('demoModel'), at('my-model'), { recursive: true });
  cpSync(join(PACKED, 'my-transform'), at('my-transform'), { recursive: true });
  const { data } = await writeBrightnessTask(folder);
  cpSync(data, at('other-images'), { recursive: true });
  if (page === 'classifiers') cpSync(await tinyPredictorFolder('classifier'), at('classifier'), { recursive: true });
  return folder;
}

it.each(GUIDES.split(' '))('the commands and programs of docs/%s.md run', async (page) => {
  const cwd = await prepare(page);
  const host = await startFakeUpstream();
  host.answer = (response, request) => answerChat(response, request, [{ content: 'Done.' }]);
  const [hostPort, proxyPort] = [await freePort(), await freePort()];
  const localised = (code) =>
    code
      .replace(/hf:\S*SmolLM2[\w-]*/g, 'my-model')
      .replace(/hf:\S*sst-2[\w-]*/g, 'classifier')
      .replace(/hf:microsoft\/resnet-50/g, 'model.json')
      .replace(/ --minutes \d+/g, '')
      .replace('--upstream HOST_URL', `--upstream ${host.url} --port 8080`)
      .replaceAll('8000', hostPort)
      .replaceAll('8080', proxyPort);
  const steps = allDocBlocks(`docs/${page}.md`).flatMap(({ language, code }, index) => {
    if (language === 'sh' && !NOT_RUN.test(code)) return [localised(code)];
    if (language !== 'js') return [];
    writeFileSync(join(cwd, `${index}.mjs`), localised(code));
    return [`node ${index}.mjs\n`];
  });
  expect(steps).not.toEqual([]);
  expect(existsSync(join(PACKED, 'node_modules/.bin/sg'))).toBe(true);
  const { stdout } = await run('bash', ['-c', SHELL + steps.join('')], { cwd }).finally(host.close);
  expect(stdout).not.toMatch(/\bNaN\b|\bundefined\b/);
});
