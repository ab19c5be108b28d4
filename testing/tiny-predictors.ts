import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { baseModelFromState, saveModel } from '@sg/hf-transformers';
import { scratchFolder } from './scratch';
import { seeded, tinyConfig } from './tiny-models';

/** The WordPiece vocabulary of the tiny encoders. `fun` is a word, and also the first piece of `funke`. */
export const TINY_VOCABULARY = [
  ...'[PAD] [UNK] [CLS] [SEP] [MASK] . , ! the a film plot was is and not very good great fun bad dull'.split(' '),
  ...'ada bola ##ke ##s ##ness'.split(' '),
];

/** The folder of a random one-block BERT with its tokenizer, as a classifier or as a sentence-transformers model. */
export async function tinyPredictorFolder(
  kind: 'classifier' | 'embedder',
  overrides: Record<string, unknown> = {},
): Promise<string> {
  const sizes = { num_hidden_layers: 1, num_key_value_heads: 2, vocab_size: TINY_VOCABULARY.length };
  const config = tinyConfig({ model_type: 'bert', ...sizes, ...overrides });
  const folder = scratchFolder();
  await saveModel(seeded(baseModelFromState({ head: kind === 'classifier' ? kind : 'none', config })), folder);
  const modules = ['Transformer', 'Pooling', 'Normalize'].map((type, at) => ({
    type,
    path: at ? `${at}_${type}` : '',
  }));
  const files = {
    'vocab.txt': `${TINY_VOCABULARY.join('\n')}\n`,
    'tokenizer_config.json': '{"do_lower_case": true}',
    ...(kind === 'embedder' && {
      'modules.json': JSON.stringify(modules),
      '1_Pooling/config.json': '{"pooling_mode": "mean"}',
    }),
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}
