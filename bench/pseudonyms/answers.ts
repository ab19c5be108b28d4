// What pseudonyms cost published models: npm run bench:answers -- squad|sst2|copy [--count N] [--tune] [--styles A,B].
// It needs Python with transformers at SG_PYTHON. --cache FILE keeps the models' outputs between runs.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { hide, restore, type PseudonymStyle } from '@sg/pseudonyms';
import { referencePath } from '../../testing/reference-data';
import { COPYING_PROMPTS } from './answers-prompts';

interface Example {
  /** One conversation. */
  texts: string[];
  /** The points that a restored output earns, and how many it could. */
  score(output: string): number;
  weight: number;
}

interface Task {
  run: [task: string, model: string];
  examples(): Example[];
  /** The model's inputs, from the conversation. */
  inputs?(texts: string[]): string[];
}

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    count: { type: 'string', default: 'Infinity' },
    tune: { type: 'boolean' },
    styles: { type: 'string', default: 'natural,placeholder' },
    cache: { type: 'string' },
    verbose: { type: 'boolean' },
  },
});

const digest = (value: unknown): string => createHash('sha256').update(JSON.stringify(value)).digest('hex');
const linesOf = (path: string): string[] => readFileSync(referencePath(path), 'utf8').trim().split('\n');
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** The F1 of SQuAD's own evaluation script. */
function f1(predicted: string, gold: string): number {
  const [ours, theirs] = [predicted, gold].map((text) =>
    text
      .toLowerCase()
      .replace(/[!-/:-@[-`{-~]/g, '')
      .split(/\s+/)
      .filter((word) => !['', 'a', 'an', 'the'].includes(word)),
  );
  const unmatched = [...theirs];
  const shared = ours.filter((word) => unmatched.includes(word) && unmatched.splice(unmatched.indexOf(word), 1)).length;
  return shared === 0 ? 0 : (2 * shared) / (ours.length + theirs.length);
}

function squad(): Example[] {
  type Paragraph = { context: string; qas: { question: string; answers: { text: string }[] }[] };
  const questions = linesOf('tasks/squad/dev_answerable.jsonl').flatMap((line) => {
    const { context, qas } = JSON.parse(line) as Paragraph;
    return qas.map(({ question, answers }) => ({
      order: digest(question),
      texts: [context, question],
      score: (output: string) => Math.max(...answers.map(({ text }) => f1(output, text))),
      weight: 1,
    }));
  });
  // In the order of their hashes, the first 300 questions and the last 1,000 are for tuning. The reported ones lie between.
  questions.sort((a, b) => (a.order < b.order ? -1 : 1));
  const chosen = flags.tune ? [...questions.slice(0, 300), ...questions.slice(-1000)] : questions.slice(300, -1000);
  return chosen.slice(0, Number(flags.count));
}

const TASKS: Record<string, Task> = {
  squad: {
    run: ['answer', 'distilbert/distilbert-base-cased-distilled-squad'],
    examples: squad,
    inputs: ([context, question]) => [question, context],
  },
  sst2: {
    run: ['classify', 'distilbert/distilbert-base-uncased-finetuned-sst-2-english'],
    examples: () =>
      linesOf('tasks/sst2/dev.tsv')
        .slice(1)
        .map((line) => line.split('\t'))
        .map(([label, text]) => ({ texts: [text], score: (output) => Number(output === label.trim()), weight: 1 })),
  },
  copy: {
    run: ['chat', 'HuggingFaceTB/SmolLM2-360M-Instruct'],
    examples: () =>
      COPYING_PROMPTS.map(({ prompt, values }) => ({
        texts: [prompt],
        score: (output) => values.filter((value) => output.includes(value)).length,
        weight: values.length,
      })),
  },
};

const cached = flags.cache && existsSync(flags.cache) ? readFileSync(flags.cache, 'utf8').trim().split('\n') : [];
const outputs = new Map(cached.map((line) => JSON.parse(line) as [string, string]));
const keyOf = ({ run }: Task, texts: string[]): string => digest([run, texts]);

/** Puts the model's output for each conversation into `outputs`. */
async function runModel(task: Task, conversations: string[][]): Promise<void> {
  const byKey = new Map(conversations.map((texts) => [keyOf(task, texts), texts]));
  const missing = [...byKey].filter(([key]) => !outputs.has(key));
  if (missing.length === 0) return;
  // Sentences of like length need little padding.
  if (task.run[0] === 'classify') missing.sort((a, b) => a[1][0].length - b[1][0].length);
  const script = fileURLToPath(new URL('answers-models.py', import.meta.url));
  const python = spawn(process.env.SG_PYTHON ?? 'python3', [script, ...task.run], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const closed = once(python, 'close');
  python.stdin.end(JSON.stringify(missing.map(([, texts]) => task.inputs?.(texts) ?? texts)));
  let next = 0;
  for await (const line of createInterface(python.stdout)) {
    const entry: [string, string] = [missing[next++][0], JSON.parse(line)];
    outputs.set(...entry);
    if (flags.cache) appendFileSync(flags.cache, `${JSON.stringify(entry)}\n`);
  }
  await closed;
  if (next < missing.length) throw new Error(`Python gave ${next} of ${missing.length} outputs.`);
}

const task = TASKS[positionals[0]];
if (!task) throw new Error(`Name a task: ${Object.keys(TASKS).join(', ')}.`);
const examples = task.examples();
const total = sum(examples.map(({ weight }) => weight));
const percent = (points: number): string => ((100 * points) / total).toFixed(1);

const runs = [];
for (const style of flags.styles.split(',').filter(Boolean) as PseudonymStyle[]) {
  runs.push({ style, hidden: await Promise.all(examples.map(({ texts }, seed) => hide(texts, { style, seed }))) });
}
await runModel(
  task,
  [examples, ...runs.map(({ hidden }) => hidden)].flat().map(({ texts }) => texts),
);
const outputOf = ({ texts }: { texts: string[] }): string => outputs.get(keyOf(task, texts))!;

const cleanOutputs = examples.map(outputOf);
const clean = cleanOutputs.map((output, i) => examples[i].score(output));
console.log(
  `${positionals[0]}, ${examples.length} examples\nclean: ${percent(sum(clean))} (${sum(clean).toFixed(1)} of ${total})`,
);

for (const { style, hidden } of runs) {
  const replies = hidden.map(outputOf);
  const restored = replies.map((reply, i) => restore(reply, hidden[i].mapping));
  const scores = restored.map((output, i) => examples[i].score(output));
  const changes = scores.map((score, i) => score - clean[i]);
  const mean = sum(changes) / changes.length;
  const margin = 1.96 * Math.sqrt(sum(changes.map((change) => (change - mean) ** 2)));
  const touched = hidden.filter(({ mapping }) => mapping.entries.length > 0).length;
  console.log(
    `${style}: ${percent(sum(scores))} (${sum(scores).toFixed(1)} of ${total}), a change of ${percent(sum(changes))} ` +
      `± ${percent(margin)} (95%, paired); something was hidden in ${touched}`,
  );
  for (const [i, change] of changes.entries()) {
    if (!flags.verbose || change > -0.3) continue;
    const asked = `${examples[i].texts.at(-1)} => ${hidden[i].texts.at(-1)}`;
    console.log(
      `  ${asked}\n    ${JSON.stringify({ clean: cleanOutputs[i], reply: replies[i], restored: restored[i] })}`,
    );
  }
}
