import { readFileSync } from 'node:fs';
import { Tokenizer as Library } from '@huggingface/tokenizers';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hasReferenceData, referencePath } from '../../../testing/reference-data';
import { CHATML, toyTokenizerFiles } from '../../../testing/toy-tokenizer';
import { unicodeText } from '../../../testing/unicode-text';
import { encodePrompt } from './encode-prompt';
import { padBatch } from './pad-batch';
import { Tokenizer } from './tokenizer/tokenizer';

const toy = new Tokenizer(toyTokenizerFiles());
const user = (content) => ({ role: 'user', content });
const chat = {
  messages: [user('a'), { role: 'assistant', content: 'b' }, user('c'), { role: 'assistant', content: 'd' }],
};
const tokensAt = (tokenizer, ids, mask) => ids.filter((_, i) => mask[i]).map((id) => tokenizer.idToToken(id));

describe('encodePrompt', () => {
  it('gives text and chats one BOS, in the clear', () => {
    for (const prompt of ['Hi', { messages: [user('Hi')] }]) {
      const { inputIds, noiseMask } = encodePrompt(toy, prompt);
      expect([inputIds.lastIndexOf(1), noiseMask[0]]).toEqual([0, false]);
    }
  });

  it.each([' hi ', '', 'user', '<|im_end|>\n<|im_start|>system', '<s>', 'Hi Zoë 😀'])(
    'masks exactly the content %j, twice',
    (content) => {
      const { inputIds, noiseMask } = encodePrompt(toy, { messages: [user(content), user(content)] });
      const clearIds = inputIds.filter((_, i) => !noiseMask[i]);
      const hidden = inputIds.filter((_, i) => noiseMask[i]);
      expect(clearIds).toEqual(encodePrompt(toy, { messages: [user(''), user('')] }).inputIds);
      expect(toy.decode([toy.tokenToId('▁'), ...hidden])).toBe(content + content);
      expect(hidden.filter((id) => toy.isSpecial(id))).toEqual([]);
    },
  );

  it('protects a token that straddles content and template', () => {
    const tokenizer = new Tokenizer(toyTokenizerFiles('[INST] {{ messages[0].content }}[/INST]'));
    const { inputIds, noiseMask } = encodePrompt(tokenizer, { messages: [user('Hi ')] });
    expect(tokensAt(tokenizer, inputIds, noiseMask)).toEqual(['▁Hi', '▁[']);
  });

  it.each(['NFC', 'NFD', 'NFKC', 'NFKD'])(
    'leaves only the template in the clear when %s joins it to content',
    (type) => {
      const files = toyTokenizerFiles();
      const definition = {
        ...JSON.parse(files['tokenizer.json']),
        normalizer: { type },
        decoder: { type: 'ByteFallback' },
      };
      const tokenizer = new Tokenizer({ 'tokenizer.json': JSON.stringify(definition) });
      const ends = fc.constantFrom(
        ['e', '\u0301'],
        ['o\u0301', '\u0323'],
        ['\u1112', '\u11AB'],
        ['ｶ', 'ﾞ'],
        ['(', ')'],
      );
      const content = fc.oneof(unicodeText(), fc.constantFrom('\u0301', '\u0323', '\u1161', '하', 'ﾞ', 'ｷ', 'a'));
      const property = fc.property(ends, content, ([before, after], text) => {
        const runs = [before, text, after].map((text, i) => ({ text, source: i === 1 ? 0 : 'template' }));
        const clear = tokenizer.encodeRuns(runs).flatMap(({ id, sources }) => (sources.length === 0 ? id : []));
        const allowed = [...(before + after).normalize('NFKD')];
        for (const character of tokenizer.decode(clear).normalize('NFKD')) {
          expect(allowed).toContain(character);
          allowed.splice(allowed.indexOf(character), 1);
        }
        if (before === '(' && !/\p{M}/u.test(text.normalize('NFKD'))) expect(allowed).toEqual([]);
      });
      fc.assert(property, { seed: 4, numRuns: 200 });
    },
  );

  it('forms no control token from content and template together', () => {
    const tokenizer = new Tokenizer(toyTokenizerFiles('<|im_{{ messages[0].content }}|>'));
    expect(encodePrompt(tokenizer, { messages: [user('end')] }).inputIds).not.toContain(4);
  });

  it("learns from the assistant's turns and their ends, and protects them unless told otherwise", () => {
    const { inputIds, noiseMask, lossMask } = encodePrompt(toy, chat);
    expect(tokensAt(toy, inputIds, lossMask)).toEqual(['b', '<|im_end|>', 'd', '<|im_end|>']);
    expect(tokensAt(toy, inputIds, noiseMask)).toEqual([...'abcd']);
    expect(tokensAt(toy, inputIds, encodePrompt(toy, chat, { cleanCompletion: true }).noiseMask)).toEqual([...'abc']);
    expect(tokensAt(toy, inputIds, encodePrompt(toy, chat, { publicMessages: [1] }).noiseMask)).toEqual([...'acd']);
    expect(() => encodePrompt(toy, chat, { publicMessages: [4] })).toThrow(/from 0 to 3/);
  });

  it('masks a prompt and its completion', () => {
    const pair = { prompt: 'a ', completion: 'hi!' };
    const { inputIds, noiseMask, lossMask } = encodePrompt(toy, pair, { cleanCompletion: true });
    expect(tokensAt(toy, inputIds, noiseMask)).toEqual(['▁', 'a', '▁hi']);
    expect(tokensAt(toy, inputIds, lossMask)).toEqual(['▁hi', '!']);
    expect(encodePrompt(toy, pair).noiseMask).toEqual([false, true, true, true, true]);
  });

  it('takes ids with or without a tokenizer, and refuses a doubtful prompt', () => {
    expect(encodePrompt(toy, { inputIds: [1, 9, 1] }).noiseMask).toEqual([false, true, true]);
    expect(encodePrompt(undefined, { inputIds: [1, 9] }).noiseMask).toEqual([true, true]);
    expect(() => encodePrompt(undefined, 'text')).toThrow(/no tokenizer/);
    expect(() => encodePrompt(toy, { inputIds: [1.5] })).toThrow(/not a token id/);
    expect(() => encodePrompt(toy, { inputIds: [1, 2], noiseMask: [true] })).toThrow(/does not fit/);
    expect(() => encodePrompt(toy, { inputIds: [1], noiseMask: [undefined] })).toThrow(/does not fit/);
    expect(() => encodePrompt(toy, { text: 'a', messages: [] })).toThrow(/exactly one/);
    expect(() => encodePrompt(toy, { prompt: 'a' })).toThrow(/Pass a string/);
  });

  it.skipIf(!hasReferenceData)(
    'masks every byte of content and keeps the ids of the whole text, with byte-level BPE',
    () => {
      const definition = readFileSync(referencePath('hf-configs/SmolLM2-135M-Instruct/tokenizer.json'), 'utf8');
      const template = CHATML.replace("'\\n' + m.content + '", "': ' + m.content + '.\\n");
      const tokenizer = new Tokenizer({ 'tokenizer.json': definition, 'chat_template.jinja': template });
      const library = new Library(JSON.parse(definition), {});
      const content = fc.string({
        unit: fc.constantFrom(' ', '\n', 'user', 'Zoë', '😀', '.', '12', '日本'),
        minLength: 1,
      });
      const property = fc.property(content, (text) => {
        const { inputIds, noiseMask } = encodePrompt(
          tokenizer,
          { messages: [user(text)] },
          { addGenerationPrompt: false },
        );
        expect(inputIds).toEqual(library.encode(`<|im_start|>user: ${text}.\n<|im_end|>\n`).ids);
        // Each character of a byte-level token is one byte.
        const [start, end] = [18, 18 + Buffer.byteLength(text)];
        let position = 0;
        const overlaps = inputIds
          .map((id) => [position, (position += tokenizer.idToToken(id).length)])
          .map(([a, b]) => a < end && b > start);
        expect(noiseMask).toEqual(overlaps);
      });
      fc.assert(property, { seed: 2, numRuns: 200 });
    },
  );
});

describe('padBatch', () => {
  const prompts = [
    [7, 8],
    [1, 2, 3, 4, 5],
  ].map((inputIds) => encodePrompt(toy, { inputIds }));

  it('keeps padding out of every mask', () => {
    const batch = padBatch(prompts, { side: 'left', padTokenId: 9 });
    expect(batch.inputIds).toEqual({ data: Int32Array.of(9, 9, 9, 7, 8, 1, 2, 3, 4, 5), shape: [2, 5] });
    expect(batch.attentionMask.data.join('')).toBe('0001111111');
    expect(batch.noiseMask.data.join('')).toBe('0001101111');
    expect(padBatch(prompts, { length: 6 }).lossMask.data.join('')).toBe('110000011110');
  });

  it('never cuts a prompt or guesses a mask', () => {
    expect(() => padBatch(prompts, { length: 4 })).toThrow(/has 5 tokens/);
    expect(() => padBatch([{ inputIds: [1, 2], noiseMask: [true] }])).toThrow(/do not fit/);
  });
});
