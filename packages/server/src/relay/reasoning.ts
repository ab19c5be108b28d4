import { undecidedFrom, type Generation, type Piece } from '../api/generation';

const OPEN = '<think>';
const CLOSE = '</think>';

/**
 * Moves the `<think>` block that opens a reply into the field for reasoning.
 *
 * @param isOpen - Whether the prompt ends in the opening tag, as DeepSeek-R1's does.
 */
export async function* splitReasoning(generation: Generation, isOpen: boolean): AsyncGenerator<Piece> {
  let place: 'start' | 'reasoning' | 'answer' = 'start';
  // The white space after a tag belongs to the tag.
  let isAfterTag = false;
  let held = '';
  const take = (length: number): string => {
    const taken = isAfterTag ? held.slice(0, length).trimStart() : held.slice(0, length);
    isAfterTag &&= taken === '';
    held = held.slice(length);
    return taken;
  };

  for await (const piece of generation) {
    held += piece.text;
    let reasoning: string | undefined;
    if (place === 'start') {
      const opening = held.trimStart();
      const hasTag = opening.startsWith(OPEN);
      if (hasTag) held = opening.slice(OPEN.length);
      if (hasTag || piece.finish || !OPEN.startsWith(opening)) place = hasTag || isOpen ? 'reasoning' : 'answer';
      isAfterTag = place === 'reasoning';
    }
    if (place === 'reasoning') {
      const end = held.indexOf(CLOSE);
      reasoning = take(end >= 0 ? end : piece.finish ? held.length : undecidedFrom(held, [CLOSE]));
      if (end >= 0) {
        held = held.slice(CLOSE.length);
        place = 'answer';
        isAfterTag = true;
      }
    }
    yield { ...piece, reasoning, text: place === 'answer' ? take(held.length) : '' };
  }
}
