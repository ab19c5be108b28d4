// The table of docs/audit.md: npm run bench:audit -- --transform DIR --out DIR [--model MODEL] [--prompts N] [--only ROW].
// It writes chats.jsonl and a report for each row into --out. Without --transform, it runs the rows that need none.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { auditDeployment, readLabelledRecords, writeReport } from '@sg/audit';
import { writeChats } from './audit-chats';

const { values: flags } = parseArgs({
  options: {
    model: { type: 'string', default: 'hf:HuggingFaceTB/SmolLM2-135M-Instruct' },
    transform: { type: 'string' },
    out: { type: 'string', default: 'out/audit' },
    prompts: { type: 'string', default: '32' },
    only: { type: 'string', multiple: true },
  },
});
const { model, transform, out, only } = flags;
const data = join(out, 'chats.jsonl');
mkdirSync(out, { recursive: true });
writeFileSync(
  data,
  writeChats(400)
    .map((chat) => `${JSON.stringify(chat)}\n`)
    .join(''),
);

const rows = {
  none: {},
  ...(transform && { transform: { transform } }),
  pseudonyms: { pseudonyms: true },
  ...(transform && { both: { transform, pseudonyms: true } }),
};
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const prompts = Number(flags.prompts);
console.log('| Protection | Identifiers recovered | Tokens recovered | Topic told | Answer score | Points lost |');
for (const [name, protection] of Object.entries(rows)) {
  if (only && !only.includes(name)) continue;
  const records = readLabelledRecords(data, { attributeField: 'topic', answerField: 'answer' });
  const options = { quick: true, prompts, answers: prompts, seed: 1, onProgress: console.error };
  const report = await auditDeployment({ model, ...protection }, records, options);
  await writeReport(report, join(out, name), { overwrite: true });
  const { recovered, whole, count } = report.identifiers!;
  const { protected: score, loss } = report.answers!;
  const cells = [
    `${recovered} of ${count} (${whole} whole)`,
    percent(report.attacks[0].recovered),
    percent(report.meaning!.attribute!.attacks[0].right.value),
    percent(score.value),
    `${(100 * loss.value).toFixed(1)} ± ${(100 * (loss.interval[1] - loss.value)).toFixed(1)}`,
  ];
  console.log(`| ${name} | ${cells.join(' | ')} |`);
}
