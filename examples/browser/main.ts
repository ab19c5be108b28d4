import { encodePromptEmbeds, fromUrl, TextClient } from '@sg/client';
import * as runtime from 'onnxruntime-web/wasm';
import { element } from './element';
import { hideTyped, showPseudonyms } from './pseudonyms';

const button = element<HTMLButtonElement>('protect');

/** Positive values are red and negative ones blue. */
function paint(canvas: HTMLCanvasElement, values: Float32Array, [height, width]: readonly number[]): void {
  const scale = 2 * Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);
  const image = new ImageData(width, height);
  values.forEach((value, i) =>
    image.data.set([...(value > 0 ? [190, 40, 40] : [30, 80, 190]), (255 * Math.abs(value)) / scale], 4 * i),
  );
  Object.assign(canvas, { width, height }).getContext('2d')!.putImageData(image, 0, 0);
}

async function protect(client: TextClient): Promise<string> {
  const prompt = client.encode((await hideTyped()).text);
  const embeddings = await client.protect(prompt);
  const tokens = prompt.inputIds.map((id, i) =>
    Object.assign(document.createElement('span'), {
      textContent: client.tokenizer!.decode([id]) || ' ',
      className: prompt.noiseMask[i] ? 'private' : '',
    }),
  );
  element('tokens').replaceChildren(...tokens);
  paint(element('embeddings'), embeddings.data, embeddings.shape);
  element<HTMLTextAreaElement>('payload').value = encodePromptEmbeds(embeddings);
  element('result').hidden = false;
  return `Transformed ${prompt.noiseMask.filter(Boolean).length} of ${tokens.length} tokens.`;
}

async function load(): Promise<string> {
  if (!(await fetch('transform/export.json', { method: 'HEAD' })).ok) {
    return 'No transform is loaded. To try one, give serve.ts a folder that "sg export" wrote.';
  }
  runtime.env.wasm.numThreads = 1;
  const client = await TextClient.load(fromUrl('transform', runtime));
  button.onclick = async (): Promise<void> => {
    button.disabled = true;
    element('result').hidden = true;
    await report(protect(client));
    button.disabled = false;
  };
  button.disabled = false;
  return 'Ready.';
}

async function report(outcome: Promise<string>): Promise<void> {
  element('status').textContent = await outcome.catch((error: Error) => error.message);
}

await showPseudonyms();
await report(load());
