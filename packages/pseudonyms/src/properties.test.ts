import fc from 'fast-check';
import { expect, it } from 'vitest';
import { KINDS } from './detect/detector';
import { hide, restore, StreamRestorer } from './index';

const RUNS = { seed: Number(process.env.SG_FUZZ_SEED ?? 14), numRuns: Number(process.env.SG_FUZZ_RUNS ?? 200) };
const style = fc.constantFrom('natural', 'placeholder');
const seed = fc.nat(1000);

const FRAGMENTS = [
  ...[
    'Okafor',
    'OKAFOR',
    'okafor',
    'Okafors',
    'McDonald',
    'Mcdonald',
    'Zoë',
    'Zoe\u0308',
    '李雷',
    'J.',
    'Mrs ',
    'İß',
    '😀',
  ],
  ...[
    '8 April 2021',
    'Apr 8',
    '04/08/2021',
    '2021-04-08',
    'T10:30:00Z',
    '1985',
    '3 pm',
    'June ',
    'Monday, ',
    'th',
    ' of ',
  ],
  ...['45', '7', '1,200.50', '1200', '$', '%', 'aged ', '415-867-5309', '4111 1111 1111 1111', 'ab@cd.org', '10.0.0.1'],
  ...['https://', 'x.org', '.com', 'www.', 'mailto:', '](', ']: ', '<a href="', '<img src=', '">', 'url(', '?q=', '//'],
  ...[
    '<PERSON_1>',
    'Person 1',
    '<NAME_1>',
    'name_2',
    'DATE_1',
    's',
    'x',
    'the ',
    ' ',
    ' ',
    ' ',
    ' ',
    '\n',
    '\\',
    '\\n',
  ],
  ...`.,:;-_/()[]<>"'@#&`,
];
const fragment = fc.oneof(
  { weight: 9, arbitrary: fc.constantFrom(...FRAGMENTS) },
  fc.string({ unit: 'binary', maxLength: 3 }),
);
const awkwardText = fc.array(fragment, { maxLength: 30, size: 'max' }).map((parts) => parts.join(''));

/** Marks stretches with no regard for words or kinds, as the worst detector would. */
const wildDetector = fc
  .array(fc.tuple(fc.nat(120), fc.integer({ min: 1, max: 14 }), fc.constantFrom(...KINDS)), {
    maxLength: 8,
    size: 'max',
  })
  .map((marks) => ({
    detect: (text) =>
      marks
        .filter(([start, length]) => start + length <= text.length)
        .map(([start, length, kind]) => ({ start, end: start + length, kind })),
  }));
const detection = fc.oneof(
  fc.constant({}),
  wildDetector.map((detector) => ({ detectors: [detector] })),
  wildDetector.map((detector) => ({ detectors: [detector], builtIn: false })),
);

function streamed(text, mapping, sizes, options) {
  const restorer = new StreamRestorer(mapping, options);
  let result = '';
  for (let at = 0, i = 0; at < text.length; i++)
    result += restorer.push(text.slice(at, (at += sizes[i % sizes.length])));
  return result + restorer.end();
}
const sizes = fc.oneof(fc.constant([1]), fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 }));

it('restores any hidden conversation exactly, also from a stored mapping and in a stream', async () => {
  const texts = fc.array(fc.oneof({ weight: 5, arbitrary: awkwardText }, fc.string({ unit: 'binary' })), {
    minLength: 1,
    maxLength: 3,
  });
  await fc.assert(
    fc.asyncProperty(texts, detection, style, seed, sizes, async (texts, detection, style, seed, sizes) => {
      const hidden = await hide(texts, { ...detection, style, seed });
      const mapping = JSON.parse(JSON.stringify(hidden.mapping));
      expect(hidden.texts.map((text) => restore(text, mapping))).toEqual(texts);
      expect(hidden.texts.map((text) => streamed(text, mapping, sizes))).toEqual(texts);
    }),
    RUNS,
  );
});

it('restores exactly when readable text holds the very pseudonyms of an earlier text', async () => {
  await fc.assert(
    fc.asyncProperty(
      awkwardText,
      fc.array(fragment, { minLength: 1 }),
      style,
      seed,
      async (first, glue, style, seed) => {
        const { hidden, mapping } = await hide(first, { style, seed });
        const second = mapping.entries.map(({ pseudonym }, i) => pseudonym + glue[i % glue.length]).join('');
        const detectors = [{ detect: (text) => (text === first ? hidden.map(({ pseudonym, ...span }) => span) : []) }];
        const both = await hide([first, second], { style, seed, detectors, builtIn: false });
        expect(both.texts.map((text) => restore(text, both.mapping))).toEqual([first, second]);
      },
    ),
    RUNS,
  );
});

it('restores any reply alike however it is cut', async () => {
  const prompt =
    'Mrs Chidi Okafor, aged 45, paid $1,200.50 on 8 April 2021 at 3 pm and 04/08/2019. Call 415-867-5309, ab@cd.org or https://x.org/a.';
  const mappings = await Promise.all(
    ['natural', 'placeholder'].map(async (style) => (await hide(prompt, { style, seed: 3 })).mapping),
  );
  const spellings = mappings.flatMap(({ entries }) =>
    entries.flatMap(({ pseudonym }) => [
      pseudonym,
      pseudonym.toUpperCase(),
      pseudonym.replace(/\W/g, ''),
      ...pseudonym.split(/[ ,/]/),
    ]),
  );
  const reply = fc
    .array(fc.oneof(fragment, fc.constantFrom(...spellings)), { maxLength: 60, size: 'max' })
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(reply, fc.constantFrom(...mappings), sizes, fc.boolean(), (reply, mapping, sizes, json) => {
      expect(streamed(reply, mapping, sizes, { json })).toBe(restore(reply, mapping, { json }));
    }),
    { ...RUNS, numRuns: 5 * RUNS.numRuns },
  );
});

it('keeps JSON valid, and gives it back byte for byte', async () => {
  const leaf = fc.oneof(
    awkwardText,
    fc.integer(),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.constantFrom(null, true),
  );
  const value = fc.dictionary(awkwardText, fc.oneof(leaf, fc.array(leaf, { maxLength: 3 })), { maxKeys: 3 });
  const asAscii = (json) =>
    json.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  await fc.assert(
    fc.asyncProperty(
      value,
      fc.nat(2),
      fc.boolean(),
      detection,
      style,
      seed,
      sizes,
      async (value, indent, escapes, detection, style, seed, sizes) => {
        const json = (escapes ? asAscii : String)(JSON.stringify(value, null, indent));
        const { texts, mapping } = await hide([{ json }], { ...detection, style, seed });
        expect(Object.keys(JSON.parse(texts[0]))).toHaveLength(Object.keys(value).length);
        const restored = streamed(texts[0], mapping, sizes, { json: true });
        expect(JSON.parse(restored)).toEqual(JSON.parse(json));
        // A phrase keeps no escapes.
        if (!escapes || mapping.phrases.length === 0) expect(restored).toBe(json);
      },
    ),
    RUNS,
  );
});

const digits = (count) => fc.stringMatching(new RegExp(`^[2-9]\\d{${count - 1}}$`));
const letters = fc.stringMatching(/^[jx]{2}[a-z]{1,7}$/);
const unknownName = fc.stringMatching(/^[BDGKTVZ][aou][zv][qkg][a-z]{0,6}[aoi]$/);
const month = fc.constantFrom('January', 'Feb', 'April', 'May', 'Sept', 'December');
const secrets = fc
  .record({
    given: unknownName,
    surname: unknownName,
    town: unknownName,
    email: fc
      .tuple(letters, letters, fc.constantFrom('com', 'co.uk', 'de'))
      .map(([user, host, end]) => `${user}@${host}.${end}`),
    url: fc
      .tuple(letters, fc.array(letters, { maxLength: 3 }))
      .map(([host, path]) => [`https://${host}.org`, ...path].join('/')),
    ip: fc.ipV4(),
    phone: fc.tuple(digits(3), digits(3), digits(4)).map(([a, b, c]) => `(${a}) ${b}-${c}`),
    born: fc
      .tuple(fc.integer({ min: 1, max: 28 }), month, fc.integer({ min: 1930, max: 1999 }))
      .map((parts) => parts.join(' ')),
    due: fc
      .date({ min: new Date('2001-01-01'), max: new Date('2040-01-01'), noInvalidDate: true })
      .map((date) => date.toISOString().slice(0, 10)),
    card: fc.array(digits(4), { minLength: 4, maxLength: 4 }).map((groups) => groups.join(' ')),
    amount: fc.tuple(digits(2), digits(3)).map((groups) => groups.join(',')),
    age: fc.integer({ min: 2, max: 99 }),
    ssn: fc.tuple(digits(3), digits(2), digits(4)).map((groups) => groups.join('-')),
    account: digits(19),
  })
  .filter(({ given, surname, town }) => new Set([given, surname, town]).size === 3);

const conversation = (s) => [
  `Write to Mrs ${s.given} ${s.surname} (${s.email}), aged ${s.age}, who was born in ${s.town} on ${s.born}.`,
  `${s.surname.toUpperCase()} owes $${s.amount} by ${s.due}. Her card is ${s.card} and her SSN is ${s.ssn}. Call ${s.phone}.`,
  `the files of ${s.given.toLowerCase()} are at ${s.url} and on ${s.ip} today`,
  { json: `{"name": "${s.given} ${s.surname}", "account": ${s.account}}` },
];

it('sends the same bytes whatever the hidden values are, through the real detectors', async () => {
  await fc.assert(
    fc.asyncProperty(secrets, secrets, style, seed, async (one, other, style, seed) => {
      const first = await hide(conversation(one), { style, seed });
      expect((await hide(conversation(other), { style, seed })).texts).toEqual(first.texts);
    }),
    RUNS,
  );
});

it.each([
  ['It cost half a million francs.', 'It cost half a billion francs.'],
  ['It cost a million francs.', 'It cost a thousand francs.'],
  ['He got two and a half years.', 'He got six years.'],
  ['It is spelled O t t o.', 'It is spelled M a r k.'],
])('sends the same bytes for %j and %j', async (one, other) => {
  expect((await hide(one, { seed: 1 })).text).toBe((await hide(other, { seed: 1 })).text);
});

it('gives both ends of a range of years a year', async () => {
  expect((await hide('It lasted 1883–84.', { seed: 1 })).text).toMatch(/^It lasted \d{4}–\d{4}\.$/);
});

it('keeps the earlier pseudonyms in a longer history, with a seed or with the mapping', async () => {
  await fc.assert(
    fc.asyncProperty(secrets, secrets, style, seed, async (one, other, style, seed) => {
      const earlier = await hide(conversation(one), { style, seed });
      const history = [...conversation(one), ...conversation(other)];
      expect((await hide(history, { style, seed })).texts.slice(0, 4)).toEqual(earlier.texts);
      expect((await hide(history, { style, mapping: earlier.mapping })).texts.slice(0, 4)).toEqual(earlier.texts);
    }),
    { ...RUNS, numRuns: RUNS.numRuns / 4 },
  );
});
