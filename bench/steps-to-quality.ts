// Trains the default recipe through BLOCKS blocks for ever more steps, until a run meets the recipe's targets.
// Usage: npm run bench:quality -- BLOCKS PARAGRAPHS_JSONL TEST_LINES [FIRST_STEPS]
import { readRecords } from '@sg/data';
import { loadCausalLM, loadTokenizer, resolveModelFolder } from '@sg/hf-transformers';
import { evaluateTextProtocol, trainTextTransform } from '@sg/train';
import { SMOL_LM } from './cases/text';

const [blocks, data, test, first = '100'] = process.argv.slice(2);
if (!test)
  throw new Error('Give a number of blocks, records with a field "context", and a file with a text on each line.');
const folder = await resolveModelFolder(SMOL_LM);
const model = await loadCausalLM(folder);
const options = {
  data,
  reading: { field: 'context' },
  tokenizer: loadTokenizer(folder),
  validationRecords: 0,
  seed: 1,
};

for (let steps = Number(first), isMet = false; !isMet && steps <= 1600; steps *= 2) {
  const { transform } = await trainTextTransform(model, {
    ...options,
    steps,
    truncatedLayerIndex: Number(blocks) - 1,
    onNotice() {},
  });
  transform.noiseLayer.manualSeed(1);
  const found = await evaluateTextProtocol(transform, model, readRecords(test, { format: 'lines' }), {
    maxRecords: 128,
  });
  const lost = found.cleanAccuracy - found.accuracy;
  const ttr100 = Math.min(found.ttr100!, found.cosineTtr100!);
  isMet = lost <= 0.02 && ttr100 >= 0.8 && found.lookups!.centred <= 0.25;
  console.log(JSON.stringify({ steps, lost, ttr100, centred: found.lookups!.centred, isMet }));
}
