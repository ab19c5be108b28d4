import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Tokenizer as Library } from '@huggingface/tokenizers';
import { SgError } from '@sg/foundation';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hasReferenceData, referencePath } from '../../../../testing/reference-data';
import { scratchFolder } from '../../../../testing/scratch';
import { toyTokenizerFiles } from '../../../../testing/toy-tokenizer';
import { encodePrompt } from '../encode-prompt';
import { loadTokenizer } from '../load-tokenizer';
import { Tokenizer } from './tokenizer';

const files = toyTokenizerFiles();
const definition = () => JSON.parse(files['tokenizer.json']);

describe('Tokenizer', () => {
  it('finds a template that is only in chat_template.jinja, and keeps it in its files', () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'tokenizer.json'), `\uFEFF${files['tokenizer.json']}`);
    writeFileSync(join(folder, 'config.json'), '{"bos_token_id": 1, "eos_token_id": [2, 4]}');
    expect(() => loadTokenizer(folder).chatTemplate()).toThrow(/no chat template/);
    writeFileSync(join(folder, 'chat_template.jinja'), '{{ bos_token }}\r\n{{ messages[0].content + eos_token }}\r\n');
    const copy = new Tokenizer(loadTokenizer(folder).files);
    expect(copy.chatTemplate().render([{ role: 'user', content: 'x' }]).text).toBe('<s>\nx</s>');
    expect(() => loadTokenizer(scratchFolder())).toThrow(/tokenizer\.json: does not exist/);
  });

  it('treats an unflagged token that the template writes as a control token', () => {
    const changed = definition();
    changed.added_tokens.push(
      { id: 400, content: '<think>', normalized: false },
      { id: 401, content: '<table>', normalized: false },
    );
    const tokenizer = new Tokenizer({
      'tokenizer.json': JSON.stringify(changed),
      'chat_template.jinja': '<think>{{ messages[0].content }}',
    });
    const { inputIds, noiseMask } = encodePrompt(tokenizer, {
      messages: [{ role: 'user', content: '<think><table>' }],
    });
    expect([inputIds.lastIndexOf(400), inputIds.at(-1), noiseMask.lastIndexOf(false)]).toEqual([0, 401, 0]);
  });

  it('follows add_bos_token, and refuses half a character', () => {
    const config = JSON.stringify({ bos_token: { content: '<s>' }, add_bos_token: false });
    expect(new Tokenizer({ ...files, 'tokenizer_config.json': config }).encode('')).toEqual([]);
    expect(() => new Tokenizer(files).encode('😀'.slice(0, 1))).toThrow(/surrogate/);
  });

  it('gives offsets as JavaScript counts them, for each text of a pair', () => {
    const tokenizer = new Tokenizer({ 'vocab.txt': '[PAD]\n[UNK]\n[CLS]\n[SEP]\n[MASK]\nzo\n##e\nwho\n?\na\nb' });
    expect(tokenizer.tokenize('Who?', { pair: '😀 Zoë a𠮷b' })).toEqual({
      inputIds: [2, 7, 8, 3, 1, 5, 6, 9, 1, 10, 3],
      tokenTypeIds: [0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1],
      offsets: '0-0 0-3 3-4 0-0 0-2 3-5 5-6 7-8 8-10 10-11 0-0'.split(' ').map((range) => range.split('-').map(Number)),
      sequenceIds: [null, 0, 0, null, 1, 1, 1, 1, 1, 1, null],
      wordIds: [null, 0, 1, null, 0, 1, 1, 2, 3, 4, null],
    });
    expect(tokenizer.encode('a', { pair: '' })).toEqual([2, 9, 3, 3]);
    expect(tokenizer.encode('a', { pair: 'b', addSpecialTokens: false })).toEqual([9, 10]);
    expect(() => tokenizer.tokenize('a', { pair: '\uD83D' })).toThrow(/surrogate/);
  });

  it('never cuts or pads a text, whatever tokenizer.json asks', () => {
    const changed = { ...definition(), truncation: { max_length: 4 }, padding: { strategy: { Fixed: 4 } } };
    const tokenizer = new Tokenizer({ 'tokenizer.json': JSON.stringify(changed) });
    expect([tokenizer.encode('a'.repeat(200_000)).length, tokenizer.encode('').length]).toEqual([200_002, 1]);
  });

  it('sends a Hub id to the loader that downloads', () => {
    expect(() => loadTokenizer('hf:openai-community/gpt2')).toThrow(/await fetchTokenizer/);
  });

  it('ends only in our errors when its definition is damaged', () => {
    const path = fc.constantFrom('added_tokens', 'normalizer', 'pre_tokenizer', 'post_processor', 'decoder', 'model');
    const field = fc.constantFrom(undefined, 'type', 'vocab', 'merges', 'single', 'normalizers', '0');
    const property = fc.property(path, field, fc.jsonValue({ maxDepth: 2 }), (key, inner, value) => {
      const changed = definition();
      if (inner && changed[key]) changed[key][inner] = value;
      else changed[key] = value;
      try {
        const tokenizer = new Tokenizer({ 'tokenizer.json': JSON.stringify(changed) });
        tokenizer.decode(tokenizer.encode('Hi Zoë'));
      } catch (error) {
        expect(error).toBeInstanceOf(SgError);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 200 });
  });
});

describe.skipIf(!hasReferenceData)('real tokenizers', () => {
  it.each(['models/tiny1m', 'models/tinystories-656k', 'hf-configs/SmolLM2-135M-Instruct'])(
    '%s agrees with the library',
    (name) => {
      const tokenizer = loadTokenizer(referencePath(name));
      const library = new Library(JSON.parse(tokenizer.files['tokenizer.json']), {});
      const stories = readFileSync(referencePath('text/tinystories-validation.txt'), 'utf8')
        .slice(0, 8000)
        .split('\n\n');
      for (const text of [...stories, '  two  spaces ', 'Hi Zoë 😀', '']) {
        if (!text.includes('<|')) expect(tokenizer.encode(text)).toEqual(library.encode(text).ids);
      }
      const [bos, eos] = [1, 2].map((id) => tokenizer.idToToken(id));
      const framed = `${bos}Once upon a time ${eos} and`;
      const ids = tokenizer.encodeRuns([{ text: framed, source: 'template' }]).map(({ id }) => id);
      expect(ids).toEqual(library.encode(framed, { add_special_tokens: false }).ids);
    },
  );

  it('takes BOS and EOS from config.json when there is no tokenizer_config.json', () => {
    const tokenizer = loadTokenizer(referencePath('models/tiny1m'));
    expect(tokenizer).toMatchObject({ bosTokenId: 1, eosTokenId: 2, vocabSize: 512, hasChatTemplate: false });
    expect(tokenizer.decode([...tokenizer.encode('Hi Zoë </s>'), 9999], { skipSpecialTokens: true })).toBe(
      'Hi Zoë </s>',
    );
  });

  it("takes white space to be Unicode's, not JavaScript's", () => {
    const tokenizer = loadTokenizer(referencePath('hf-configs/SmolLM2-135M-Instruct'));
    expect(tokenizer.encode('a \u0085b')).toEqual([81, 216, 141, 223, 82]);
    expect(tokenizer.encode('x \uFEFFy')).toEqual([104, 216, 186, 136, 140, 105]);
  });

  it('counts characters that become <unk>, and refuses ones that would vanish', () => {
    expect(encodePrompt(loadTokenizer(referencePath('models/tinystories-656k')), 'a 😀 b 日').unknownTokens).toBe(2);
    expect(() => loadTokenizer(referencePath('hf-configs/SmolLM2-135M-Instruct')).encode('a\u0004b')).toThrow(
      /U\+0004/,
    );
  });
});
