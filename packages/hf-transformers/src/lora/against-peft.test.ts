import { join } from 'node:path';
import * as tf from '@tensorflow/tfjs-core';
import { beforeAll, describe, expect, it } from 'vitest';
import { maxDifference } from '../../../../testing/numeric';
import { hasPython, runPython } from '../../../../testing/python';
import { scratchFolder } from '../../../../testing/scratch';
import { disableLora, loadLoraAdapter, loadLoraClassifier, loadModel, mergeLora, saveLoraAdapter } from '../index';

const IDS = [[4, 5, 3, 6]];

/** Each adapter's model type, the class of its base model, and its `LoraConfig`. */
const ADAPTERS = {
  bert: ['bert', 'SequenceClassification', { task_type: 'SEQ_CLS' }],
  roberta: ['roberta', 'SequenceClassification', { task_type: 'SEQ_CLS' }],
  distilbert: ['distilbert', 'SequenceClassification', { task_type: 'SEQ_CLS', target_modules: ['q_lin'] }],
  llama: ['llama', 'SequenceClassification', { task_type: 'SEQ_CLS' }],
  adaptedHead: ['llama', 'CausalLM', { task_type: 'CAUSAL_LM', target_modules: ['q_proj', 'lm_head'] }],
  savedHead: ['llama', 'CausalLM', { task_type: 'CAUSAL_LM', modules_to_save: ['lm_head'] }],
  pissa: ['llama', 'CausalLM', { task_type: 'CAUSAL_LM', init_lora_weights: 'pissa' }],
};

const MAKE_ADAPTERS = `
import peft, torch, transformers, warnings
warnings.simplefilter('ignore')
transformers.logging.disable_progress_bar()
torch.set_num_threads(1)
torch.manual_seed(0)
result = {}
for name, (kind, head, options) in given['adapters'].items():
    config = transformers.AutoConfig.for_model(kind, vocab_size=11, hidden_size=8, intermediate_size=12, hidden_dim=12,
        num_hidden_layers=1, num_attention_heads=2, num_labels=3, pad_token_id=1, initializer_range=0.5)
    base = getattr(transformers, 'AutoModelFor' + head).from_config(config).eval()
    logits = lambda model: model(input_ids=torch.tensor(given['ids'])).logits.flatten().tolist()
    before = logits(base)
    folder = f"{given['folder']}/{name}"
    base.save_pretrained(folder + '/base')
    base.base_model.save_pretrained(folder + '/backbone')
    model = peft.get_peft_model(base, peft.LoraConfig(r=2, **options)).eval()
    for parameter in model.parameters():
        if parameter.requires_grad: parameter.data.normal_(0, 0.3)
    model.save_pretrained(folder + '/adapter', save_embedding_layers=name == 'adaptedHead')
    result[name] = dict(base=before, adapted=logits(model))`;

describe.skipIf(!hasPython)('an adapter that PEFT saved', () => {
  const folder = scratchFolder();
  const inputIds = tf.tensor(IDS, undefined, 'int32');
  const expectLogits = (model, wanted) =>
    expect(maxDifference(model.call({ inputIds }).logits.dataSync(), wanted)).toBeLessThan(1e-4);
  const base = (name) => loadModel(join(folder, name, 'base'));
  let expected;
  beforeAll(() => void (expected = runPython(MAKE_ADAPTERS, { adapters: ADAPTERS, ids: IDS, folder })));

  it.each(Object.keys(ADAPTERS).slice(0, -1))(
    "gives PEFT's logits for %s: loaded, disabled, saved, merged",
    async (name) => {
      const model = loadLoraAdapter(await base(name), join(folder, name, 'adapter'));
      expectLogits(model, expected[name].adapted);
      const disabled = disableLora(model);
      expectLogits(model, expected[name].base);
      disabled.dispose();
      await saveLoraAdapter(model, join(folder, name, 'again'));
      expectLogits(loadLoraAdapter(await base(name), join(folder, name, 'again')), expected[name].adapted);
      expectLogits(mergeLora(model), expected[name].adapted);
    },
  );

  it.each(['bert', 'roberta', 'distilbert', 'llama'])('brings the head that a %s backbone lacks', async (name) => {
    const model = await loadLoraClassifier(join(folder, name, 'backbone'), join(folder, name, 'adapter'));
    expectLogits(model, expected[name].adapted);
  });

  it('is refused by name if it began with PiSSA', async () => {
    const model = await base('pissa');
    expect(() => loadLoraAdapter(model, join(folder, 'pissa', 'adapter'))).toThrow('started with PiSSA');
  });
});
