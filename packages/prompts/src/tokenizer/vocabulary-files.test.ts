import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../../../testing/scratch';
import { hasTokenizer, loadTokenizer, readTokenizerFiles } from '../load-tokenizer';
import { Tokenizer } from './tokenizer';

const WORDS = '[PAD]\n[UNK]\n[CLS]\n[SEP]\n[MASK]\nzoe\nZoë\n##s\n__proto__\n';
const BERT = { 'vocab.txt': WORDS, 'tokenizer_config.json': '{"do_lower_case": false}' };
const GPT2 = {
  'vocab.json': JSON.stringify({ h: 0, i: 1, Ġ: 2, hi: 3, Ġhi: 4, '#': 5, '##': 6, '<|endoftext|>': 7 }),
  'merges.txt': '#version: 0.2\nh i\nĠ hi\n# #\n',
  'config.json': '{"model_type": "gpt2"}',
};

function folderOf(files, save = (text) => text) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files))
    if (text !== undefined) writeFileSync(join(folder, name), save(text));
  return folder;
}

describe('a tokenizer with no tokenizer.json', () => {
  it.each([
    ['as published', (text) => text],
    ['with a BOM and CRLF', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
    ['with no last line end', (text) => text.trimEnd()],
    ['with blank last lines', (text) => `${text}\n\n`],
    ['as UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ])('loads %s, and again from the two files that a transform keeps', (_, save) => {
    for (const [files, text, ids, facts] of [
      [BERT, 'Zoës zoe', [2, 6, 7, 5, 3], { vocabSize: 9, padTokenId: 0, unkTokenId: 1 }],
      [GPT2, 'hi hi##', [3, 4, 6], { vocabSize: 8, bosTokenId: 7, eosTokenId: 7 }],
    ]) {
      const folder = folderOf(files, save);
      expect(hasTokenizer(folder)).toBe(true);
      const loaded = loadTokenizer(folder);
      const saved = loadTokenizer(folderOf(loaded.files));
      expect(saved.files).toEqual(loaded.files);
      expect(readTokenizerFiles(folder)).toEqual(loaded.files);
      for (const tokenizer of [loaded, saved]) {
        expect(tokenizer).toMatchObject(facts);
        expect(tokenizer.encode(text)).toEqual(ids);
        expect(tokenizer.decode(ids, { skipSpecialTokens: true })).toBe(text);
      }
    }
  });

  it("lowers the case by default, and lets the config overrule a tokenizer.json's", () => {
    const lowering = new Tokenizer({ 'vocab.txt': WORDS });
    expect(lowering.encode('Zoë')).toEqual([2, 5, 3]);
    const cased = new Tokenizer({ ...lowering.files, 'tokenizer_config.json': BERT['tokenizer_config.json'] });
    expect(new Tokenizer(cased.files).encode('Zoë')).toEqual([2, 6, 3]);
  });

  it.each([
    [{ ...BERT, 'vocab.txt': '' }, /vocab\.txt: lacks the sep_token \[SEP\]/],
    [{ ...BERT, 'vocab.txt': WORDS.replace('[UNK]', 'x') }, /lacks the unk_token \[UNK\]/],
    [{ ...BERT, 'tokenizer_config.json': '{"tokenizer_class": "BertJapaneseTokenizer"}' }, /only BERT's can be built/],
    [{ ...BERT, 'added_tokens.json': '{"x": -1}' }, /added_tokens\.json: has no valid "x"/],
    [{ ...GPT2, 'config.json': '{"model_type": "clip"}' }, /tokenizer of "clip"/],
    [{ ...GPT2, 'config.json': undefined }, /names its kind/],
    [{ ...GPT2, 'merges.txt': undefined }, /merges\.txt: does not exist/],
    [{ ...GPT2, 'merges.txt': '' }, /has no pairs/],
    [{ ...GPT2, 'merges.txt': 'h i\ni h' }, /merges\.txt: .* line 2/],
    [{ 'tokenizer.model': 'x' }, /SentencePiece's own file cannot be read\. Copy/],
  ])('refuses files that would give wrong ids (%#)', (files, message) => {
    expect(() => loadTokenizer(folderOf(files))).toThrow(message);
  });
});
