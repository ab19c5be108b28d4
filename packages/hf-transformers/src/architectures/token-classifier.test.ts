import { expect, it } from 'vitest';
import { scratchFolder } from '../../../../testing/scratch';
import { seeded, tinyConfig } from '../../../../testing/tiny-models';
import { loadModel, loadTextClassifier, QuestionAnswerer, readModelConfig, saveModel, TokenClassifier } from '../index';

it.each([
  ['BertForTokenClassification', TokenClassifier, 'bert'],
  ['XLMRobertaForTokenClassification', TokenClassifier, 'xlm-roberta'],
  ['RobertaForQuestionAnswering', QuestionAnswerer, 'roberta'],
  ['DistilBertForQuestionAnswering', QuestionAnswerer, 'distilbert'],
])('saves a %s, and loads it as that and nothing else', async (architecture, Head, model_type) => {
  const [model, folder] = [seeded(new Head({ config: tinyConfig({ model_type }) })), scratchFolder()];
  await saveModel(model, folder);
  expect(readModelConfig(folder).architectures).toEqual([architecture]);
  const loaded = await loadModel(folder);
  expect(loaded).toBeInstanceOf(Head);
  expect(loaded.stateDict()).toEqual(model.stateDict());
  await expect(loadTextClassifier(folder)).rejects.toThrow(`The model is a "${architecture}"`);
});

it('names the types that can tag tokens', () => {
  expect(() => new TokenClassifier({ config: tinyConfig() })).toThrow('bert, roberta, xlm-roberta, distilbert');
});
