import { OnnxBackend } from '@sg/backend-onnx';
import { beforeAll, describe, expect, it } from 'vitest';
import { hasHub, publishedModel } from '../../../../testing/hub';
import { maxDifference } from '../../../../testing/numeric';
import { hasPython, runPython } from '../../../../testing/python';
import { encodePrompt, fetchTokenizer, loadModel, loadSentenceEncoder } from '../index';

const TEXTS = [['Zoë Okafor of Acme Corp. flew from São Paulo to 東京 on 3 May, and loved it!'], ['It was dull.']];
const PAIRS = [
  ['Where does Zoë live?', 'Zoë Okafor lives in São Paulo, and works at Acme.'],
  ['Who came?', 'Nobody came.'],
];

const SMALLEST = [
  { id: 'distilbert/distilgpt2', head: 'ForCausalLM' },
  { id: 'HuggingFaceTB/SmolLM2-135M-Instruct', head: 'ForCausalLM', isChat: true },
  { id: 'FacebookAI/roberta-base', head: '', texts: PAIRS },
  { id: 'dslim/bert-base-NER', head: 'ForTokenClassification' },
  { id: 'distilbert/distilbert-base-cased-distilled-squad', head: 'ForQuestionAnswering', texts: PAIRS },
  { id: 'cross-encoder/ms-marco-MiniLM-L6-v2', head: 'ForSequenceClassification', texts: PAIRS },
  { id: 'sentence-transformers/all-MiniLM-L6-v2', head: '', embeds: true },
];
const OTHERS = [
  { id: 'openai-community/gpt2', head: 'ForCausalLM' },
  { id: 'google-bert/bert-base-cased', head: '', texts: PAIRS },
  { id: 'google-bert/bert-base-uncased', head: '', texts: PAIRS },
  { id: 'FacebookAI/xlm-roberta-base', head: '', texts: PAIRS },
  { id: 'distilbert/distilbert-base-uncased-finetuned-sst-2-english', head: 'ForSequenceClassification' },
  { id: 'intfloat/e5-small-v2', head: '', embeds: true },
];
const MODELS = [...SMALLEST, ...(process.env.SG_ALL_MODELS ? OTHERS : [])].map((model) => ({ texts: TEXTS, ...model }));

// Both embedding models are, by their cards, the mean of the token states at length 1.
const PYTHON = `
import base64, torch, transformers
transformers.logging.set_verbosity_error()
transformers.logging.disable_progress_bar()
torch.set_grad_enabled(False)
pack = lambda tensor: base64.b64encode(tensor.contiguous().numpy().tobytes()).decode()
result = {}
for case in given:
    tokenizer = transformers.AutoTokenizer.from_pretrained(case["id"])
    model = getattr(transformers, "AutoModel" + case["head"]).from_pretrained(case["id"], dtype=torch.float32)
    result[case["id"]] = rows = []
    for text in case["texts"]:
        if case.get("isChat"):
            chat = [{"role": "user", "content": text[0]}]
            inputs = tokenizer.apply_chat_template(chat, add_generation_prompt=True, return_dict=True, return_tensors="pt")
        else:
            inputs = tokenizer(*text, return_tensors="pt")
        output = model(**inputs)
        names = {"logits": "logits", "startLogits": "start_logits", "endLogits": "end_logits", "lastHiddenState": "last_hidden_state"}
        outputs = {ours: pack(output[theirs]) for ours, theirs in names.items() if theirs in output}
        row = {"ids": inputs["input_ids"][0].tolist(), "outputs": outputs}
        if case.get("embeds"):
            row["embedding"] = pack(torch.nn.functional.normalize(output.last_hidden_state.mean(1)))
        rows.append(row)
`;

const unpack = (text) => new Float32Array(Uint8Array.from(Buffer.from(text, 'base64')).buffer);
const row = (ids) => ({ data: Int32Array.from(ids), shape: [1, ids.length] });

describe.skipIf(!hasHub || !hasPython)('published models', () => {
  const backend = new OnnxBackend();
  let expected;

  beforeAll(async () => {
    for (const { id } of MODELS) await publishedModel(id);
    expected = runPython(PYTHON, MODELS);
  }, 1_800_000);

  it.each(MODELS)(
    "$id gives Python's ids and outputs",
    async ({ id, head, texts, isChat }) => {
      // GPT-2's logits reach 160, and Python's own float32 ones are 1.5e-4 from its float64 ones.
      const tolerance = head === 'ForCausalLM' ? 3e-4 : 1e-4;
      const tokenizer = await fetchTokenizer(`hf:${id}`);
      const model = await loadModel(`hf:${id}`);
      const tokens = ['batch', 'length'];
      const program = backend.compile((inputs) => model.call(inputs), {
        freeAxes: { inputIds: tokens, tokenTypeIds: tokens },
        constantWeights: true,
      });
      for (const [i, [text, pair]] of texts.entries()) {
        const { inputIds, tokenTypeIds } = isChat
          ? encodePrompt(tokenizer, { messages: [{ role: 'user', content: text }] })
          : tokenizer.tokenize(text, { pair });
        expect(inputIds).toEqual(expected[id][i].ids);
        const outputs = await program.run({
          inputIds: row(inputIds),
          ...(pair && { tokenTypeIds: row(tokenTypeIds) }),
        });
        const compared = Object.entries(expected[id][i].outputs);
        expect(compared).not.toEqual([]);
        for (const [name, values] of compared) {
          expect.soft(maxDifference(outputs[name].data, unpack(values)), name).toBeLessThan(tolerance);
        }
      }
      await program.dispose();
      model.dispose();
    },
    600_000,
  );

  it.each(MODELS.filter(({ embeds }) => embeds))(
    '$id embeds a padded batch as Python does each text',
    async ({ id }) => {
      const encoder = await loadSentenceEncoder(`hf:${id}`);
      const embeddings = await encoder.embed(TEXTS.flat(), { backend });
      for (const [i, { embedding }] of expected[id].entries()) {
        expect(maxDifference(embeddings[i], unpack(embedding))).toBeLessThan(1e-4);
      }
      const limit = id.includes('MiniLM') ? 256 : 512;
      await expect(encoder.embed(['word '.repeat(600)])).rejects.toThrow(
        `602 tokens, but the model's limit is ${limit}`,
      );
      encoder.dispose();
    },
  );
});
