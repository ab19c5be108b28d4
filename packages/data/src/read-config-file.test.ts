import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FileError } from '@sg/foundation';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { scratchFolder } from '../../../testing/scratch';
import { readConfigFile } from './read-config-file';

const path = join(scratchFolder(), 'config.json');
const schema = z.strictObject({ name: z.string(), layer: z.strictObject({ learningRate: z.number() }).optional() });
const clean = '{\n"name": "café",\n"layer": {\n"learningRate": 0.5\n}\n}';

function read(content, options = { schema }) {
  writeFileSync(path, content);
  return readConfigFile(path, { onWarning() {}, ...options });
}

it.each([
  ['a byte-order mark and CRLF', `\uFEFF${clean.replaceAll('\n', '\r\n')}`],
  ['UTF-16', iconv.encode(clean, 'utf-16le', { addBOM: true })],
  ['Windows-1252', iconv.encode(clean, 'windows-1252')],
  ['comments and trailing commas', `// mine\n${clean.replace('0.5', '0.5, /* fast */')}`],
  ['a code fence around it', `\`\`\`json\n${clean}\n\`\`\`\n`],
  ['other letter case', clean.replace('name', 'Name').replace('learningRate', 'LEARNING_RATE')],
])('reads a config with %s', (_, content) => {
  expect(read(content)).toEqual({ name: 'café', layer: { learningRate: 0.5 } });
});

it.each([
  [clean.replace('0.5', 'fast'), /line 4 is not valid JSON/],
  [clean.replace('0.5', '"fast"'), /line 4 has a bad setting "layer.learningRate"/],
  [clean.replace('0.5', '0.5,\n"rate": 1'), /line 5 has a bad setting "layer.rate"/],
  [clean.replace('"layer"', '"NAME": "b", "layer"'), /line 3 sets "name" a second time/],
  ['[1]', /does not start a JSON object/],
  ['['.repeat(100_000), /nests more than 64/],
  [' '.repeat(2 ** 20 + 1), /a config may have 1048576/],
])('gives the line and the cause of fault %#', (content, message) => expect(() => read(content)).toThrow(message));

it('matches a choice in any letter case, and leaves free text alone', () => {
  const options = { schema: z.strictObject({ decay: z.enum(['cosine', 'linear']), note: z.string() }) };
  expect(read('{"decay": " Cosine", "note": "Linear"}', options)).toEqual({ decay: 'cosine', note: 'Linear' });
});

it('without a schema, agrees with JSON.parse', () => {
  const property = fc.property(fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 3 })), (value) => {
    const text = JSON.stringify(value);
    expect(read(text, {})).toEqual(JSON.parse(text));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
  expect(Object.keys(read('{"__proto__": {"a": 1}}', {}))).toEqual(['__proto__']);
});

it('ends only in settings or our own errors, whatever is done to a file', () => {
  const property = fc.property(fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 }), (changes) => {
    const bytes = Buffer.from(clean);
    for (const [at, value] of changes) bytes[at % bytes.length] = value;
    try {
      read(bytes);
    } catch (error) {
      expect(error).toBeInstanceOf(FileError);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
