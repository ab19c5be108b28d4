import { hide, restore, type HiddenText } from '@sg/pseudonyms';
import { element } from './element';

const input = element<HTMLTextAreaElement>('text');
const placeholders = element<HTMLInputElement>('placeholders');
const reply = element<HTMLTextAreaElement>('reply');

// One seed for the page keeps the pseudonyms steady while you type.
const seed = crypto.getRandomValues(new Uint8Array(32));

/** The typed text with its pseudonyms. */
export function hideTyped(): Promise<HiddenText> {
  return hide(input.value, { seed, style: placeholders.checked ? 'placeholder' : 'natural' });
}

/** The text that would leave, with a mark around each pseudonym. */
function marked(original: string, { hidden }: HiddenText): (string | HTMLElement)[] {
  const parts = hidden.flatMap(({ start, kind, pseudonym }, i) => [
    original.slice(hidden[i - 1]?.end ?? 0, start),
    Object.assign(document.createElement('mark'), { textContent: pseudonym, title: kind }),
  ]);
  return [...parts, original.slice(hidden.at(-1)?.end ?? 0)];
}

async function update(): Promise<void> {
  const original = input.value;
  const result = await hideTyped();
  element('hidden').replaceChildren(...marked(original, result));
  const showRestored = (): void => void (element('restored').textContent = restore(reply.value, result.mapping));
  reply.oninput = showRestored;
  reply.value = `Noted: ${result.hidden.map(({ pseudonym }) => pseudonym).join('; ') || 'nothing'}.`;
  showRestored();
}

/** Shows the typed text's pseudonyms, and a reply that holds them, now and after each change. */
export function showPseudonyms(): Promise<void> {
  input.oninput = placeholders.onchange = update;
  return update();
}
