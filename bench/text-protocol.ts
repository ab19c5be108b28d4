// Measures a trained text transform on lines of other text, and prints replies to a few chats beside the clean ones.
// Usage: npm run bench:protocol -- TRANSFORM MODEL LINES_FILE [PROTOCOL_OPTIONS_AS_JSON]
import { readRecords } from '@sg/data';
import { loadCausalLM, resolveModelFolder, StainedGlassTransformForText } from '@sg/hf-transformers';
import { evaluateTextProtocol } from '@sg/train';

const QUESTIONS = [
  'What is the capital of France?',
  'Give me three tips for sleeping better.',
  'Write a Python function that adds two numbers.',
  'Rewrite this politely: send me the report now.',
];

const [folder, source, file, options = '{}'] = process.argv.slice(2);
if (!file) throw new Error('Give a transform, its model and a file with a text on each line.');
const transform = await StainedGlassTransformForText.load(folder);
const model = await loadCausalLM(await resolveModelFolder(source));
transform.noiseLayer.manualSeed(1);

async function* lines(): AsyncIterable<string> {
  for await (const record of readRecords(file, { format: 'lines' })) if ('text' in record) yield record.text;
}
console.log(JSON.stringify(await evaluateTextProtocol(transform, model, lines(), JSON.parse(options)), null, 2));

if (transform.tokenizer?.hasChatTemplate) {
  const chats = QUESTIONS.map((content) => ({ messages: [{ role: 'user', content }] }));
  const prompts = [...chats.map((chat) => transform.encode(chat).inputIds), ...(await transform.protect(chats))];
  const replies = (await model.generate(prompts, { maxNewTokens: 32 })).map(({ ids }) =>
    transform.tokenizer?.decode(ids, { skipSpecialTokens: true }),
  );
  QUESTIONS.forEach((question, at) =>
    console.log({ question, clean: replies[at], protected: replies[QUESTIONS.length + at] }),
  );
}
