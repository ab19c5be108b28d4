import { Environment, Interpreter } from '@huggingface/jinja';
import { pythonEquals, pythonText, type Value } from './python-text';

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

const BLOCKS = ['body', 'alternate', 'defaultBlock'];
const SILENT = ['If', 'For', 'Set', 'Macro', 'Comment', 'Break', 'Continue'];

function markIterable(node: Node): Node {
  return node.type === 'SelectExpression'
    ? { ...node, lhs: markIterable(node.lhs as Node) }
    : { type: 'Iterable', value: node };
}

/** A copy of a parsed template in which whatever prints is in an `Output` node, and what is looped over in an `Iterable`. */
export function markNodes(node: Node): Node {
  const blocks = BLOCKS.filter((name) => Array.isArray(node[name])).map((name) => [
    name,
    (node[name] as Node[])
      .map(markNodes)
      .map((value) => (SILENT.includes(value.type) ? value : { type: 'Output', value })),
  ]);
  if (blocks.length === 0) return node;
  const loop = node.type === 'For' && { iterable: markIterable(node.iterable as Node) };
  return { ...node, ...Object.fromEntries(blocks), ...loop };
}

function lengthOf({ type, value }: Value): number {
  if (typeof value === 'string' || Array.isArray(value) || value instanceof Map) return [...value].length;
  if (type === 'UndefinedValue') return 0;
  throw new TypeError('The value has no length.');
}

function capitalize(value: Value): string {
  const [first = '', ...rest] = pythonText(value);
  return first.toUpperCase() + rest.join('').toLowerCase();
}

/** The filters, tests and operators whose results in the library are not Python's. */
const OPERATIONS = new Map<string, (...operands: Value[]) => unknown>([
  ['FilterExpression string', pythonText],
  ['FilterExpression length', lengthOf],
  ['FilterExpression count', lengthOf],
  ['FilterExpression capitalize', capitalize],
  ['TestExpression iterable', ({ type }) => /^(String|Array|Tuple|Object|Undefined)Value$/.test(type)],
  ['BinaryExpression ~', (left, right) => pythonText(left) + pythonText(right)],
  ['BinaryExpression ==', pythonEquals],
  ['BinaryExpression !=', (left, right) => !pythonEquals(left, right)],
]);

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

/** Runs a template from {@link markNodes}, and follows Python where the library does not. */
export class PythonInterpreter extends Interpreter {
  override evaluate(statement: { type: string } | undefined, environment: Environment): Value {
    const node = statement as Node | undefined;
    if (node?.type === 'Output') return this.wrap(pythonText(this.evaluate(node.value as Node, environment)));
    if (node?.type === 'Iterable') {
      const value = this.evaluate(node.value as Node, environment);
      return value.type === 'UndefinedValue' ? this.wrap([]) : value;
    }
    const strip = asStrip(node);
    if (strip) return this.strip(strip, environment);
    const name = ((node?.filter ?? node?.test ?? node?.operator) as Node | undefined)?.value;
    const operation = typeof name === 'string' ? OPERATIONS.get(`${node!.type} ${name}`) : undefined;
    if (!node || !operation) return super.evaluate(statement, environment);
    const parts = (node.operand ? [node.operand] : [node.left, node.right]) as Node[];
    const operands = parts.map((part) => this.evaluate(part, environment));
    // A string stays the same value, and so keeps what is known of it.
    if (name === 'string' && operands[0].type === 'StringValue') return operands[0];
    const result = operation(...operands);
    return this.wrap(node.negate ? !result : result);
  }

  /** The library has other white space than Python, and ignores the argument of `strip('\n')`. */
  private strip(strip: Strip, environment: Environment): Value {
    const subject = this.evaluate(strip.subject, environment);
    if (subject.type !== 'StringValue' && strip.name !== 'trim') throw new TypeError('Only text can be stripped.');
    const text = [...pythonText(subject)];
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
    return this.wrap(text);
  }

  /** A new template value. */
  protected wrap(value: unknown): Value {
    return new Environment().set('value', value);
  }
}
