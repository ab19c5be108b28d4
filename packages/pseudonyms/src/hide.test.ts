import { describe, expect, it } from 'vitest';
import { FEMALE_NAMES, MALE_NAMES, SURNAMES, UNISEX_NAMES } from './assign/names';
import { isCommonWord } from './detect/word-list';
import { hideMarked } from './fixtures/marked';
import { hide, restore } from './index';

const SEEDS = Array.from({ length: 20 }, (_, seed) => seed);
const textOf = async (marked, options) => (await hideMarked(marked, options)).text;

describe('shapes', () => {
  it.each([
    ['{person:Chidi Okafor}', '{person:J. 李}', /^[A-Z][a-z]+ [A-Z][a-z]+$/],
    ["{name:O'BRIEN-ŻAK}", '{name:AB}', /^[A-Z]{5,}$/],
    ['{email:a@b.co}', '{email:First.Last+x@mail.work.org}', /^[a-z]+\d\d@example\.com$/],
    ['{url:b.co}', '{url:http://u:p@x.org/a?b#c}', /^https:\/\/[a-z]+\d\d\.example\.com$/],
    ['{ip:1.1.1.1}', '{ip:192.168.100.200}', /^(192\.0\.2|198\.51\.100|203\.0\.113)\.\d+$/],
    ['{ip:::1}', '{ip:fe80:0:0:0:1:2:3:4}', /^2001:db8:/],
    ['{phone:(415) 867-5309}', '{phone:(020) 123-4567}', /^\(\d{3}\) 555-01\d\d$/],
    ['{phone:+49 3012 345678}', '{phone:+33 1234 567890}', /^\+44 7700 900\d{3}$/],
    ['{key:hunter2}', '{key:sk-proj-AAAAbbbb1111\nx}', /^key_[\da-f]{16}$/],
    ['{address:1 Rue de la Paix}', '{address:PO Box 77123}', /^\d\d [A-Z][a-z]+ Street$/],
    ['{id:a1b2c-07}', '{id:99ZZZ-31}', /^[A-Z]{2}\d{3}-\d\d$/],
    ['{date:Friday, 1st of Feb 2030}', '{date:22nd of May 1801}', /^\d\d(st|nd|rd|th) of [A-Z][a-z]+ \d{4}$/],
    ['{date:1/2/03}', '{date:25/12/2024}', /^(0\d|1[0-2])\/(0\d|1[0-2])\/\d{4}$/],
    ['{date:2021-04-08T23:59:01Z}', '{date:1999-12-31T00:00:00Z}', /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/],
    ['{date:3pm}', '{date:11:15 a.m.}', /^1[01]:\d\d am$/],
    ['{amount:EUR 1,200.50}', '{amount:EUR 9,999.00}', /^EUR \d,\d{3}\.\d\d$/],
    ['{amount:$5 million}', '{amount:$twenty-two million}', /^\$\d{3} million$/],
    ['{amount:5%}', '{amount:99%}', /^\d\d\.\d%$/],
    ['aged {number:7}', 'aged {number:٤٥}', /^aged [a-z]+ty-[a-z]+$/],
    ['{number:1st}', '{number:103rd}', /^\d\d(st|nd|rd|th)$/],
  ])('%s and %s look the same', async (one, other, format) => {
    for (const seed of SEEDS.slice(0, 5)) {
      const { text, mapping, originals } = await hideMarked(one, { seed });
      expect(text).toMatch(format);
      expect(await textOf(other, { seed })).toBe(text);
      expect(restore(text, mapping)).toBe(originals[0]);
    }
  });

  it('gives cards and IBANs that pass their checks', async () => {
    for (const seed of SEEDS) {
      const [card, iban] = (await hideMarked('{card:378282246310005} {iban:NO9386011117947}', { seed })).pseudonyms;
      const doubled = [...card].reverse().map((digit, i) => digit * (1 + (i % 2)));
      expect([...doubled.join('')].reduce((sum, digit) => sum + Number(digit), 0) % 10).toBe(0);
      const number = (iban.slice(4) + iban.slice(0, 4)).replace(/[A-Z]/g, (letter) => parseInt(letter, 36));
      expect([card.length, BigInt(number) % 97n]).toEqual([15, 1n]);
    }
  });
});

describe('repeats', () => {
  it('gives each spelling of a name one pseudonym in its own case, and restores each', async () => {
    const marked =
      '{name:McDonald} {person:MCDONALD} {word:mcdonald} {name:McDonalds} {name:Mcdonald} {name:Zoë} {name:Zoe\u0308}';
    const { text, mapping, originals, pseudonyms } = await hideMarked(marked);
    const [name] = pseudonyms;
    expect(pseudonyms.slice(1, 4)).toEqual([name.toUpperCase(), name.toLowerCase(), `${name}s`]);
    expect(new Set(pseudonyms).size).toBe(7);
    expect(restore(text, mapping)).toBe(originals[0]);
  });

  it('lets a surname alone, a date in another format and a regrouped number repeat', async () => {
    const { texts } = await hideMarked([
      '{person:Chidi Okafor}|{date:2021-04-08}|{amount:12500}',
      '{person:Okafor}|{date:8 April 2021}|{amount:12,500}|{date:2021}',
    ]);
    const [name, iso, amount] = texts[0].split('|');
    const date = new Date(iso).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });
    expect(texts[1].split('|')).toEqual([
      name.split(' ')[1],
      date,
      Number(amount).toLocaleString('en'),
      iso.slice(0, 4),
    ]);
  });

  it('draws a pseudonym even if it is a real value, since skipping it would tell the host', async () => {
    const [first, second] = (await hideMarked('{name:Aaaz} met {name:Bbbz}')).pseudonyms;
    for (const marked of [`{name:${first}} met {name:${second}}`, `{name:${second}} met {name:${first}}`]) {
      const { text, mapping, originals } = await hideMarked(marked);
      expect([text, restore(text, mapping)]).toEqual([`${first} met ${second}`, originals[0]]);
    }
  });
});

describe('pools', () => {
  it('holds no common word, and no name twice', () => {
    const names = [...SURNAMES, ...FEMALE_NAMES, ...MALE_NAMES, ...UNISEX_NAMES];
    expect(new Set(names).size).toBe(names.length);
    expect(names.filter(isCommonWord).length).toBeLessThan(names.length / 20);
  });

  it.each([
    ['name', (i) => `X${i.toString(26)}q`],
    ['number', (i) => String(i)],
    ['date', (i) => String(1000 + i)],
    ['date', (i) => `${1 + (i % 12)}:${10 + (i % 49)} pm`],
    ['ip', (i) => `10.0.${i >> 8}.${i & 255}`],
    ['phone', (i) => `867-${1000 + i}`],
    ['id', (i) => `A${i}`],
  ])('never reuses a %s, or makes a short or common one, when the pool is full (%#)', async (kind, valueOf) => {
    const marked = Array.from({ length: 1500 }, (_, i) => `{${kind}:${valueOf(i)}}`).join('; ');
    const { text, mapping, originals, pseudonyms } = await hideMarked(marked);
    expect(new Set(pseudonyms.map((each) => each.toLowerCase())).size).toBe(new Set(originals[0].split('; ')).size);
    expect(pseudonyms.filter((each) => each.length < 3 || (/^[a-z]+$/i.test(each) && isCommonWord(each)))).toEqual([]);
    expect(restore(text, mapping)).toBe(originals[0]);
  });

  it.each([
    ['Mrs {person:Tom Okafor}', FEMALE_NAMES],
    ['{person:Tom} said that she left', FEMALE_NAMES],
    ['{name:Alice Okafor} lost his keys', MALE_NAMES],
    ['{person:Alice Okafor} left', UNISEX_NAMES],
    ['{person:Alice Okafor} gave him her keys', UNISEX_NAMES],
    ['Mrs {person:Okafor}', SURNAMES],
  ])('takes gender only from the readable text: %s', async (marked, names) => {
    for (const seed of SEEDS) expect(names).toContain((await hideMarked(marked, { seed })).pseudonyms[0]);
  });
});

describe('readable text', () => {
  it('makes a name of no known kind sound like a town', async () => {
    for (const seed of SEEDS)
      expect(await textOf('She lives in {name:Okafor}', { seed })).toMatch(
        /(ton|ville|field|bury|ford|dale|port|burg)$/,
      );
  });

  it('is avoided, in the plural too', async () => {
    const [name] = (await hideMarked('{name:Okafor}')).pseudonyms;
    for (const word of [name, `${name.toLowerCase()}s`]) {
      expect((await hideMarked(`{name:Okafor} ${word}`)).pseudonyms).not.toContain(name);
    }
  });

  it('is hidden too if it equals an earlier pseudonym, which stays', async () => {
    const [name] = (await hideMarked('{name:Okafor}')).pseudonyms;
    const { texts, hidden, mapping } = await hideMarked(['{name:Okafor}', `and ${name}`]);
    expect([texts[0], hidden[1].length]).toEqual([name, 1]);
    expect(texts.map((text) => restore(text, mapping))).toEqual(['Okafor', `and ${name}`]);
  });

  it('keeps the placeholders that it already held', async () => {
    const { text, mapping, originals } = await hideMarked('<PERSON_1>, Person 2 and {person:Okafor}', {
      style: 'placeholder',
    });
    expect([text, restore(text, mapping)]).toEqual(['<PERSON_1>, Person 2 and <PERSON_3>', originals[0]]);
  });
});

describe('history', () => {
  const prompt = 'Remind Mrs Chidi Okafor and Will Baker of the $12500 due on 8 April 2021.';

  it.each(['natural', 'placeholder'])('sends a restored reply back as the host wrote it (%s)', async (style) => {
    const first = await hide(prompt, { style, seed: 5 });
    const reply = `${first.mapping.entries
      .map(({ pseudonym }) => pseudonym)
      .reverse()
      .join(' and ')} are noted.`;
    const restored = restore(reply, first.mapping);
    expect(restored).toContain('Okafor and Chidi');
    expect((await hide([prompt, restored], { style, seed: 5 })).texts).toEqual([first.text, reply]);
    expect((await hide(restored, { style, mapping: first.mapping, builtIn: false, always: ['zzz'] })).text).toBe(reply);
  });

  it("passes the host's own words unchanged, and learns nothing from them", async () => {
    const first = await hide(prompt, { seed: 5 });
    const guesses = `Is it Okafor, Smith or ${first.mapping.entries[1].pseudonym}?`;
    const second = await hide([prompt, { text: guesses, verbatim: true }], { seed: 5 });
    expect([second.texts, second.mapping]).toEqual([[first.text, guesses], first.mapping]);
  });
});

it('hides names in the keys, escapes and numbers of JSON, and gives offsets into what was written', async () => {
  const json =
    '{ "Zo\\u00eb Okafor" :\t"Dear\\nMr Okafor \\"x\\"", "card": 4111111111111111, "n": -1234567890123456789, "ok": true }';
  for (const style of ['natural', 'placeholder']) {
    const { texts, hidden, mapping } = await hide([{ json }], { style });
    expect(texts[0]).toMatch(/^\{ "\S+ (\S+)" :\t"Dear\\nMr \1 \\"x\\"", "card": \d{16}, "n": -\d{19}, "ok": true \}$/);
    const values = ['Zo\\u00eb Okafor', 'Okafor', '4111111111111111', '1234567890123456789'];
    expect(hidden[0].map(({ start, end }) => json.slice(start, end))).toEqual(values);
    expect(restore(texts[0], mapping, { json: true })).toBe(json);
  }
});

it('draws anew without a seed, and alike with one', async () => {
  const text = 'Call 415-867-5309 about the card 4111 1111 1111 1111.';
  expect((await hide(text)).text).not.toBe((await hide(text)).text);
  for (const seed of [0, Uint8Array.of(1, 2)]) expect(await hide(text, { seed })).toEqual(await hide(text, { seed }));
});

it.each([
  [/no option "allways"/, 'x', { allways: ['x'] }],
  [/Choose "natural" or "placeholder"/, 'x', { style: 'plain' }],
  [/neither a whole number nor some bytes/, 'x', { seed: 'abc' }],
  [/Give a string or a list/, { text: 'x' }, {}],
  [/Text 2 is neither/, ['x', null], {}],
])('refuses with %s', (message, input, options) => expect(hide(input, options)).rejects.toThrow(message));
