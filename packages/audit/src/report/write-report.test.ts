import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { encodePng } from '@sg/vision';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { hasChromium, launchChromium } from '../../../../testing/chromium';
import { scratchFolder } from '../../../../testing/scratch';
import { imageReport, textAttack, textReport } from './fixtures/reports';
import { writeReport } from './write-report';

const MARKUP = ['</dd></main>', '<script>document.title="x"</script>', '<img src=x onerror=alert(1)>', '&amp;"\'<!--'];
const training = { steps: 9, converged: false, history: [0, 9].map((steps) => ({ steps, recovered: steps / 10 })) };
const share = { value: 0.5, interval: [0.4, 0.6] };
const report = textReport(
  [
    textAttack({ name: 'Inverter', attacker: 'transform', training }, 0.9),
    textAttack({ name: 'Lookup', attacker: 'model' }, 0.2, { byPositionFromEnd: [0.3, 0.1] }),
  ],
  {
    subject: MARKUP[2],
    byPairs: [4, 40].map((pairs) => ({ pairs, ridge: share, inverter: share, converged: true })),
    samples: [
      {
        original: [...MARKUP, '\u202e'],
        isPrivate: [false, true, true, true, true],
        readings: [{ attack: 'Inverter', pieces: [...MARKUP, 'a'], isRight: [true, true, true, true, false] }],
      },
    ],
  },
);

it('writes both files for the user alone, and replaces nothing unasked', async () => {
  const folder = scratchFolder();
  await writeReport(report, folder);
  await expect(writeReport(imageReport(0.5), folder)).rejects.toThrow(/already holds a report.*--overwrite/);
  expect(JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8'))).toEqual(report);
  await writeReport(imageReport(0.5), folder, { overwrite: true });
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toContain('Samples were left out');
  expect(readdirSync(folder).map((name) => statSync(join(folder, name)).mode & 0o777)).toEqual([0o600, 0o600]);
  writeFileSync(join(folder, 'file'), '');
  await expect(writeReport(report, join(folder, 'file'))).rejects.toThrow('is a file');
});

describe.skipIf(!hasChromium)('in Chromium', () => {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser.close());

  /** Opens the report's page, which must load nothing else and log nothing. */
  async function open(report) {
    const folder = scratchFolder();
    await writeReport(report, folder);
    const url = pathToFileURL(join(folder, 'report.html')).href;
    const page = await browser.newPage();
    const events = [];
    page.on('request', (request) => events.push(request.url()));
    page.on('console', (message) => events.push(message.text()));
    await page.goto(url, { timeout: 90_000 });
    expect(events).toEqual([url]);
    return page;
  }

  it('shows verdicts, then plots, then samples, in which markup is text', async () => {
    const page = await open(report);
    const sections = await page.locator('section').evaluateAll((all) => all.map(({ id }) => id));
    expect(sections).toEqual(['verdicts', 'attacks', 'utility', 'samples', 'terms']);
    expect(await page.locator('.verdict strong').allTextContents()).toEqual(['Readable', 'Leaks']);
    expect(await page.locator('.verdict').first().textContent()).toMatch(/90\.0%[^]*had not converged/);

    expect(await page.locator('figure > svg, section > svg').count()).toBe(5);
    const bars = await page
      .locator('[aria-label=bar] rect')
      .evaluateAll((all) => all.map((bar) => bar.getBBox().width));
    expect(bars.map((width) => width / bars[2])).toEqual([9, 2, 1].map((ratio) => expect.closeTo(ratio, 1)));

    const texts = await page.locator('#samples dd').allTextContents();
    expect(texts).toEqual([`${MARKUP.join('')}\\u202e`, `${MARKUP.join('')}a`]);
    expect(await page.locator('dd mark').allTextContents()).toEqual(MARKUP.slice(1));
    expect(await page.locator('script, img').count()).toBe(0);
  });

  it('shows identifiers, what stayed and pairs of answers as text, and no plot without a transform', async () => {
    const counts = { count: 4, whole: 1, recovered: 2, sent: 2, guessed: 0 };
    const reply = { text: MARKUP[1], score: 1 };
    const page = await open(
      textReport([textAttack({ name: 'Reading the request', attacker: 'model' }, 0.8)], {
        ranks: undefined,
        utility: undefined,
        identifiers: { source: 'labelled', attack: 'Reading', ...counts, byKind: [{ kind: MARKUP[2], ...counts }] },
        likelyStayed: 1,
        stayed: [{ value: MARKUP[2], kind: MARKUP[0], source: 'likely' }],
        answers: {
          reference: 'expected',
          count: 2,
          unfinished: 0,
          clean: share,
          protected: share,
          loss: share,
          noInformation: share,
          isMeaningful: false,
        },
        answerSamples: [{ prompt: MARKUP[0], expected: MARKUP[3], clean: reply, protected: reply }],
      }),
    );
    expect(await page.locator('.headline').textContent()).toContain('2 of 4 labelled identifiers');
    expect(await page.locator('#verdicts').textContent()).toMatch(/means nothing[^]*What to do next/);
    expect(await page.locator('bdi, .pair .text').allTextContents()).toEqual([MARKUP[2], MARKUP[1], MARKUP[1]]);
    expect(await page.locator('script, img, svg').count()).toBe(0);
    const terms = await page.locator('#terms dt').allTextContents();
    expect(terms).toContain('Identifier');
    expect(terms).not.toContain('Inverter');
  });

  it('shows the images of an image report', async () => {
    const png = Buffer.from(await encodePng({ data: new Float32Array(32), shape: [1, 4, 8] })).toString('base64');
    const page = await open(imageReport(0.7, { samples: [{ name: '"><b>Original', png }] }));
    expect(await page.locator('.verdict strong').allTextContents()).toEqual(['Recognisable']);
    const images = await page
      .locator('img')
      .evaluateAll((all) => all.map(({ alt, naturalWidth }) => [alt, naturalWidth]));
    expect(images).toEqual([['"><b>Original', 8]]);
  });
});
