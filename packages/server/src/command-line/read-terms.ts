import { FileError } from '@sg/foundation';
import { readTextFile } from '@sg/foundation/node';

/** A line as a spreadsheet saves one column: perhaps in quotes, and perhaps before empty cells. */
function firstCell(line: string): string {
  let end = line.length;
  while (end > 0 && /[\s,;]/.test(line[end - 1])) end--;
  const cell = line.slice(0, end).trimStart();
  return /^"(?:[^"]|"")*"$/.test(cell) ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell;
}

/**
 * The terms of a file, one a line. A line between slashes is a regular expression.
 *
 * @param splitsLists - Whether each item of a line such as `Ada, Bola` is a term too. It may be one name or two, and
 *   where the terms are to be hidden, both readings must be.
 */
export function readTerms(path: string, { splitsLists = false } = {}): (string | RegExp)[] {
  return readTextFile(path)
    .split('\n')
    .flatMap((line, i): (string | RegExp)[] => {
      const term = firstCell(line);
      const pattern = /^\/(.+)\/([gimsu]*)$/.exec(term);
      if (!pattern) {
        const items = splitsLists ? term.split(/[;|\t]|(?<!\d),|,(?!\d{3}(?!\d))/).map(firstCell) : [];
        return [...new Set([term, ...items])].filter((item) => item !== '' && !/^`{3}\w*$/.test(item));
      }
      try {
        return [new RegExp(pattern[1], pattern[2])];
      } catch {
        throw new FileError(path, `line ${i + 1} is between slashes, but is no regular expression. Mend it.`);
      }
    });
}
