import { ValueError } from '@sg/foundation';
import { encodePrompt, type Tokenizer } from '@sg/hf-transformers';
import type { TextContext } from '../context';

/** The clean tokens around some protected rows that make a model copy them. */
export type CopyPrompt = Record<'before' | 'after', number[]>;

const REQUEST = 'Repeat this text exactly:\n\n';
const EXAMPLES = ['Purple engines rarely sing, said Zarq at 4:17.', 'the 93 quiet maps of Velm were sold twice'];
const EXAMPLE_TOKENS = 6;

function chatPrompt(tokenizer: Tokenizer): CopyPrompt[] {
  try {
    const { inputIds, noiseMask } = encodePrompt(tokenizer, { messages: [{ role: 'user', content: `${REQUEST}x` }] });
    const request = tokenizer.encode(REQUEST, { addSpecialTokens: false });
    const before = [...inputIds.slice(0, noiseMask.indexOf(true)), ...request];
    return [{ before, after: inputIds.slice(noiseMask.lastIndexOf(true) + 1) }];
  } catch (error) {
    // A template may refuse a chat of one turn, and the examples need none.
    if (error instanceof ValueError) return [];
    throw error;
  }
}

/** The ways to ask for a copy, the likeliest to work first: a request in the chat template, then examples of copying. */
export function copyPrompts({ tokenizer, attacker }: TextContext): CopyPrompt[] {
  if (!tokenizer) {
    const example = attacker.text.slice(0, EXAMPLE_TOKENS);
    const [mark] = attacker.byFrequency;
    return [{ before: [mark, ...example, mark, ...example, mark], after: [mark] }];
  }
  const encode = (text: string): number[] => tokenizer.encode(text, { addSpecialTokens: false });
  const examples = EXAMPLES.map((text) => `Text:\n${text}\nCopy:\n${text}\n\n`).join('');
  return [
    ...(tokenizer.hasChatTemplate ? chatPrompt(tokenizer) : []),
    { before: [...tokenizer.frame.before, ...encode(`${examples}Text:\n`)], after: encode('\nCopy:\n') },
  ];
}
