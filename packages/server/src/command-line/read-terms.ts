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
 * @param areSecret - Whether the terms are to be hidden. Then a line such as `Ada, Bola` counts both as one name and as
 *   two, and a file without terms is refused.
 */
export function readTerms(path: string, { areSecret = false } = {}): (string | RegExp)[] {
  const terms = readTextFile(path)
    .split('\n')
    .flatMap((line, i): (string | RegExp)[] => {
      const term = firstCell(line);
      const pattern = /^\/(.+)\/([gimsu]*)$/.exec(term);
      if (!pattern) {
        const items = areSecret ? term.split(/[;|\t]|(?<!\d),|,(?!\d{3}(?!\d))/).map(firstCell) : [];
        return [...new Set([term, ...items])].filter((item) => item !== '' && !/^`{3}\w*$/.test(item));
      }
      try {
        return [new RegExp(pattern[1], pattern[2])];
      } catch {
        throw new FileError(path, `line ${i + 1} is between slashes, but is no regular expression. Mend it.`);
      }
    });
  if (areSecret && terms.length === 0)
    throw new FileError(path, 'has no terms to hide. Check that it is the right file.');
  return terms;
}
