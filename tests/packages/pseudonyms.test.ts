import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runSg } from '../../scripts/packaging/tarballs';
import { FORMATS, program, projectOf, runIn } from './project';

it('@sg/pseudonyms brings no TensorFlow.js and no runtime', () => {
  const installed = readdirSync(join(projectOf('pseudonyms'), 'node_modules'));
  expect(installed).toContain('@sg');
  expect(installed.filter((name) => /tensorflow|onnx/.test(name))).toEqual([]);
});

it.each(FORMATS)('the installed command restores with a mapping that a .%s file saved', async (format) => {
  const map = join(projectOf('pseudonyms'), `${format}.json`);
  const body = `
    const { hide } = await load('@sg/pseudonyms');
    const { saveMappings } = await load('@sg/pseudonyms/node');
    const { text, mapping } = await hide('Ask Mr Okafor.');
    saveMappings(${JSON.stringify(map)}, [mapping]);
    console.log(text);`;
  const { stdout } = await runIn('pseudonyms', format, program(format, body));
  expect(stdout).toMatch(/^Ask Mr (?!Okafor)\w+\.\n$/);
  const restored = await runSg(projectOf('cli'), ['restore', '--map', map, '--text', stdout.trim()]);
  expect(restored.stdout).toBe('Ask Mr Okafor.\n');
});

it('the installed command hides', async () => {
  const flags = ['--map', 'map.json', '--style', 'placeholder', '--text', 'Ask Mr Okafor.'];
  expect((await runSg(projectOf('cli'), ['hide', ...flags])).stdout).toBe('Ask Mr <PERSON_1>.\n');
});
