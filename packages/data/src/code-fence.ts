/** Whether a line is a Markdown code fence, which comes along when data is copied out of a chat or a web page. */
export function isFence(line: string): boolean {
  return /^(`{3,}|~{3,}) ?[a-z]*$/i.test(line.trim());
}
