import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { FileDecoder } from './file-decoder';

it.each(['utf-8', 'utf-16le', 'utf-16be', 'gb18030'])('decodes %s wherever the pieces are cut', (encoding) => {
  const body = fc.string({
    unit: fc.constantFrom('a', 'é', '世', '😀', '\r\n', '\r', '\n'),
    minLength: 20,
    maxLength: 60,
  });
  const property = fc.property(body, fc.integer({ min: 1, max: 7 }), (tail, size) => {
    const text = 'a'.repeat(512) + tail;
    const bytes = iconv.encode(text, encoding);
    const decoder = new FileDecoder('file', encoding === 'gb18030' ? { encoding } : {});
    let decoded = '';
    for (let at = 0; at < bytes.length; at += size) decoded += decoder.decode(bytes.subarray(at, at + size));
    expect(decoded + decoder.decode(new Uint8Array(), { last: true })).toBe(text.replace(/\r\n?/g, '\n'));
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
