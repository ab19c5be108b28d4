import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../../testing/scratch';
import { readTerms } from './read-terms';

function termsOf(content, options) {
  const path = join(scratchFolder(), 'terms.txt');
  writeFileSync(path, content);
  return readTerms(path, options);
}

it.each([
  'blue sky\n/plan [a-c]{1,2}/gi\n',
  '\ufeff  blue sky \r\n\r\n/plan [a-c]{1,2}/gi',
  '"blue sky";;\r;;\r"/plan [a-c]{1,2}/gi";;\r',
  '```text\nblue sky\n/plan [a-c]{1,2}/gi\n```\n',
  Buffer.from('\ufeffblue sky\t\r\n/plan [a-c]{1,2}/gi\t\r\n', 'utf16le'),
])('reads terms as editors and spreadsheets save them (%#)', (content) => {
  expect(termsOf(content, { areSecret: true })).toEqual(['blue sky', /plan [a-c]{1,2}/gi]);
});

it('reads a list on one line both ways, but only if asked', () => {
  expect(termsOf('hope, "blue sky"\n1,200')).toEqual(['hope, "blue sky"', '1,200']);
  expect(termsOf('hope, "blue sky"\n1,200', { areSecret: true })).toEqual([
    'hope, "blue sky"',
    'hope',
    'blue sky',
    '1,200',
  ]);
});

it('refuses another code page, since a misread term would not be hidden', () => {
  expect(() => termsOf(Buffer.from('a\nZoë', 'latin1'))).toThrow(/line 2 is not valid UTF-8/);
});

it('refuses an empty list of terms to hide', () => {
  expect(termsOf('\n')).toEqual([]);
  expect(() => termsOf('\n', { areSecret: true })).toThrow(/has no terms/);
});
