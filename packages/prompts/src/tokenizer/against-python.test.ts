import { copyFileSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hasHub, publishedModel } from '../../../../testing/hub';
import { hasPython, runPython } from '../../../../testing/python';
import { hasReferenceData, referencePath } from '../../../../testing/reference-data';
import { scratchFolder } from '../../../../testing/scratch';
import { toyTokenizerFiles } from '../../../../testing/toy-tokenizer';
import { unicodeText } from '../../../../testing/unicode-text';
import { loadTokenizer } from '../load-tokenizer';
import { Tokenizer } from './tokenizer';

const TEXTS = Number(process.env.SG_TOKENIZER_TEXTS ?? 60);

const REFERENCE = `
import os
from tokenizers import Tokenizer
def load(folder):
    if os.path.exists(folder + '/tokenizer.json'): return Tokenizer.from_file(folder + '/tokenizer.json')
    sys.modules['torch'] = None  # Not needed here, and slow to import.
    from transformers import AutoTokenizer
    return AutoTokenizer.from_pretrained(folder).backend_tokenizer
def encode(tokenizer, text, pair):
    e = tokenizer.encode(text, pair)
    units = [[0], [0]]
    for indices, part in zip(units, [text, pair or '']):
        for c in part: indices.append(indices[-1] + 1 + (c > '\\uffff'))
    # Python loses the first text's number when there is no post-processor.
    sequences = e.sequence_ids if tokenizer.post_processor else e.type_ids
    offsets = [[units[s or 0][i] for i in span] for s, span in zip(sequences, e.offsets)]
    return dict(inputIds=e.ids, tokenTypeIds=e.type_ids, offsets=offsets, sequenceIds=sequences, wordIds=e.word_ids)
result = []
for case in given:
    tokenizer = load(case['folder'])
    tokenizer.no_truncation()
    tokenizer.no_padding()
    trusted = [tokenizer.encode(text, add_special_tokens=False).ids for text, _ in case['inputs']]
    tokenizer.encode_special_tokens = True
    result.append([dict(encode(tokenizer, *texts), trusted=ids) for texts, ids in zip(case['inputs'], trusted)])
`;

/** The bytes that SmolLM2 has no token for. Python drops them, and we refuse the text. */
const LOST = /U\+(0004|0006|0013|0014|0016|001D|[4-B][0-9A-F]{4}), which this tokenizer has no token for/;

/** Python gives a token that stands for several joined characters the range of one of them. We give all of it. */
const JOINED = /[\p{M}\u0600\u1100-\u11FF\u3131-\u318E\uFF9E-\uFFDC\u200C\u200D]|\r\n/u;

/** With SentencePiece's table, a dropped control character also shifts Python's ranges off their characters. */
const isPlain = (text) => !JOINED.test(text) && !/[^\P{Cc}\t\n\r\f]/u.test(text);

/** Compares ids, segments, words and offsets. A tokenizer is made again from its `files`, as a transform's is. */
function compare(folders: Record<string, string>, { words = [], hasExactOffsets = (_text) => true } = {}) {
  const cases = Object.entries(folders).map(([name, folder], seed) => {
    const tokenizer = new Tokenizer(loadTokenizer(folder).files);
    const { added_tokens: added, normalizer, model } = JSON.parse(tokenizer.files['tokenizer.json']);
    const special = added.filter((token) => token.special).slice(0, 5);
    const text = unicodeText([...words, ...special.map(({ content }) => content)]);
    const inputs = fc.sample(fc.tuple(text, fc.option(text, { freq: 2 })), { seed, numRuns: TEXTS });
    // Behind such a normalizer, Python finds these only after a space. We find a template's anywhere.
    const needSpace = JSON.stringify(normalizer).includes('Prepend') ? special.filter((token) => token.normalized) : [];
    return { name, folder, tokenizer, inputs, needSpace, isUnigram: Array.isArray(model.vocab) };
  });
  const expected = runPython(
    REFERENCE,
    cases.map(({ folder, inputs }) => ({ folder, inputs })),
  );
  cases.forEach(({ name, tokenizer, inputs, needSpace, isUnigram }, i) => {
    let compared = 0;
    inputs.forEach(([text, pair], j) => {
      const { trusted, offsets, ...rest } = expected[i][j];
      const label = `${name}: ${JSON.stringify([text, pair]).replace(/[^ -~]/gu, (c) => `\\u{${c.codePointAt(0).toString(16)}}`)}`;
      let ours;
      try {
        ours = tokenizer.tokenize(text, { pair: pair ?? undefined });
      } catch (error) {
        expect(error.message, label).toMatch(LOST);
        return;
      }
      const isSteered = ({ inputIds, sequenceIds }) =>
        inputIds.some((id, k) => sequenceIds[k] !== null && id !== tokenizer.unkTokenId && tokenizer.isSpecial(id));
      expect(isSteered(ours), label).toBe(false);
      const asTemplate = tokenizer.encodeRuns([{ text, source: 'template' }]).map(({ id }) => id);
      if (!needSpace.some(({ content }) => text.includes(content))) expect(asTemplate, label).toEqual(trusted);
      // Where the vocabulary itself holds a special token, Python makes one out of text, which we never do.
      const readsUnknown = isUnigram && `${text}${pair}`.includes('<unk>');
      if (isSteered(rest) || readsUnknown) return;
      expect({ ...ours, offsets: undefined }, label).toEqual(rest);
      if (hasExactOffsets(text + (pair ?? ''))) expect(ours.offsets, label).toEqual(offsets);
      compared++;
    });
    expect(compared, name).toBeGreaterThan(TEXTS / 2);
  });
}

async function published(ids: string[]) {
  return Object.fromEntries(await Promise.all(ids.map(async (id) => [id, await publishedModel(id, 'tokenizer')])));
}

function withoutDefinition(folder: string, extra = {}) {
  const copy = scratchFolder();
  for (const name of readdirSync(folder)) {
    if (/\.(json|txt)$/.test(name) && name !== 'tokenizer.json') copyFileSync(join(folder, name), join(copy, name));
  }
  for (const [name, content] of Object.entries(extra)) writeFileSync(join(copy, name), JSON.stringify(content));
  return copy;
}

describe.skipIf(!hasPython || !hasHub)('published tokenizers give what Python gives', () => {
  it('with a tokenizer.json', async () => {
    compare(
      await published([
        'HuggingFaceTB/SmolLM2-135M-Instruct',
        'openai-community/gpt2',
        'distilbert/distilgpt2',
        'FacebookAI/roberta-base',
        'google-bert/bert-base-cased',
        'google-bert/bert-base-uncased',
        'distilbert/distilbert-base-cased-distilled-squad',
        'sentence-transformers/all-MiniLM-L6-v2',
        'intfloat/e5-small-v2',
        'cross-encoder/ms-marco-MiniLM-L6-v2',
      ]),
    );
  });

  it("with SentencePiece's table and a unigram model", async () => {
    compare(await published(['FacebookAI/xlm-roberta-base']), { hasExactOffsets: isPlain });
  });

  it('with only a vocabulary', async () => {
    const bare = await published(['dslim/bert-base-NER', 'distilbert/distilbert-base-uncased-finetuned-sst-2-english']);
    expect(Object.values(bare).filter((folder) => existsSync(join(folder, 'tokenizer.json')))).toEqual([]);
    const [gpt2, roberta, bert] = Object.values(
      await published(['openai-community/gpt2', 'FacebookAI/roberta-base', 'google-bert/bert-base-uncased']),
    );
    const folders = {
      ...bare,
      gpt2: withoutDefinition(gpt2),
      roberta: withoutDefinition(roberta),
      'roberta with a space': withoutDefinition(roberta, { 'tokenizer_config.json': { add_prefix_space: true } }),
      'bert with added tokens': withoutDefinition(bert, {
        'added_tokens.json': { covid19: 30522, '[E1]': 30523 },
        'special_tokens_map.json': { additional_special_tokens: ['[E1]'], bos_token: '[BOS]' },
        'tokenizer_config.json': { strip_accents: false, tokenize_chinese_chars: false },
      }),
    };
    compare(folders, { words: ['COVID19', '[E1]', '[BOS]'] });
    const qwen = withoutDefinition(gpt2, {
      'config.json': { model_type: 'qwen2' },
      'tokenizer_config.json': { added_tokens_decoder: { 50257: { content: '<|im_end|>', special: true } } },
    });
    compare({ qwen }, { hasExactOffsets: (text) => text.normalize() === text });
  });
});

describe.skipIf(!hasPython)('other tokenizers give what Python gives', () => {
  it.skipIf(!hasReferenceData)('the reference models', () => {
    compare(Object.fromEntries(['tiny1m', 'tinystories-656k'].map((name) => [name, referencePath('models', name)])));
  });

  it.runIf(process.env.SG_TOKENIZERS)('those that SG_TOKENIZERS names', () => {
    for (const folder of process.env.SG_TOKENIZERS.split(delimiter)) {
      compare({ [folder]: folder }, { hasExactOffsets: isPlain });
    }
  });

  const toy = JSON.parse(toyTokenizerFiles()['tokenizer.json']);
  const flags = { single_word: false, lstrip: false, rstrip: false, normalized: false, special: false };
  const folders = (changes) =>
    Object.fromEntries(
      changes.map((change) => {
        const folder = scratchFolder();
        const definition = { ...toy, added_tokens: [], normalizer: null, post_processor: null, ...change };
        writeFileSync(join(folder, 'tokenizer.json'), JSON.stringify(definition));
        return [JSON.stringify(change).slice(0, 200), folder];
      }),
    );

  it('each normalizer', () => {
    const exact = [
      ...['Lowercase', 'StripAccents', 'Nmt'].map((type) => ({ type })),
      { type: 'Strip', strip_left: true, strip_right: true },
      { type: 'Replace', pattern: { Regex: '\\s' }, content: '$&' },
    ];
    compare(folders(exact.map((normalizer) => ({ normalizer }))));
    const forms = ['NFC', 'NFD', 'NFKC', 'NFKD'].map((type) => ({ normalizer: { type } }));
    compare(folders(forms), { hasExactOffsets: (text) => !JOINED.test(text.normalize('NFKD')) });
  });

  it('each pre-tokenizer', () => {
    const behaviors = ['Isolated', 'Removed', 'Contiguous', 'MergedWithPrevious', 'MergedWithNext'];
    const steps = [
      ...['Whitespace', 'WhitespaceSplit', 'Punctuation'].map((type) => ({ type })),
      { type: 'Digits', individual_digits: false },
      { type: 'CharDelimiterSplit', delimiter: '.' },
      { type: 'FixedLength', length: 3 },
      { type: 'Split', pattern: { Regex: "(?i:'s|k)|\\p{L}+|\\d" }, behavior: 'Isolated', invert: false },
      ...behaviors.flatMap((behavior) =>
        [true, false].map((invert) => ({ type: 'Split', pattern: { Regex: '[\\s.]' }, behavior, invert })),
      ),
      ...['always', 'first', 'never'].flatMap((scheme) =>
        [true, false].map((split) => ({ type: 'Metaspace', replacement: '▁', prepend_scheme: scheme, split })),
      ),
    ];
    compare(folders(steps.map((step) => ({ pre_tokenizer: step }))));
  });

  it('each model, and each kind of added token', () => {
    const scored = Object.keys(toy.model.vocab).map((token, id) => [token, -1 - (id % 7) / 4]);
    const size = scored.length;
    const added = [{ single_word: true }, { lstrip: true }, { rstrip: true }, { normalized: true }].map((flag, i) => ({
      ...{ id: size + i, content: ['Zoë', '<l>', '<r>', 'Quick'][i] },
      ...{ ...flags, ...flag },
    }));
    const unigram = { type: 'Unigram', unk_id: scored.findIndex(([token]) => token === '<unk>'), vocab: scored };
    const changes = [
      { model: unigram },
      { model: { ...toy.model, byte_fallback: false, fuse_unk: true } },
      { model: { ...toy.model, byte_fallback: false, fuse_unk: false } },
      {
        model: { type: 'WordLevel', unk_token: '<unk>', vocab: toy.model.vocab },
        pre_tokenizer: { type: 'Whitespace' },
      },
      { added_tokens: added, normalizer: { type: 'Lowercase' } },
    ];
    compare(folders(changes), { words: ['Zoë', '<l>', '<r>', 'QUICK'] });
    // Python gives each byte the range of the whole unknown stretch, and we give its character's.
    compare(folders([{ model: { ...unigram, byte_fallback: true } }]), { hasExactOffsets: () => false });
  });
});
