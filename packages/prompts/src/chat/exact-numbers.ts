/** A string or a number of JSON text. */
const LITERAL = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** A JSON number as Python writes it after reading it: a whole number with all its digits, and a float with its point. */
function asPython(literal: string): string {
  if (/^-?\d+$/.test(literal)) return String(BigInt(literal));
  const value = Number(literal);
  if (!Number.isFinite(value)) return String(value);
  if (value !== 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e16)) {
    return value.toExponential().replace(/e([+-])(\d)$/, 'e$10$2');
  }
  return Object.is(value, -0) ? '-0.0' : Number.isInteger(value) ? `${value}.0` : String(value);
}

/**
 * Carries numbers through a template that JavaScript would change, such as a 19-digit id or `2.0`. Each is parsed as a
 * stand-in of 15 digits, which is then replaced in the template's output.
 */
export class ExactNumbers {
  private readonly prefix = String(1e8 + Math.floor(Math.random() * 7e8));
  private readonly written: string[] = [];

  /** The value of a JSON text, with stand-ins. It throws if the text is not JSON. */
  parse(json: string): unknown {
    const count = this.written.length;
    const value: unknown = JSON.parse(json);
    const replaced = json.replace(LITERAL, (literal) => {
      if (literal.startsWith('"') || asPython(literal) === String(Number(literal))) return literal;
      return this.prefix + String(this.written.push(asPython(literal)) - 1).padStart(6, '0');
    });
    return this.written.length > count ? JSON.parse(replaced) : value;
  }

  /** A template's output with the numbers in place of their stand-ins. */
  putBack(text: string): string {
    if (this.written.length === 0) return text;
    return text.replace(new RegExp(`${this.prefix}(\\d{6})`, 'g'), (found, at) => this.written[Number(at)] ?? found);
  }
}
