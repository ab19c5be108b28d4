import { FileError, parseJson } from '@sg/foundation';
import { reportBadRecord } from './bad-record';
import { isFence } from './code-fence';
import type { Lines } from './read-lines';
import { holdsRecord, isObject, type NamedRow } from './record-fields';
import type { ReadContext } from './text-record';

function parseObject(text: string, file: string): Record<string, unknown> | undefined {
  try {
    const value = parseJson(text.trim(), file);
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Whether a line is a JSON object with a field that holds a record. */
export function isJsonRecord(text: string, context: ReadContext): boolean {
  return Object.keys(parseObject(text, context.file) ?? {}).some((name) => holdsRecord(name, context));
}

function remedy(text: string): string {
  if (text.trimStart().startsWith('[')) return 'If the file is one JSON list, give --format json.';
  if (/^\s*(#|\/\/)/.test(text)) return 'JSON Lines has no comments. Remove it.';
  if (text.trim() === '{') return 'If objects span several lines, convert the file with: jq -c .';
  return 'Check its straight double quotes, commas and brackets. It may nest at most 64 deep.';
}

/** The objects of a JSON Lines file. Blank lines and code fences are passed over. */
export async function* readJsonLines(lines: Lines, context: ReadContext): AsyncGenerator<NamedRow> {
  const { file } = context;
  let line = 0;
  for await (const batch of lines) {
    for (const text of batch) {
      line++;
      if (!text.trim() || isFence(text)) continue;
      const object = parseObject(text, file);
      if (object) {
        yield { fields: Object.entries(object), line };
        continue;
      }
      reportBadRecord(new FileError(file, `line ${line} is not a valid JSON object. ${remedy(text)}`), line, context);
    }
  }
}
