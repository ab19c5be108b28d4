import type { Step } from './step';

/** A part of a model's input: the first text, the second, or tokens of the tokenizer's own. */
export type Slot = { typeId: number } & ({ sequence: 0 | 1 } | { ids: number[] });

/** How texts become a model's input. */
export interface Layout {
  single: Slot[];
  pair: Slot[];
  /** Set if offsets leave out the spaces at a token's ends. `keepsFirst` spares a space that opens the text. */
  trim?: { keepsFirst: boolean };
}

type Range = [start: number, end: number];

interface TemplateItem {
  SpecialToken?: { id: string; type_id?: number };
  Sequence?: { id: string; type_id?: number };
}

const FIRST: Slot = { sequence: 0, typeId: 0 };
const SECOND: Slot = { sequence: 1, typeId: 1 };

function readStep(step: Step, idOf: (token: string) => number | undefined): Partial<Layout> {
  const own = (names: string[], typeId = 0): Slot => ({ ids: names.flatMap((name) => idOf(name) ?? []), typeId });
  const named = (key: 'cls' | 'sep', typeId = 0): Slot => own((step[key] as string[]).slice(0, 1), typeId);
  const trim = (step.trim_offsets ?? true) ? { trim: { keepsFirst: Boolean(step.add_prefix_space ?? true) } } : {};
  switch (step.type) {
    case 'Sequence':
      return Object.assign({}, ...(step.processors as Step[]).map((inner) => readStep(inner, idOf)));
    case 'ByteLevel':
      return trim;
    case 'BertProcessing': {
      const single = [named('cls'), FIRST, named('sep')];
      return { single, pair: [...single, SECOND, named('sep', 1)] };
    }
    case 'RobertaProcessing': {
      const single = [named('cls'), FIRST, named('sep')];
      return { single, pair: [...single, named('sep'), { ...SECOND, typeId: 0 }, named('sep')], ...trim };
    }
    case 'TemplateProcessing': {
      const spellings = (step.special_tokens ?? {}) as Record<string, { tokens?: string[] } | undefined>;
      const slot = ({ SpecialToken: token, Sequence: text }: TemplateItem): Slot =>
        token
          ? own(spellings[token.id]?.tokens ?? [token.id], token.type_id)
          : { sequence: text!.id === 'A' ? 0 : 1, typeId: text!.type_id ?? 0 };
      const single = (step.single as TemplateItem[]).map(slot);
      return { single, pair: (step.pair as TemplateItem[] | undefined)?.map(slot) ?? [...single, SECOND] };
    }
    default:
      throw new Error(`unknown post-processor ${String(step.type)}`);
  }
}

/** The layout that a `tokenizer.json`'s post-processor describes. */
export function readLayout(step: Step | null, idOf: (token: string) => number | undefined): Layout {
  const layout = { single: [FIRST], pair: [FIRST, SECOND], ...(step && readStep(step, idOf)) };
  if (layout.single.filter((slot) => 'sequence' in slot).length !== 1) throw new Error('no one place for the text');
  return layout;
}

/** The ids that stand before and after a single text. */
export function frameOf({ single }: Layout): { before: number[]; after: number[] } {
  const place = single.findIndex((slot) => 'sequence' in slot);
  const idsOf = (slots: Slot[]): number[] => slots.flatMap((slot) => ('ids' in slot ? slot.ids : []));
  return { before: idsOf(single.slice(0, place)), after: idsOf(single.slice(place)) };
}

/** The layout with BOS before each text, or before none, as `add_bos_token` asks. */
export function withBos(layout: Layout, bosId: number, isWanted: boolean): Layout {
  if (frameOf(layout).before.includes(bosId) === isWanted) return layout;
  const change = (slots: Slot[]): Slot[] =>
    slots.flatMap((slot, i) => {
      if ('sequence' in slot) return isWanted ? [{ ids: [bosId], typeId: slot.typeId }, slot] : slot;
      const opensText = slots.slice(i).some((later) => 'sequence' in later);
      return opensText && !isWanted ? { ...slot, ids: slot.ids.filter((id) => id !== bosId) } : slot;
    });
  return { ...layout, single: change(layout.single), pair: change(layout.pair) };
}

/** A token's range in `text` without the spaces at its ends, which a byte-level token spells as `Ġ`. */
export function trimOffsets(text: string, token: string, [start, end]: Range, keepsSpace: boolean): Range {
  const isSpace = (index: number): boolean => /[Ġ\p{White_Space}]/u.test(token.charAt(index));
  // A space that the tokenizer added has the range of the character after it, which may be a surrogate pair.
  const widthAt = (index: number): number => (text.codePointAt(index)! > 0xffff ? 2 : 1);
  const isKept = keepsSpace && !isSpace(1);
  for (let i = 0; !isKept && start < end && isSpace(i); i++) start += widthAt(start);
  for (let i = token.length - 1; start < end && isSpace(i); i--) end -= widthAt(end - 2);
  return [start, end];
}
