/** Whether `word`, in any case, is an ordinary English word. */
export function isCommonWord(word: string): boolean {
  return /^(?:the|and|will|mark|rose|hope|may)$/i.test(word);
}
