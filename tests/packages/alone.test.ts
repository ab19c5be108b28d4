import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { hasChromium, launchChromium } from '../../testing/chromium';
import { FORMATS, program, projectOf, runIn } from './project';

const CASES = [
  {
    // A flat block of 0.5 has one coefficient, 4. The transform is orthonormal, so the energy's gradient is twice the input.
    name: 'dct',
    body: `const { blockwiseDct } = await load('@sg/dct');
      const tf = await load('@tensorflow/tfjs-core');
      const block = tf.fill([8, 8], 0.5);
      const gradient = tf.grad((x) => tf.sum(tf.square(blockwiseDct(x, 8))))(block);
      console.log([blockwiseDct(block, 8), gradient].map((x) => x.dataSync()[0].toFixed(3)).join(' '));`,
    printed: '4.000 1.000',
  },
  {
    // At rho = 0 the standard deviation is the middle of the scale. The estimate's own error is 0.008.
    name: 'noise-layers',
    body: `const { CloakNoiseLayer } = await load('@sg/noise-layers');
      const tf = await load('@tensorflow/tfjs-core');
      const layer = new CloakNoiseLayer({ inputShape: [-1, 256], scale: [1, 3], rhosInit: 0 });
      const { variance } = tf.moments(layer.call(tf.zeros([128, 256])));
      console.log(Math.sqrt(variance.arraySync()).toFixed(1), String(layer.initialSeed()));`,
    printed: '2.0 null',
  },
  {
    name: 'pseudonyms',
    body: `const { hide, restore } = await load('@sg/pseudonyms');
      hide('Ask Mr Okafor.', { style: 'placeholder' }).then(({ text, mapping }) =>
        console.log(text, restore('Person 1, not at other.org/PERSON_1', mapping)),
      );`,
    printed: 'Ask Mr <PERSON_1>. Okafor, not at other.org/PERSON_1',
  },
];

describe.each(CASES)('$name alone', ({ name, body, printed }) => {
  it('brings no native code and no install script', () => {
    const files = readdirSync(join(projectOf(name), 'node_modules'), { recursive: true });
    expect(files.filter((file) => /\.(node|so|dll|dylib|gyp)$/.test(file))).toEqual([]);
    const lock = JSON.parse(readFileSync(join(projectOf(name), 'package-lock.json'), 'utf8'));
    expect(Object.entries(lock.packages).filter(([, entry]) => entry.hasInstallScript)).toEqual([]);
  });

  it.each(FORMATS)('runs in a .%s file', async (format) => {
    expect(await runIn(name, format, program(format, body))).toEqual({ stdout: `${printed}\n`, stderr: '' });
  });

  // Static imports let the bundler drop whatever a package says has no side effects.
  const contents = body
    .replace(/const (\{.*\}) = await load\((.*)\)/, 'import $1 from $2')
    .replace(/const tf = await load\((.*)\)/, 'import * as tf from $1');
  const bundle = (platform) =>
    build({ stdin: { contents, resolveDir: projectOf(name) }, bundle: true, minify: true, platform, write: false });

  it('runs in a minified bundle for Node', async () => {
    const { outputFiles } = await bundle('node');
    expect(await runIn(name, 'cjs', outputFiles[0].text)).toEqual({ stdout: `${printed}\n`, stderr: '' });
  });

  it.skipIf(!hasChromium)('runs in a minified browser bundle', async ({ expect }) => {
    const { outputFiles } = await bundle('browser');
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      const heard = [];
      page.on('console', (message) => heard.push(message.text()));
      await page.evaluate(outputFiles[0].text);
      await expect.poll(() => heard, { timeout: 30_000 }).toEqual([printed]);
    } finally {
      await browser.close();
    }
  });
});
