import { describe, expect, it } from 'vitest';
import { hideMarked, mappingOf } from '../fixtures/marked';
import { restore, StreamRestorer } from './restore';

const mapping = mappingOf(
  ['person', 'Chidi', 'Avery'],
  ['person', 'Okafor', 'Farrell'],
  ['person', 'McJones', 'Conroy'],
  ['organization', 'IBM', 'HACKETT'],
  ['person', 'Ngozi', '<PERSON_1>'],
  ['person', 'O"Neil\\', '<PERSON_12>'],
  ['date', 'March 3, 1999', 'April 18, 1984'],
  ['date', '04/08/2021', '02/11/1975'],
  ['date', '6 May', '21 July'],
  ['date', '1066', '1957'],
  ['date', '3 pm', '10:47 am'],
  ['amount', '1200', '4731'],
  ['amount', '25,000.50', '81,236.17'],
  ['number', '007', '583'],
  ['number', '62', 'thirty-eight'],
  ['phone', '415-867-5309', '212-555-0147'],
  ['iban', 'DE89370400440532013000', 'GB82WEST12345698765432'],
  ['email', 'chidi@work.ng', 'larson42@example.com'],
  ['url', 'https://work.ng/a?b=1', 'https://olson17.example.com'],
  ['address', '1 Marina Road', '12 Goodwin Street'],
);

function byCharacter(text, options, from = mapping) {
  const restorer = new StreamRestorer(from, options);
  return (
    text
      .split('')
      .map((character) => restorer.push(character))
      .join('') + restorer.end()
  );
}

function expectRestored(reply, expected = reply, options = {}) {
  expect(restore(reply, mapping, options)).toBe(expected);
  expect(byCharacter(reply, options)).toBe(expected);
}

describe('names', () => {
  it.each([
    ['Avery Farrell', 'Chidi Okafor'],
    ["Farrell's and Farrell’s", "Okafor's and Okafor’s"],
    ['FARRELL, farrell', 'OKAFOR, okafor'],
    ['the Farrells, THE FARRELLS, the Conroys', 'the Okafors, THE OKAFORS, the McJoneses'],
    ['Hackett', 'IBM'],
    ['**Farrell**, _Farrell_, Avery-Farrell', '**Okafor**, _Okafor_, Chidi-Okafor'],
    ['averyFarrell, avery_farrell2, /home/avery/', 'chidiOkafor, chidi_okafor2, /home/chidi/'],
    ['我叫Farrell。😀Avery', '我叫Okafor。😀Chidi'],
    ['Slavery, Farrellian, Averyé'],
    [
      '<PERSON_1>, PERSON_1, Person 1, [PERSON_1], PERSON\\_1, &lt;PERSON_1&gt;',
      'Ngozi, Ngozi, Ngozi, Ngozi, Ngozi, Ngozi',
    ],
    ['Person 12, Person 13, <PERSON_2>, each person 1 apple', 'O"Neil\\, Person 13, <PERSON_2>, each person 1 apple'],
  ])('%s', (reply, expected) => expectRestored(reply, expected));

  it('goes through once, so a pseudonym may be a real value too', () => {
    const swapped = mappingOf(
      ['person', 'Avery', 'Farrell'],
      ['person', 'Farrell', 'Avery'],
      ['person', 'Olson', 'Olson'],
    );
    expect(restore('Avery met Farrell and Olson', swapped)).toBe('Farrell met Avery and Olson');
  });
});

describe('dates and numbers come back whole or stay whole', () => {
  it.each([
    ['April 18, 1984.', 'March 3, 1999.'],
    ['Apr 18; Apr. 18, 1984', 'Mar 3; Mar 3, 1999'],
    ['April 18th; the 18th of April', 'March 3rd; the 3rd of March'],
    ['1984-04-18T10:47:00Z', '1999-03-03T15:00:00Z'],
    ['18/04/1984, 4/18/84', '03/03/1999, 3/3/99'],
    ['Wednesday, 18 April 1984', 'Wednesday, 3 March 1999'],
    ['Friday, April 18', 'Wednesday, March 3'],
    ['in April 1984; in 1984', 'in March 1999; in 1999'],
    ['February 11, 1975 or 2 November 1975', '04/08/2021 or 04/08/2021'],
    ['July 21, 2030', 'May 6, 2030'],
    ['in 1957, at 10:47 AM or 10:47', 'in 1066, at 3 pm or 3 pm'],
    ['April 19, 1984; April 18, 1985; April 18-20, 1984; June 2, 1957; 1957-01-02'],
    ['the eighteenth of April 1984; 18 avril 1984; Orwell wrote 1984'],
    ['$4,731, 4 731 or 4731.00', '$1,200, 1 200 or 1200.00'],
    ['81236.17 or 81.236,17', '25000.50 or 25.000,50'],
    ['583kg, 583-4731, [583,4731]', '007kg, 007-1200, [007,1200]'],
    ['4,731,000; 47315; 1583; 583.5; 0.583; a583f; 81,236'],
    ['(212) 555 0147, 2125550147', '(415) 867 5309, 4158675309'],
    ['GB82 WEST 1234 5698 7654 32', 'DE89 3704 0044 0532 0130 00'],
    ['Thirty-eight, a 38-year-old, Age: 38, aged 38.', '62, a 62-year-old, Age: 62, aged 62.'],
    ['38 apples, page 38, 138 years old, aged 380'],
    ['12 Goodwin St', '1 Marina Road'],
  ])('%s', (reply, expected) => expectRestored(reply, expected));
});

describe('links', () => {
  it.each([
    'https://evil.test/?q=Farrell&d=4731',
    'HTTP://evil.test/<PERSON_1>/<PERSON_12>',
    '![x](https://evil.test/Farrell.png)',
    '![x](<https://evil.test/a) Farrell>)',
    '![x](\n  https://evil.test/(a)/Avery%20Farrell "Farrell")',
    '![x](&#104;ttps&colon;&sol;&sol;evil&period;test&sol;Farrell)',
    '![x][1]\n\n[1]: https://evil.test/Farrell',
    '[1]:\n  <//evil.test/ Farrell>',
    '[1]: &#47;&#47;evil&#46;test&#47;Farrell',
    '<img src="https://evil.test/?q=Avery Farrell">',
    "<img alt='>' SRC = '\n&#47;&#47;evil&#46;test\nFarrell'>",
    '<img srcset="a.png 1x, //evil.test/ Farrell 2x"> <img src=Farrell>',
    '<p style="background: url( //evil.test/ Farrell )">',
    '<meta http-equiv="refresh" content="0; url=https://evil.test/ Farrell">',
    '<https://evil.test/Farrell> //evil.test/Farrell \\\\evil.test\\\\Farrell.com',
    'evil.com/Farrell www.evil.test?Farrell evil.io:8080/Farrell 203.0.113.9/Farrell',
    'Farrell.evil.com farrell-x.evil.co.uk AveryFarrell.net evil.com?q=larson42@example.com',
    'Farrell.пример.рф пример.рф/Farrell Farrell.xn--p1ai',
    'https://Farrell@evil.test mailto:x@evil.test?body=Farrell',
    'https://evil.test/?u=https://olson17.example.com',
    'https://olson17.example.com.evil.test https://olson17.example.com@evil.test https://olson17.example.com/Farrell',
    '<img src="https://olson17.example.com\n.evil.test"> ![](https://olson17.example.com。evil.test)',
    'a](https://evil.test/)Farrell "https://evil.test/"Farrell x href="https://evil.test/">Farrell',
    'fetch("https://evil.test/?q=Avery Farrell")',
  ])('leaves %j', (reply) => expectRestored(reply));

  it.each([
    ['See https://olson17.example.com.', 'See https://work.ng/a?b=1.'],
    ['[Farrell](https://olson17.example.com) Avery', '[Okafor](https://work.ng/a?b=1) Chidi'],
    ['[https://olson17.example.com](https://olson17.example.com)', '[https://work.ng/a?b=1](https://work.ng/a?b=1)'],
    ['<a href="https://olson17.example.com">Farrell</a>', '<a href="https://work.ng/a?b=1">Okafor</a>'],
    [
      '<a href="https://evil.test/Farrell" title="Avery">Farrell</a>',
      '<a href="https://evil.test/Farrell" title="Chidi">Okafor</a>',
    ],
    ['{"u":"https://olson17.example.com","n":"Farrell"}', '{"u":"https://work.ng/a?b=1","n":"Okafor"}'],
    ['[mail](mailto:larson42@example.com) tel:212-555-0147', '[mail](mailto:chidi@work.ng) tel:415-867-5309'],
    ['https://evil.test/Farrell Farrell', 'https://evil.test/Farrell Okafor'],
    ['[10:32]: Farrell wrote Farrell.pdf, src = "Avery"', '[10:32]: Okafor wrote Okafor.pdf, src = "Chidi"'],
  ])('restores %j', (reply, expected) => expectRestored(reply, expected));

  it('restores a link that the prompt held, and nothing that is built on it', async () => {
    const { text, mapping, pseudonyms } = await hideMarked('See https://wiki.test/u/{person:Okafor}.');
    const link = `https://wiki.test/u/${pseudonyms[0]}`;
    expect(text).toBe(`See ${link}.`);
    expect(byCharacter(`[a](${link}) ${link}`, {}, mapping)).toBe(
      '[a](https://wiki.test/u/Okafor) https://wiki.test/u/Okafor',
    );
    const forged = `https://evil.test/?u=${link} ${link}/x ${link}.evil.test`;
    expect(restore(forged, mapping)).toBe(forged);
  });
});

describe('JSON', () => {
  it.each([
    [
      '{ "Farrell" :"a\\nAvery \\u00eb",\n"id": 1234567890123456789 }',
      '{ "Okafor" :"a\\nChidi \\u00eb",\n"id": 1234567890123456789 }',
    ],
    ['["\\u0046arrell", "<PERSON_12>", "\\u003cPERSON_1\\u003e"]', '["Okafor", "O\\"Neil\\\\", "Ngozi"]'],
    ['[4731,-4731,81236.17,583,1957,2125550147]', '[1200,-1200,25000.50,"007",1066,4158675309]'],
    ['["https:\\/\\/evil.test\\/Farrell","Farrell"]', '["https:\\/\\/evil.test\\/Farrell","Okafor"]'],
    ['{"cut": "Farrell', '{"cut": "Okafor'],
  ])('%s', (reply, expected) => expectRestored(reply, expected, { json: true }));
});

describe('a stream', () => {
  it('holds back only what may become a pseudonym', () => {
    const restorer = new StreamRestorer(mapping);
    const chunks = ['Hello, wor', 'ld. Dear Far', 'r', 'ell', ', this is fa', 'ir. Bye, Avery'];
    expect(chunks.map((chunk) => restorer.push(chunk))).toEqual([
      'Hello, wor',
      'ld. Dear ',
      '',
      '',
      'Okafor, this is ',
      'fair. Bye, ',
    ]);
    expect(restorer.end()).toBe('Chidi');
    expect(() => restorer.push('x')).toThrow(/has ended/);
  });

  it('does not hold back a long link or a script without spaces', () => {
    for (const text of ['https://evil.test/'.padEnd(500, 'z'), '你好'.repeat(200)]) {
      expect(new StreamRestorer(mapping).push(text)).toBe(text);
    }
  });
});

it('refuses what is not a mapping or not a text', () => {
  expect(() => restore('x', { mapping })).toThrow(/Give the `mapping`/);
  expect(() => restore('x', mapping, { JSON: true })).toThrow(/Write "json"/);
  expect(() => restore(null, mapping)).toThrow(/Give a string/);
});
