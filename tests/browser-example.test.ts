import { decodePromptEmbeds } from '@sg/proxy';
import { exportTransform } from '@sg/export';
import { expect, it } from 'vitest';
import { serveExample } from '../examples/browser/serve';
import { hasChromium, launchChromium } from '../testing/chromium';
import { scratchFolder } from '../testing/scratch';
import { toyTransform } from '../testing/toy-deployment';

it.skipIf(!hasChromium)('hides and protects typed text in Chromium, with fresh noise and no request', async () => {
  const folder = scratchFolder();
  const transform = toyTransform();
  await exportTransform(transform, folder, { externalDataAbove: 0 });
  const site = await serveExample(folder);
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(90_000);
    await page.goto(site.url);
    await page.locator('#status', { hasNotText: 'Loading' }).waitFor();
    expect(await page.textContent('#status')).toBe('Ready.');
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    const protect = async (text) => {
      await page.fill('#text', text);
      await page.click('#protect');
      await page.locator('#protect:enabled').waitFor();
      return decodePromptEmbeds(await page.inputValue('#payload'));
    };

    expect(await page.textContent('#hidden')).toMatch(/^Remind Mrs (?!.*(Chidi|Okafor|1,250|2027|5309))/);
    expect(await page.textContent('#restored')).toMatch(/Chidi Okafor.*1,250.*8 April 2027.*415-867-5309/);

    await page.check('#placeholders');
    const text = 'Mr Okafor <img src=x><b>Hi</b>';
    const sent = 'Mr <PERSON_1> <img src=x><b>Hi</b>';
    const { inputIds } = transform.encode(sent);
    const [first, second] = [await protect(text), await protect(text)];
    const clean = inputIds.flatMap((id) => [...transform.embeddings.weight.read().subarray(16 * id, 16 * id + 16)]);
    const isPrivate = clean.map((_, i) => i >= 16);
    expect(first.shape).toEqual([inputIds.length, 16]);
    expect(clean.map((value, i) => value !== first.data[i])).toEqual(isPrivate);
    expect(clean.map((_, i) => first.data[i] !== second.data[i])).toEqual(isPrivate);
    expect(await page.textContent('#tokens')).toContain('<b>Hi</b>');
    expect(await page.locator('#tokens > :not(span), #tokens span *').count()).toBe(0);

    expect(await page.textContent('#hidden')).toBe(sent);
    await page.fill('#reply', '<i>Person 1</i>');
    expect(await page.textContent('#restored')).toBe('<i>Okafor</i>');
    expect(await page.locator('.box *').allTextContents()).toEqual(['<PERSON_1>']);

    await protect('is it '.repeat(200));
    expect(await page.textContent('#status')).toContain('at most 512');
    expect(requests).toEqual([]);
  } finally {
    await browser.close();
    site.close();
  }
});
