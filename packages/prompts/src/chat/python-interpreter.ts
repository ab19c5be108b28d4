import { Interpreter, type Environment } from '@huggingface/jinja';

/** What a template's expression gives. */
export type Value = ReturnType<Interpreter['evaluate']>;

/** A node of a parsed template. */
export interface Node {
  type: string;
  [field: string]: unknown;
}

/** A call of `trim`, `strip`, `lstrip` or `rstrip`. */
interface Strip {
  name: string;
  subject: Node;
  characters?: Node;
}

/** Python's `str.isspace`. JavaScript's `trim` takes U+FEFF too, and leaves U+0085 and the four separators. */
const isSpace = (character: string): boolean =>
  /\p{White_Space}/u.test(character) || (character >= '\x1C' && character <= '\x1F');

function asStrip(node: Node | undefined): Strip | undefined {
  const isFilter = node?.type === 'FilterExpression';
  if (!isFilter && node?.type !== 'CallExpression') return undefined;
  const call = isFilter ? (node.filter as Node) : node;
  const callee = (call.callee ?? call) as Node;
  const name = (isFilter ? callee : callee.computed ? undefined : (callee.property as Node | undefined))?.value;
  if (!(isFilter ? ['trim'] : ['strip', 'lstrip', 'rstrip']).includes(name as string)) return undefined;
  const subject = (isFilter ? node.operand : callee.object) as Node;
  return { name: name as string, subject, characters: (call.args as Node[] | undefined)?.[0] };
}

/** Strips text as Python does. The library has other white space, and ignores the argument of `strip('\n')`. */
export class PythonInterpreter extends Interpreter {
  override evaluate(statement: { type: string } | undefined, environment: Environment): Value {
    const strip = asStrip(statement as Node | undefined);
    if (!strip) return super.evaluate(statement, environment);
    const subject = this.evaluate(strip.subject, environment);
    if (subject.type !== 'StringValue') throw new TypeError('Only text can be stripped.');
    const text = [...(subject.value as string)];
    const given: unknown = strip.characters && this.evaluate(strip.characters, environment).value;
    const isStripped = typeof given === 'string' ? (character: string) => given.includes(character) : isSpace;
    let start = 0;
    let end = text.length;
    while (strip.name !== 'rstrip' && start < end && isStripped(text[start])) start++;
    while (strip.name !== 'lstrip' && start < end && isStripped(text[end - 1])) end--;
    return this.slice(subject, text.slice(0, start).join('').length, text.slice(start, end).join(''));
  }

  /** The value of `text`, which stands in a string from an index on. */
  protected slice(_whole: Value, _start: number, text: string): Value {
    return this.string(text);
  }

  protected string(value: string): Value {
    return super.evaluate({ type: 'StringLiteral', value } as Node, this.global);
  }
}
