// Measures what pseudonyms hide, and how fast. Usage: npm run bench:pseudonyms -- [recall] [peers] [speed]
// Presidio runs if SG_PRESIDIO_PYTHON names a Python that has presidio-analyzer and en_core_web_lg.
import { execFileSync } from 'node:child_process';
import { RandomStream } from '@sg/foundation';
import { findSpans, hide, type Detector } from '@sg/pseudonyms';
import { benchPath } from '../runner';
import {
  readMarked,
  readUner,
  readUnlabelled,
  readWnut,
  score,
  type LabelledText,
  type Stretch,
} from './detection-data';
import { hostileTexts } from './detection-hostile';

const PARTS = ['recall', 'peers', 'speed'];
const SAMPLE_SIZE = 500;

const parts = process.argv.length > 2 ? process.argv.slice(2) : PARTS;
if (!parts.every((part) => PARTS.includes(part))) throw new Error(`Choose from ${PARTS.join(', ')}.`);

const sets: Record<string, LabelledText[]> = {
  'WNUT 17': readWnut('test'),
  'UNER EWT': readUner('test'),
  Legal: readMarked('legal-held-out'),
  Chats: readMarked('chat-held-out'),
};

async function cpuSeconds(work: () => Promise<unknown>): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/** Each text is a conversation of its own, so that none helps with another. */
async function hideEach(texts: readonly LabelledText[], detectors: Detector[] = []): Promise<Stretch[][]> {
  const hidden: Stretch[][] = [];
  for (const { text } of texts) hidden.push((await hide(text, { seed: 0, detectors })).hidden);
  return hidden;
}

function percentages(texts: readonly LabelledText[], hidden: Stretch[][]): string {
  const groups = Object.entries(score(texts, hidden)).sort(([a], [b]) => a.localeCompare(b));
  return groups
    .map(([group, tally]) => `${group} ${((100 * tally.hidden) / tally.total).toFixed(1)}% of ${tally.total}`)
    .join(', ');
}

function sample(texts: readonly LabelledText[]): LabelledText[] {
  const keys = new RandomStream({ seed: 0 }).integers(texts.length, 2 ** 30);
  return Array.from(texts.keys())
    .sort((a, b) => keys[a] - keys[b])
    .slice(0, SAMPLE_SIZE)
    .map((index) => texts[index]);
}

async function measureRecall(): Promise<void> {
  const tuned = {
    'WNUT 17, dev': readWnut('dev'),
    'UNER EWT, dev': readUner('dev'),
    'Legal, dev': readMarked('legal-dev'),
    'Chats, dev': readMarked('chat-dev'),
  };
  for (const [name, texts] of Object.entries({ ...sets, ...tuned, ...readUnlabelled() })) {
    console.log(`${name}: ${percentages(texts, await hideEach(texts))}`);
  }
}

async function measurePeers(): Promise<void> {
  const samples = Object.entries(sets).map(([name, texts]) => ({ name, texts: sample(texts) }));
  const all = samples.flatMap(({ texts }) => texts);
  function report(system: string, hidden: Stretch[][], seconds: number): void {
    const characters = all.reduce((sum, { text }) => sum + text.length, 0);
    console.log(`${system}: ${((seconds * 1e6) / characters).toFixed(1)} ms of CPU for 1,000 characters`);
    for (const { name, texts } of samples)
      console.log(`  ${name}: ${percentages(texts, hidden.splice(0, texts.length))}`);
  }
  async function measure(system: string, detectors: Detector[]): Promise<void> {
    let hidden: Stretch[][] = [];
    await hideEach(all.slice(0, 5), detectors);
    const seconds = await cpuSeconds(async () => (hidden = await hideEach(all, detectors)));
    report(system, hidden, seconds);
  }

  await measure('Defaults', []);
  const python = process.env.SG_PRESIDIO_PYTHON;
  if (python) {
    const input = JSON.stringify(all.map(({ text }) => text));
    const output = execFileSync(python, [benchPath('pseudonyms/detection-presidio.py')], {
      input,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    const { hidden, seconds } = JSON.parse(output);
    report('Presidio', hidden, seconds);
  } else console.log('Presidio: left out, because SG_PRESIDIO_PYTHON is not set');
  const [{ loadEntityDetector }] = await Promise.all([import('@sg/hf-transformers'), import('@sg/backend-onnx')]);
  const detector = await loadEntityDetector('hf:dslim/bert-base-NER');
  await measure('With dslim/bert-base-NER', [detector]);
  await detector.dispose();
}

async function measureSpeed(): Promise<void> {
  const passages = readUnlabelled()['SQuAD passages'];
  const prose = passages.map(({ text }) => text).join('\n');
  const ofLength = (length: number): string => prose.repeat(Math.ceil(length / prose.length)).slice(0, length);
  console.log(`First call: ${(await cpuSeconds(() => hide('Ask Ada Okafor on 3 May.'))).toFixed(2)} s of CPU`);
  for (const megabytes of [1, 10]) {
    const text = ofLength(megabytes * 1e6);
    const finding = await cpuSeconds(() => findSpans([text]));
    const hiding = await cpuSeconds(() => hide(text));
    console.log(`${megabytes} MB: findSpans ${finding.toFixed(2)} s, hide ${hiding.toFixed(2)} s`);
  }
  const chat = readMarked('chat-held-out')
    .map(({ text }) => text)
    .join('\n')
    .slice(0, 2000);
  const thousand = await cpuSeconds(async () => {
    for (let i = 0; i < 1000; i++) await findSpans([chat]);
  });
  console.log(`A chat of 2,000 characters: findSpans ${thousand.toFixed(2)} ms`);

  const times: [string, number][] = [];
  for (const [unit, text] of hostileTexts(1e6)) times.push([unit, await cpuSeconds(() => findSpans([text]))]);
  const slowest = times.sort((a, b) => b[1] - a[1]).slice(0, 5);
  console.log(`The slowest of ${times.length} hostile texts of 1 MB:`);
  for (const [unit, seconds] of slowest)
    console.log(`  ${JSON.stringify(unit)} repeated: findSpans ${seconds.toFixed(2)} s`);
}

if (parts.includes('speed')) await measureSpeed();
if (parts.includes('recall')) await measureRecall();
if (parts.includes('peers')) await measurePeers();
