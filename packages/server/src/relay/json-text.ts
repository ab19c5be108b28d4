import { parseTree, type Node, type ParseError } from 'jsonc-parser';

/** The tree of a JSON text, with the place of each value, or nothing if it is not JSON. */
export function treeOf(text: string): Node | undefined {
  const errors: ParseError[] = [];
  try {
    const tree = parseTree(text, errors, { disallowComments: true });
    return errors.length === 0 ? tree : undefined;
  } catch {
    // It is nested too deep.
    return undefined;
  }
}

/** A value of `text` as it is written there. */
export const sourceOf = (text: string, { offset, length }: Node): string => text.slice(offset, offset + length);

/** Where the object or list that opens at `start` closes, or -1. */
export function endOfValue(text: string, start: number): number {
  if (text[start] !== '{' && text[start] !== '[') return -1;
  let depth = 0;
  let isInString = false;
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    if (character === '"') isInString = !isInString;
    else if (isInString) at += character === '\\' ? 1 : 0;
    else if (character === '{' || character === '[') depth++;
    else if ((character === '}' || character === ']') && --depth === 0) return at + 1;
    else if (character === '<') break;
  }
  return -1;
}

/**
 * One spelling for all that a client may make of a JSON text by reading and writing it: other spacing, escapes and
 * order of keys, and 2 for 2.0. No digit is lost. Any other text is only trimmed.
 */
export function canonicalJson(text: string): string {
  const spell = (node: Node): string => {
    if (node.type === 'number') return sourceOf(text, node).replace(/\.(\d+)$/, withoutZeros);
    if (!node.children) return JSON.stringify(node.value);
    const parts = node.children.map(spell);
    if (node.type === 'property') return parts.join(':');
    return node.type === 'array' ? `[${parts}]` : `{${parts.sort()}}`;
  };
  const tree = /^\s*[[{]/.test(text) ? treeOf(text) : undefined;
  try {
    return tree ? spell(tree) : text.trim();
  } catch {
    return text.trim();
  }
}

function withoutZeros(_: string, fraction: string): string {
  let length = fraction.length;
  while (fraction[length - 1] === '0') length--;
  return length > 0 ? `.${fraction.slice(0, length)}` : '';
}

/** A call's arguments in one spelling. Clients write no arguments as an empty object. */
export const canonicalArguments = (text: string): string => canonicalJson(text) || '{}';
