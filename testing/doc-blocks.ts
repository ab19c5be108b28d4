import { readFileSync } from 'node:fs';

/** The fenced blocks of a page, such as `docs/audit.md`, in their order. */
export function allDocBlocks(page: string): { language: string; code: string }[] {
  const text = readFileSync(new URL(`../${page}`, import.meta.url), 'utf8');
  return [...text.matchAll(/^```(\w*)\n(.*?)^```$/gms)].map(([, language, code]) => ({ language, code }));
}

/** The code of a page's blocks in one language. */
export function docBlocks(page: string, language: string): string[] {
  return allDocBlocks(page).flatMap((block) => (block.language === language ? [block.code] : []));
}
