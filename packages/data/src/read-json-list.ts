import { statSync } from 'node:fs';
import { FileError } from '@sg/foundation';
import { withFileErrors } from '@sg/foundation/node';
import { JSONParser, TokenType } from '@streamparser/json';
import { reportBadRecord } from './bad-record';
import { isFence } from './code-fence';
import { readText, tooLong } from './read-lines';
import { isObject, type NamedRow } from './record-fields';
import type { ReadContext } from './text-record';

const MAX_NESTING = 64;

/** Whether a file opens with `[`, after any code fence. A pipe can be read only once, so it is not looked at. */
export async function startsJsonList(context: ReadContext): Promise<boolean> {
  if (!withFileErrors(context.file, () => statSync(context.file)).isFile()) return false;
  for await (const text of readText({ ...context, onWarning() {} })) {
    const first = text.split('\n').find((line) => line.trim() && !isFence(line.trim()));
    if (first) return first.trimStart().startsWith('[');
  }
  return false;
}

/** Streams the objects of a file that is one JSON list, each with the line that it starts on. */
export async function* readJsonList(context: ReadContext): AsyncGenerator<NamedRow> {
  const { file, maxRecordLength } = context;
  const parser = new JSONParser({ paths: ['$.*'], keepStack: false });
  const finished: { value: unknown; line: number }[] = [];
  let line = 1;
  let start = 1;
  let depth = 0;
  /** The characters of earlier pieces that belong to the unfinished record. */
  let length = 0;
  const invalid = (): FileError =>
    new FileError(
      file,
      `line ${line} is not part of one valid JSON list. Check its straight double quotes, commas and brackets. It may nest at most ${MAX_NESTING} deep.`,
    );
  parser.onToken = ({ token }) => {
    if (depth === 0 && token !== TokenType.LEFT_BRACKET) throw invalid();
    if (depth === 1) start = line;
    if (token === TokenType.LEFT_BRACE || token === TokenType.LEFT_BRACKET) depth++;
    if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET) depth--;
    if (depth > MAX_NESTING + 1) throw invalid();
  };
  parser.onValue = ({ value }) => {
    finished.push({ value, line: start });
    length = 0;
  };

  for await (const text of readText(context)) {
    for (const [index, part] of text.split('\n').entries()) {
      if (index > 0) line++;
      if (length > maxRecordLength) throw tooLong(context, start);
      length += part.length;
      if (depth === 0 && (!part.trim() || isFence(part.trim()))) continue;
      try {
        const piece = depth === 0 ? part.trimStart() : part;
        parser.write(index > 0 ? `\n${piece}` : piece);
      } catch {
        // The parser's own errors quote the content, so they are not even kept as a cause.
        throw invalid();
      }
    }
    for (const { value, line: at } of finished.splice(0)) {
      if (isObject(value)) yield { fields: Object.entries(value), line: at };
      else
        reportBadRecord(
          new FileError(file, `line ${at} has an item that is not a JSON object. Correct it.`),
          at,
          context,
        );
    }
  }
  if (depth > 0) throw new FileError(file, `ends at line ${line}, inside its JSON list. Copy it again.`);
}
