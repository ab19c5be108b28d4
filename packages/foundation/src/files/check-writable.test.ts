import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../../testing/scratch';
import { checkWritable } from './check-writable';

it('takes a path whose folders are still to be made, unless a file is in the way', () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'file'), '');
  expect(() => checkWritable(join(folder, 'a/b'), 'folder')).not.toThrow();
  expect(() => checkWritable(join(folder, 'file'), 'file')).not.toThrow();
  expect(() => checkWritable(join(folder, 'file/a/b'), 'file')).toThrow(/file is a file/);
});

it.skipIf(process.getuid?.() === 0)('refuses a folder that is read-only', () => {
  const folder = scratchFolder();
  chmodSync(folder, 0o500);
  expect(() => checkWritable(folder, 'folder')).toThrow(/may not write in/);
});
