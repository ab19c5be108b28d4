const MOST_LISTED = 20;
/** Up to four short words. A table without a header starts with a record, which an error should not quote. */
const LOOKS_LIKE_NAME = /^(?=.{1,40}$)[\p{L}_#][\p{L}\p{M}\p{N}_./()#-]*(?: [\p{L}\p{M}\p{N}_./()#-]+){0,3}$/u;

/** A sentence that lists column or sheet names after `lead`, or nothing unless all of them look like names. */
export function listNames(lead: string, names: readonly string[]): string {
  const filled = names.map((name) => name.trim()).filter(Boolean);
  if (filled.length === 0 || !filled.every((name) => LOOKS_LIKE_NAME.test(name))) return '';
  const listed = filled.slice(0, MOST_LISTED).map((name) => `"${name}"`);
  return `${lead} ${listed.join(', ')}${filled.length > MOST_LISTED ? ' and more' : ''}. `;
}
