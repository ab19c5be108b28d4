import type { Kind } from '../detect/detector';
import { inLayout } from '../formats/numbers';
import { drawSurname } from './draw-word';
import type { Draws } from './draws';

/** Draws a pseudonym. A higher `tier` has more of them, and is used once the lower ones are nearly full. */
export type Drawer = (draws: Draws, tier: number) => string;

const CAPITALS = 'ABCDEFGHJKLMNPQRSTUVWXYZ';
const HEX = '0123456789abcdef';
const LONGEST_LAYOUT = 40;

/** A code of no particular format. It stands in for any value whose own format has no pseudonym left. */
export const anyCode: Drawer = (draws, tier) => draws.string(CAPITALS, 2) + draws.digits(6 + tier);

/** A value with each digit as 0 and each letter as A, and without anything but plain separators. */
function layoutOf(value: string): string {
  return value
    .replace(/\p{L}\p{M}*/gu, 'A')
    .replace(/\p{N}/gu, '0')
    .replace(/[^A0 ()+./:_#-]+/g, '-')
    .replace(/^[^A0(+]+/, '')
    .slice(0, LONGEST_LAYOUT)
    .replace(/[^A0]+$/, '');
}

const lengthOf = (layout: string): number => layout.replace(/[^A0]/g, '').length;

function phone(value: string): Drawer {
  const written = layoutOf(value.replace(/ ?(?:ext\.?|x) ?\d+$/i, ''));
  const layout = lengthOf(written) < 7 ? '000-0000' : written;
  const length = lengthOf(layout);
  return (draws, tier) => {
    // North America keeps 555-0100 to 555-0199 for fiction, and the United Kingdom 07700 900000 to 900999.
    const local = `55501${draws.string('0123456789', 2)}`;
    const american = `${draws.between(2, 7)}${draws.between(0, 8)}${draws.between(2, 9)}${local}`;
    const british = `7700900${draws.string('0123456789', 3)}`;
    const reserved: Record<number, string> = {
      7: local,
      10: american,
      11: /^\+|^0[^A0]/.test(layout) ? `1${american}` : `0${british}`,
      12: `44${british}`,
    };
    // No country has the code 999.
    return inLayout((tier === 0 && reserved[length]) || `999${draws.digits(length - 3)}`, layout)!;
  };
}

function card(value: string): Drawer {
  const written = layoutOf(value);
  const layout = lengthOf(written) < 12 ? '0000 0000 0000 0000' : written;
  return (draws) => {
    const body = `400000${draws.digits(lengthOf(layout) - 7)}`;
    const sum = [...body].reverse().reduce((total, digit, i) => total + (i % 2 ? +digit : +'0246813579'[+digit]), 0);
    return inLayout(body + ((10 - (sum % 10)) % 10), layout)!;
  };
}

/** WEST is the made-up bank of the usual example. */
function iban(value: string): Drawer {
  const isGrouped = /\s/.test(value);
  return (draws) => {
    const account = draws.digits(14);
    const check = 98n - (BigInt(`32142829${account}161100`) % 97n);
    const text = `GB${String(check).padStart(2, '0')}WEST${account}`;
    return isGrouped ? text.replace(/.{4}/g, '$& ') : text;
  };
}

/** The ranges that RFC 5737 and RFC 3849 keep for documentation, and then the reserved 240.0.0.0/4. */
function ip(value: string): Drawer {
  if (value.split(':').length > 2) return (draws) => `2001:db8:${draws.string(HEX, 4)}::${draws.digits(4)}`;
  return (draws, tier) => {
    const unused = (): string => `${draws.between(240, 254)}.${draws.between(0, 255)}.${draws.between(0, 255)}`;
    return `${tier === 0 ? draws.pick(['192.0.2', '198.51.100', '203.0.113']) : unused()}.${draws.between(1, 254)}`;
  };
}

/** Keeps the separators and each group's length, and whether it is digits, letters or both, but not where they stand. */
function id(value: string): Drawer {
  if (/^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value)) {
    return (draws) => 'xxxxxxxx-xxxx-4xxx-axxx-xxxxxxxxxxxx'.replace(/x/g, () => draws.pick(HEX));
  }
  const layout = layoutOf(value).replace(/^[^A0]+/, '');
  if (!layout.includes('0') || lengthOf(layout) < 4)
    return (draws, tier) => draws.pick(CAPITALS) + draws.digits(3 + tier);
  return (draws) =>
    layout.replace(/[A0]+/g, (group) => {
      const mixed = Math.min(2, group.length - 1);
      const letters = group.includes('0') ? (group.includes('A') ? mixed : 0) : group.length;
      return draws.string(CAPITALS, letters) + draws.digits(group.length - letters);
    });
}

const label: Drawer = (draws, tier) => drawSurname(draws, tier).toLowerCase() + draws.digits(2);

/** What draws the pseudonyms of a whole value. It takes only the value's shape, which docs/pseudonyms.md defines. */
export function codeDrawer(kind: Kind, value: string): Drawer {
  switch (kind) {
    case 'email':
      return (draws, tier) => `${label(draws, tier)}@example.com`;
    case 'url':
      return (draws, tier) => `https://${label(draws, tier)}.example.com`;
    case 'key':
      return (draws) => `key_${draws.string(HEX, 16)}`;
    case 'address':
      // A postcode alone has no word.
      if (!/\p{L}{3}/u.test(value)) return id(value);
      return (draws, tier) => `${draws.digits(2)} ${drawSurname(draws, tier)} Street`;
    case 'phone':
      return phone(value);
    case 'card':
      return card(value);
    case 'iban':
      return iban(value);
    case 'ip':
      return ip(value);
    default:
      return id(value);
  }
}
