import type { Kind, Span } from './detector';
import { foldText, type FoldedText } from './fold-text';
import { PhraseSet, splitAtoms } from './phrase-set';

/** One of the user's own terms or patterns. */
export interface Term {
  match: string | RegExp;
  kind?: Kind;
}

/** The kind of a value that the user named without one. */
function kindByShape(value: string): Kind {
  return /\d/.test(value) ? 'id' : 'name';
}

/** Finds the user's terms in any case and spelling, and the user's patterns both as written and in the folded text. */
export class UserTerms {
  private readonly phrases = new PhraseSet<{ kind: Kind; before: string; after: string }>();
  private readonly patterns: { regex: RegExp; kind?: Kind }[] = [];

  constructor(terms: readonly Term[]) {
    for (const { match, kind } of terms) {
      if (typeof match !== 'string') {
        this.patterns.push({ regex: new RegExp(match, `${match.flags.replace(/[gy]/g, '')}g`), kind });
        continue;
      }
      const term = foldText(match).text.trim();
      const atoms = splitAtoms(term);
      if (atoms.length === 0) {
        this.patterns.push({ regex: new RegExp(match.trim().replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'g'), kind });
        continue;
      }
      const edges = { before: term.slice(0, atoms[0].start), after: term.slice(atoms.at(-1)!.end) };
      this.phrases.add(atoms, { kind: kind ?? kindByShape(term), ...edges });
    }
  }

  /** The matches, as spans of the original text. */
  find(folded: FoldedText): Span[] {
    const { original, text } = folded;
    const spans: Span[] = [];
    if (this.phrases.size > 0) {
      const atoms = splitAtoms(text);
      for (const { first, last, value } of this.phrases.find(text, atoms)) {
        let { start } = atoms[first];
        let { end } = atoms[last];
        if (text.endsWith(value.before, start)) start -= value.before.length;
        if (text.startsWith(value.after, end)) end += value.after.length;
        spans.push(folded.unfold({ start, end, kind: value.kind }));
      }
    }
    for (const { regex, kind } of this.patterns) {
      for (const searched of text === original ? [original] : [original, text]) {
        for (const { 0: value, index } of searched.matchAll(regex)) {
          const span = { start: index, end: index + value.length, kind: kind ?? kindByShape(value) };
          if (value !== '') spans.push(searched === original ? span : folded.unfold(span));
        }
      }
    }
    return spans;
  }
}
