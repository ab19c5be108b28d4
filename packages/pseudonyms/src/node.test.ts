import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../testing/scratch';
import { mappingOf } from './fixtures/marked';
import { restore } from './index';
import { loadMappings, saveMappings } from './node';

const VERSION_1 = fileURLToPath(new URL('fixtures/mapping-version-1.json', import.meta.url));
const mapping = mappingOf(['name', 'Zoë\r\n\ud800', 'Farrell']);

it('still opens version 1', () => {
  const [first, second] = loadMappings(VERSION_1);
  expect(restore('FARRELL paid 4,731 on Apr 18. See https://wiki.test/Farrell.', first)).toBe(
    'OKAFOR paid 1,200 on Mar 3. See https://wiki.test/Okafor.',
  );
  expect(restore('["<PERSON_1>"]', second, { json: true })).toBe('["Zo\\u00eb"]');
});

it('writes a private file, and replaces one only when asked', () => {
  const folder = scratchFolder();
  const path = join(folder, 'map.json');
  saveMappings(path, [mapping]);
  expect(() => saveMappings(path, [])).toThrow(/map\.json: already exists/);
  expect([loadMappings(path), statSync(path).mode & 0o777, readdirSync(folder)]).toEqual([
    [mapping],
    0o600,
    ['map.json'],
  ]);
  saveMappings(path, [mapping, mapping], { overwrite: true });
  expect([loadMappings(path).length, statSync(path).mode & 0o777]).toEqual([2, 0o600]);
});

it.each([
  [/format version 2.*Upgrade/, /"formatVersion": ?1/, '"formatVersion": 2'],
  [/not a mapping of pseudonyms/, /"pseudonyms"/, '"text"'],
  [/not valid JSON/, /\]\s*\}\s*$/, ''],
  [/mapping 1 repeats an earlier pseudonym in entry 2/, /"4731"/, '"Farrell"'],
  [/mapping 1 lacks the "value"/, /"Okafor"/, '7'],
  [/no known "kind"/, /"amount"/, '"Okafor"'],
  [/mapping 2 has an "escaped"/, /u00eb/, 'u00ec'],
  [/phrase 1/, /"original"/, '"other"'],
])('refuses a damaged file with %s, and quotes no value', (message, from, to) => {
  const path = join(scratchFolder(), 'map.json');
  writeFileSync(path, readFileSync(VERSION_1, 'utf8').replace(from, to));
  expect(() => loadMappings(path)).toThrow(message);
  expect(() => loadMappings(path)).not.toThrow(/Okafor/);
});
