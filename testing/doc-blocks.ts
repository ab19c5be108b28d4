import { readFileSync } from 'node:fs';

/** The fenced blocks in one language of a page, such as `docs/audit.md`. */
export function docBlocks(page: string, language: string): string[] {
  const text = readFileSync(new URL(`../${page}`, import.meta.url), 'utf8');
  return [...text.matchAll(/^```(\w*)\n(.*?)^```$/gms)]
    .filter(([, kind]) => kind === language)
    .map(([, , code]) => code);
}
