import type { IdentifierCounts, IdentifierFindings, IdentifierRecovery, StayedIdentifier } from '../../report/report';
import { best, commonest, shareOf } from '../../statistics';
import { privateText, type Document, type Speller } from '../documents';
import { matchersFor, type Matcher } from './match';
import { spaced } from './words';

/** What an attack read, as the text of each observed row. */
export type ReadRow = (row: number) => string;

interface LabelledRow {
  row: number;
  document: Document;
  matchers: Matcher[];
}

interface Mark extends Matcher {
  isWhole: boolean;
  isRecovered: boolean;
}

/** The identifiers that a document's prompt holds. One that a limit cut off was not attacked, so it does not count. */
export function identifiersIn(tokenizer: Speller, { original, labels }: Document): Matcher[] {
  if (!tokenizer || !labels.identifiers?.length) return [];
  // A tokenizer may drop accents or characters, and then no reading can have them.
  const spelt = labels.identifiers.map(({ value, kind }) => ({
    kind,
    value: tokenizer.decode(tokenizer.encode(value, { addSpecialTokens: false }), { skipSpecialTokens: true }).trim(),
  }));
  return matchersFor(privateText(tokenizer, original), spelt);
}

/** The labelled or planted identifiers of some observed rows, and how a reading is checked for them. */
export class KnownIdentifiers {
  private readonly rows: LabelledRow[];

  /** @param firstRow - The observed row of the first document. */
  constructor(
    readonly source: IdentifierFindings['source'],
    private readonly tokenizer: Speller,
    documents: readonly Document[],
    firstRow: number,
  ) {
    this.rows = documents.map((document, at) => ({
      row: firstRow + at,
      document,
      matchers: identifiersIn(tokenizer, document),
    }));
  }

  get count(): number {
    return this.rows.reduce((sum, { matchers }) => sum + matchers.length, 0);
  }

  score(read: ReadRow): IdentifierRecovery {
    const marks = this.mark(({ row }) => read(row));
    const share = (key: 'isWhole' | 'isRecovered'): IdentifierRecovery['whole'] =>
      shareOf(marks.map((own) => [own.filter((mark) => mark[key]).length, own.length]));
    return { whole: share('isWhole'), wholeOrPart: share('isRecovered') };
  }

  /** Those that are still in the request, whole or in part. */
  stayed(): StayedIdentifier[] {
    const marks = this.markSent().filter(({ isRecovered }) => isRecovered);
    return marks.map(({ value, kind }) => ({ value, kind, source: this.source }));
  }

  /**
   * The numbers for the attack that recovers most.
   *
   * @param guess - The reading that takes no observation. Guessing also names each kind's commonest value in `known`.
   */
  describe(
    attacks: readonly { name: string; read: ReadRow; recovery: IdentifierRecovery }[],
    guess: ReadRow,
    known: readonly Document[],
  ): IdentifierFindings {
    const { name, read } = best(attacks, ({ recovery }) => recovery.wholeOrPart.value + recovery.whole.value / 1e6);
    const examples = this.source === 'labelled' ? known.flatMap(({ labels }) => labels.identifiers ?? []) : [];
    const found = this.mark(({ row }) => read(row)).flat();
    const kinds = [...new Set(found.map(({ kind }) => kind))];
    const usual = kinds.map((kind) =>
      commonest(examples.filter((each) => each.kind === kind).map(({ value }) => value)),
    );
    const guessed = this.mark(({ row }) => [guess(row), ...usual].join('\n')).flat();
    const sent = this.markSent();
    const counts = (wanted?: string): IdentifierCounts => {
      const own = (marks: Mark[]): Mark[] => marks.filter(({ kind }) => kind === (wanted ?? kind));
      const hits = (marks: Mark[]): number => own(marks).filter(({ isRecovered }) => isRecovered).length;
      const whole = own(found).filter(({ isWhole }) => isWhole).length;
      return { count: own(found).length, whole, recovered: hits(found), sent: hits(sent), guessed: hits(guessed) };
    };
    const byKind = kinds.map((kind) => ({ kind, ...counts(kind) })).sort((a, b) => b.count - a.count);
    return { source: this.source, attack: name, ...counts(), byKind };
  }

  private markSent(): Mark[] {
    return this.mark(({ document }) => privateText(this.tokenizer, document.prompt)).flat();
  }

  private mark(read: (row: LabelledRow) => string): Mark[][] {
    return this.rows.map((row) => {
      const text = row.matchers.length > 0 ? spaced(read(row)) : '';
      return row.matchers.map((each) => ({ ...each, isWhole: each.isWholeIn(text), isRecovered: each.isPartIn(text) }));
    });
  }
}
