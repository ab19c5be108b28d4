import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { hasPython, runPython } from '../../../testing/python';
import { hasReferenceData, referencePath } from '../../../testing/reference-data';
import { scratchFolder } from '../../../testing/scratch';
import { loadTokenizer } from './load-tokenizer';
import { Tokenizer } from './tokenizer/tokenizer';

const TEXT = 'Hi <new> x';
const messages = [{ role: 'user', content: 'Hi' }];
const tools = [{ name: 'look', strict: true }];
const TEMPLATE =
  '{{ eos_token }}|{{ sep_token }}|{{ image_token }}|{% if tools is not none %}{{ tools }}{% endif %}{{ messages[0].content }}';
const listed = { added_tokens_decoder: { 49152: { content: '<new>', special: false } } };
const otherEos = { 'special_tokens_map.json': '{ "eos_token": "<|endoftext|>" }' };

/** What each folder has beside SmolLM2's `tokenizer.json`: entries of its config, and other files. */
const FOLDERS = [
  [{}],
  [{ add_prefix_space: true }],
  [{ add_prefix_space: true, tokenizer_class: 'PreTrainedTokenizerFast' }],
  [{}, otherEos],
  [listed, otherEos],
  [{}, { 'added_tokens.json': '{ "<new>": 49152 }' }],
  [{ sep_token: '<file_sep>', extra_special_tokens: { image_token: '<reponame>' } }],
  [{}, { 'chat_template.jinja': TEMPLATE, 'additional_chat_templates/tool_use.jinja': `With tools: ${TEMPLATE}` }],
];

it.skipIf(!hasPython || !hasReferenceData)('reads the files beside tokenizer.json as transformers does', () => {
  const published = JSON.parse(
    readFileSync(referencePath('hf-configs', 'SmolLM2-135M-Instruct', 'tokenizer.json'), 'utf8'),
  );
  // Without the step that splits digits, it is GPT-2's kind.
  const definition = JSON.stringify({ ...published, pre_tokenizer: published.pre_tokenizer.pretokenizers.at(-1) });
  const folders = FOLDERS.map(([entries, others]) => {
    const folder = scratchFolder();
    const config = { tokenizer_class: 'GPT2Tokenizer', eos_token: '<|im_end|>', chat_template: TEMPLATE, ...entries };
    const files = { 'tokenizer.json': definition, 'tokenizer_config.json': JSON.stringify(config), ...others };
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    return folder;
  });
  const expected = runPython(
    `from transformers import AutoTokenizer
chat = lambda t, tools: t.apply_chat_template(given['messages'], tools=tools, tokenize=False)
result = [[t.encode(given['text']), t.eos_token_id, chat(t, None), chat(t, given['tools'])]
          for t in map(AutoTokenizer.from_pretrained, given['folders'])]`,
    { folders, messages, tools, text: TEXT },
  );
  const outcome = (tokenizer) => [
    tokenizer.encode(TEXT),
    tokenizer.eosTokenId,
    tokenizer.chatTemplate().render(messages).text,
    tokenizer.chatTemplate({ tools: true }).render(messages, { tools }).text,
  ];
  const tokenizers = folders.map(loadTokenizer);
  expect(tokenizers.map(outcome)).toEqual(expected);
  // A transform keeps only these two files.
  expect(tokenizers.map(({ files }) => outcome(new Tokenizer(files)))).toEqual(expected);
});
