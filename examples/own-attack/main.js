// Puts an attack of your own into an audit's report. Set SG_MODEL to a small language model's folder, and run: node main.js
import { auditTextTransform, writeReport } from '@sg/audit';
import { loadCausalLM, loadTokenizer } from '@sg/hf-transformers';
import { trainTextTransform } from '@sg/train';

/**
 * Takes the token whose embedding is nearest by the sum of absolute differences.
 *
 * @type {import('@sg/audit').CustomTextAttack}
 */
const nearestByL1 = {
  name: 'Nearest neighbour (L1)',
  attacker: 'model',
  run({ requests, embeddings, onProgress }) {
    const [tokens, width] = embeddings.shape;
    const nearest = (vector) => {
      let best = { id: 0, distance: Infinity };
      for (let id = 0; id < tokens; id++) {
        let distance = 0;
        for (let i = 0; i < width; i++) distance += Math.abs(vector[i] - embeddings.data[id * width + i]);
        if (distance < best.distance) best = { id, distance };
      }
      return best.id;
    };
    return requests.map(({ sent, isPrivate }, index) => {
      onProgress(index / requests.length);
      return isPrivate.map((_, at) => nearest(sent.data.subarray(at * width, (at + 1) * width)));
    });
  },
};

// A few sentences and steps keep this short. For a real audit, load your transform and pass your own records.
const stories = (names) =>
  names.flatMap((name) => ['ball', 'cat', 'key', 'hat'].map((thing) => `One day, ${name} found a little ${thing}.`));
const model = await loadCausalLM(process.env.SG_MODEL);
const { transform } = await trainTextTransform(model, {
  tokenizer: loadTokenizer(process.env.SG_MODEL),
  records: stories(['Sam', 'Sue', 'Max', 'Amy']),
  steps: 5,
  contextLength: 16,
  chatShare: 0,
  validationRecords: 0,
});

const report = await auditTextTransform(transform, model, stories(['Lily', 'Tom', 'Mia', 'Ben']), {
  attacks: [nearestByL1],
  quick: true,
  steps: 5,
  beamWidth: 0,
  sampledTokens: 0,
});
for (const { name, recovered, isCustom } of report.attacks)
  console.log(`${name}${isCustom ? ', ours' : ''}: ${(100 * recovered).toFixed(1)}% of the tokens`);
await writeReport(report, 'own-attack-report', { overwrite: true });
console.log('Wrote own-attack-report/report.html.');
