import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { RandomStream } from '@sg/foundation';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../testing/scratch';
import { readRecords } from './read-records';

it('refuses a workbook by the size that it would unpack to', async () => {
  const archive = Buffer.from(
    zipSync({
      'xl/worksheets/sheet1.xml': new Uint8Array(new RandomStream({ seed: 1 }).uniformValues(2 ** 19).buffer),
    }),
  );
  // The unpacked size stands 24 bytes into a file's entry in the directory.
  archive.writeUInt32LE(2 ** 30, archive.lastIndexOf('PK\x01\x02') + 24);
  const file = join(scratchFolder(), 'large.xlsx');
  writeFileSync(file, archive);
  await expect(readRecords(file)[Symbol.asyncIterator]().next()).rejects.toThrow(/unpacks to more than/);
});
