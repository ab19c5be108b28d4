import type { Interpreter } from '@huggingface/jinja';

/** What a template's expression gives. */
export type Value = ReturnType<Interpreter['evaluate']>;

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t', "'": "\\'" };

function escape(character: string): string {
  const code = character.codePointAt(0)!;
  const hex = (digits: number): string => code.toString(16).padStart(digits, '0');
  return ESCAPES[character] ?? (code < 0x100 ? `\\x${hex(2)}` : code < 0x10000 ? `\\u${hex(4)}` : `\\U${hex(8)}`);
}

function quote(text: string): string {
  const escaped = text.replace(/\\|(?! )[\p{C}\p{Z}]/gu, escape);
  return text.includes("'") && !text.includes('"') ? `"${escaped}"` : `'${escaped.replace(/'/g, escape)}'`;
}

function repr(value: Value): string {
  return value.type === 'StringValue' ? quote(value.value as string) : pythonText(value);
}

/** Python's `str` of a value, such as `{'a': True}`. The library would write JSON. An undefined value gives no text. */
export function pythonText(value: Value): string {
  const inner: unknown = value.value;
  if (value.type === 'NullValue') return 'None';
  if (value.type === 'UndefinedValue') return '';
  if (typeof inner === 'boolean') return inner ? 'True' : 'False';
  if (inner instanceof Map) return `{${[...inner].map(([key, entry]) => `${quote(key)}: ${repr(entry)}`).join(', ')}}`;
  if (!Array.isArray(inner)) return value.toString();
  const items = inner.map(repr).join(', ');
  return value.type === 'TupleValue' ? `(${items})` : `[${items}]`;
}

/** Python's `==`. The library's is JavaScript's loose one, for which `''` equals 0 and no two lists are equal. */
export function pythonEquals(left: Value, right: Value): boolean {
  const a: unknown = left.value;
  const b: unknown = right.value;
  if (left.type === 'NullValue' || right.type === 'NullValue') return left.type === right.type;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, i) => pythonEquals(item, b[i]));
  }
  if (a instanceof Map && b instanceof Map) {
    return a.size === b.size && [...a].every(([key, entry]) => b.has(key) && pythonEquals(entry, b.get(key)!));
  }
  const asNumber = (x: unknown): unknown => (typeof x === 'boolean' ? Number(x) : x);
  return asNumber(a) === asNumber(b);
}
