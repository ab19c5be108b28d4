import type { Environment } from '@huggingface/jinja';
import type { TextRun } from '../text-run';
import { PythonInterpreter, type Node } from './python-interpreter';
import { pythonText, type Value } from './python-text';

type Source = TextRun['source'];

const LITERALS = ['StringLiteral', 'IntegerLiteral', 'FloatLiteral'];
/** Values that a template cannot change once they are made. */
const IMMUTABLE = /^(String|Integer|Float|Boolean|Null|Undefined|Array|Tuple|Function)Value$/;
const TICKETS = /^(?:\uFDD0\d+\uFDD1)+$/;

function sliceRuns(runs: readonly TextRun[], start: number, end: number): TextRun[] {
  let position = 0;
  return runs.map(({ text, source }) => {
    const part = text.slice(Math.max(start - position, 0), Math.max(end - position, 0));
    position += text.length;
    return { text: part, source };
  });
}

/**
 * Runs a template while following where each character comes from. Text is the template's only if it was made from
 * literals and from values labelled so; whatever cannot be followed has the source `other`, which is private.
 *
 * Blocks join their output as plain strings, so each printed value is swapped for a numbered ticket, and a string of
 * tickets is swapped back when a macro or the whole template returns it.
 */
export class TrackingInterpreter extends PythonInterpreter {
  private readonly origins = new Map<Value, readonly TextRun[]>();
  private readonly printed: (readonly TextRun[])[] = [];
  /** The values that the node being evaluated has read so far. */
  private operands: Value[] = [];

  /** Gives `source` to a value and to everything in it that has none yet. */
  label(value: Value, source: Source): void {
    if (this.origins.has(value)) return;
    this.origins.set(value, [{ text: value.type === 'StringValue' ? (value.value as string) : '', source }]);
    const inner: unknown = value.value;
    if (inner instanceof Map || Array.isArray(inner)) for (const entry of inner.values()) this.label(entry, source);
  }

  /** The output of a template that went through `markNodes`. */
  render(program: Node): TextRun[] {
    return this.runsOf(this.evaluate(program, this.global)).filter(({ text }) => text !== '');
  }

  override evaluate(statement: { type: string } | undefined, environment: Environment): Value {
    const node = statement as Node | undefined;
    if (node?.type === 'Output') {
      const ticket = this.printed.push(this.runsOf(this.evaluate(node.value as Node, environment))) - 1;
      return this.wrap(`\uFDD0${ticket}\uFDD1`);
    }
    const outer = this.operands;
    const operands: Value[] = (this.operands = []);
    try {
      const value = this.follow(node, super.evaluate(node, environment), operands);
      outer.push(value);
      return value;
    } finally {
      this.operands = outer;
    }
  }

  private follow(node: Node | undefined, value: Value, operands: Value[]): Value {
    if (this.origins.has(value)) return value;
    if (value.type === 'StringValue') {
      const text = value.value as string;
      const isBlock = TICKETS.test(text);
      const runs = isBlock
        ? text.match(/\d+/g)!.flatMap((n) => this.printed[Number(n)] ?? [])
        : this.derive(node, text, operands);
      if (runs) {
        const result = isBlock ? this.wrap(runs.map((run) => run.text).join('')) : value;
        this.origins.set(result, runs);
        return result;
      }
    }
    if (node?.type === 'MemberExpression' && value.type === 'FunctionValue') {
      // A method stands for the value that it belongs to.
      this.origins.set(value, this.origins.get(operands[0])!);
    } else if (LITERALS.includes(node?.type ?? '')) this.label(value, 'template');
    else this.label(value, IMMUTABLE.test(value.type) ? this.commonSource(operands) : 'other');
    return value;
  }

  /** A stripped string keeps its runs, unless private text chose what was stripped. */
  protected override slice(whole: Value, start: number, text: string): Value {
    const value = this.wrap(text);
    const choosers = this.operands.slice(1);
    if (choosers.length === 0 || this.commonSource(choosers) === 'template') {
      this.origins.set(value, sliceRuns(this.runsOf(whole), start, start + text.length));
    }
    return value;
  }

  /** The runs of a string that is two others joined. */
  private derive(node: Node | undefined, text: string, operands: Value[]): readonly TextRun[] | undefined {
    if (node?.type !== 'BinaryExpression') return undefined;
    const runs = operands.flatMap((operand) => this.runsOf(operand));
    return runs.map((run) => run.text).join('') === text ? runs : undefined;
  }

  private commonSource(operands: Value[]): Source {
    const sources = new Set(operands.flatMap((operand) => this.origins.get(operand)!.map(({ source }) => source)));
    if (sources.size > 1) sources.delete('template');
    return sources.size === 1 ? [...sources][0] : 'other';
  }

  /** What printing a value gives. */
  private runsOf(value: Value): readonly TextRun[] {
    if (value.type === 'StringValue') return this.origins.get(value)!;
    if (value.type === 'UndefinedValue') return [];
    return [{ text: pythonText(value), source: this.commonSource([value]) }];
  }
}
