/** Puts `text` in place of the range from `start` to `end`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/**
 * Text that knows, for each of its UTF-16 units, the range of the original that it was made from. What replaces
 * several characters stands for all of them, so a token's range never misses a private character that is in it.
 */
export class AlignedText {
  private constructor(
    readonly text: string,
    private readonly starts: readonly number[],
    private readonly ends: readonly number[],
    /** Where this text begins in the two arrays, which its slices share. */
    private readonly shift: number,
  ) {}

  /** A part of the original. */
  static of(original: string, start = 0, end = original.length): AlignedText {
    const starts: number[] = [];
    const ends: number[] = [];
    for (let i = start; i < end; i++) {
      const kind = original.charCodeAt(i) & 0xfc00;
      starts.push(kind === 0xdc00 ? i - 1 : i);
      ends.push(kind === 0xd800 ? i + 2 : i + 1);
    }
    return new AlignedText(original.slice(start, end), starts, ends, 0);
  }

  /** Where in the original a range that starts at `index` starts. */
  startOf(index: number): number {
    return this.starts[this.shift + index];
  }

  /** Where in the original a range that ends at `index` ends. */
  endOf(index: number): number {
    return this.ends[this.shift + index - 1];
  }

  slice(start: number, end = this.text.length): AlignedText {
    return new AlignedText(this.text.slice(start, end), this.starts, this.ends, this.shift + start);
  }

  /** Applies edits, which are in order. Inserted text stands for the character after it. */
  edit(edits: readonly Edit[]): AlignedText {
    if (edits.length === 0 || this.text === '') return this;
    let text = '';
    let done = 0;
    for (const edit of edits) {
      text += this.text.slice(done, edit.start) + edit.text;
      done = edit.end;
    }
    text += this.text.slice(done);
    if (edits.every((edit) => edit.text.length === 1 && edit.end - edit.start === 1)) {
      return new AlignedText(text, this.starts, this.ends, this.shift);
    }
    const starts: number[] = [];
    const ends: number[] = [];
    const keep = (from: number, to: number): void => {
      for (let i = from; i < to; i++) {
        starts.push(this.startOf(i));
        ends.push(this.endOf(i + 1));
      }
    };
    done = 0;
    for (const edit of edits) {
      keep(done, edit.start);
      const first = Math.min(edit.start, this.text.length - 1);
      for (let i = 0; i < edit.text.length; i++) {
        starts.push(this.startOf(first));
        ends.push(this.endOf(Math.max(edit.end, first + 1)));
      }
      done = edit.end;
    }
    keep(done, this.text.length);
    return new AlignedText(text, starts, ends, 0);
  }

  /** Replaces each match of a global pattern, which must not match empty text. */
  replace(pattern: RegExp, replacement: (match: string) => string): AlignedText {
    const edits: Edit[] = [];
    pattern.lastIndex = 0;
    for (let match; (match = pattern.exec(this.text));) {
      const text = replacement(match[0]);
      if (text !== match[0]) edits.push({ start: match.index, end: pattern.lastIndex, text });
    }
    return this.edit(edits);
  }

  prepend(text: string): AlignedText {
    return this.edit([{ start: 0, end: 0, text }]);
  }
}
