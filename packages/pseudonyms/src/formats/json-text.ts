/** A text without its escapes, and where each of its characters stood. */
export interface Unescaped {
  text: string;
  /** The offset in the escaped text of each character and of the end. Absent if there was no escape. */
  offsets?: number[];
}

const ESCAPE = /\\(?:u[\da-fA-F]{4}|["\\/bfnrt])/g;

/** Reads the inside of a JSON string. An escape that JSON lacks stays as it is. */
export function unescapeJson(raw: string): Unescaped {
  if (!raw.includes('\\')) return { text: raw };
  const offsets: number[] = [];
  let done = 0;
  const text = raw.replace(ESCAPE, (escape: string, at: number) => {
    while (done <= at) offsets.push(done++);
    done = at + escape.length;
    return JSON.parse(`"${escape}"`) as string;
  });
  while (done <= raw.length) offsets.push(done++);
  return { text, offsets };
}

/** A text as the inside of a JSON string. */
export function escapeJson(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}

/** The inside of a string, or a number or other bare word, of JSON text. */
export interface JsonToken {
  start: number;
  end: number;
  isString: boolean;
}

/** The strings and bare words of JSON text, which may be cut short or invalid. */
export function* jsonTokens(json: string): Generator<JsonToken> {
  const next = /"|[^"{}[\],:\s]+/g;
  for (let match = next.exec(json); match; match = next.exec(json)) {
    if (match[0] !== '"') {
      yield { start: match.index, end: next.lastIndex, isString: false };
      continue;
    }
    let end = next.lastIndex;
    while (end < json.length && json[end] !== '"') end += json[end] === '\\' ? 2 : 1;
    yield { start: match.index + 1, end: Math.min(end, json.length), isString: true };
    next.lastIndex = end + 1;
  }
}
