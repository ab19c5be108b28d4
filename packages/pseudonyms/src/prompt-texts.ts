import { ValueError } from '@sg/foundation';

/** Takes one text of a prompt, and gives what is to stand in its place. */
export type TextVisitor = (text: string, isJson: boolean) => string;

/** The words of the chat format and of JSON Schema. They say how a prompt is built, and nothing about anybody. */
const STRUCTURE = new Set(
  `text prompt completion messages tools role content name type id function arguments tool_calls tool_call_id function_call
  reasoning_content refusal system developer user assistant tool ipython description parameters strict title properties
  required items prefixItems enum const default examples format pattern nullable additionalProperties patternProperties anyOf
  oneOf allOf not $ref $defs $schema definitions minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength
  minItems maxItems uniqueItems object array string number integer boolean null date-time date time email uri uuid`.split(
    /\s+/,
  ),
);
const DEEPEST = 64;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function checkNumber(_key: string, value: unknown): unknown {
  if (!Number.isInteger(value) || Number.isSafeInteger(value)) return value;
  throw new ValueError(
    'It holds a number too long to be read exactly. Put that in quotes, or give the arguments as JSON text.',
  );
}

function asJson(value: unknown, visit: TextVisitor): unknown {
  return JSON.parse(visit(JSON.stringify(value, checkNumber), true));
}

function mapValue(value: unknown, key: string, visit: TextVisitor, depth: number): unknown {
  if (depth > DEEPEST)
    throw new ValueError(`The prompt nests more than ${DEEPEST} deep. Check that it holds no cycle.`);
  if (typeof value === 'string') {
    if (['role', 'type', 'format'].includes(key) && STRUCTURE.has(value)) return value;
    return visit(value, key === 'arguments' || (key === 'content' && isJsonDocument(value)));
  }
  if (typeof value === 'number') return /^(?:min|max)(?:Length|Items)$/.test(key) ? value : asJson(value, visit);
  if (Array.isArray(value)) return value.map((item) => mapValue(item, key, visit, depth + 1));
  if (!isObject(value)) return value;
  if (key === 'arguments') return asJson(value, visit);
  if (key === 'content' && depth <= 4 && typeof value.type === 'string' && value.type !== 'text') {
    throw new ValueError('A message has content that is not text, which cannot be inspected. Remove it.');
  }
  return Object.fromEntries(
    Object.entries(value).map(([name, item]) => [
      STRUCTURE.has(name) ? name : visit(name, false),
      mapValue(item, name, visit, depth + 1),
    ]),
  );
}

function isJsonDocument(text: string): boolean {
  try {
    return /^\s*[{[]/.test(text) && JSON.parse(text) !== null;
  } catch {
    return false;
  }
}

/** A copy of a prompt in which each string, number and name of a field has passed through `visit`, always in one order. */
export function mapPromptTexts<P>(prompt: P, visit: TextVisitor): P {
  if (typeof prompt === 'string') return visit(prompt, false) as P;
  if (isObject(prompt) && 'inputIds' in prompt) {
    throw new ValueError('Token ids cannot be inspected for names and numbers. Give the text.');
  }
  if (!isObject(prompt) || !['text', 'messages', 'prompt'].some((name) => name in prompt)) {
    throw new ValueError('A prompt is a string, or an object with "text", "messages", or "prompt" and "completion".');
  }
  // Tools come first, so that a longer history leaves their pseudonyms as they were.
  const { tools, ...rest } = prompt;
  const mappedTools = tools === undefined ? {} : { tools: mapValue(tools, 'tools', visit, 1) };
  return { ...(mapValue(rest, '', visit, 0) as P), ...mappedTools };
}
