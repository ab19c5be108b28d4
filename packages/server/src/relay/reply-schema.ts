import type { ChatRequest, Tool } from './requests';
import { ANNOTATIONS, isObject, mapEntries, NAMED_SCHEMAS, SCHEMA_HOLDERS } from './schema-keywords';

/** A schema without its descriptions, which the host does not need, for the place `pointer` in a larger schema. */
function bare(schema: unknown, pointer: string): unknown {
  if (Array.isArray(schema)) return schema.map((item) => bare(item, pointer));
  if (!isObject(schema)) return schema;
  const constraints = Object.fromEntries(Object.entries(schema).filter(([keyword]) => !ANNOTATIONS.has(keyword)));
  return mapEntries(constraints, (keyword, value) => {
    if (keyword === '$ref' && typeof value === 'string') return [keyword, value.replace(/^#/, pointer)];
    if ((NAMED_SCHEMAS.has(keyword) || keyword === 'patternProperties') && isObject(value)) {
      return [keyword, mapEntries(value, (name, inner) => [name, bare(inner, pointer)])];
    }
    return [keyword, SCHEMA_HOLDERS.has(keyword) ? bare(value, pointer) : value];
  });
}

/** The tools that the model may call. */
export function callableTools({ tools = [], tool_choice: choice }: Pick<ChatRequest, 'tools' | 'tool_choice'>): Tool[] {
  if (choice === 'none') return [];
  return tools.filter((tool) => typeof choice !== 'object' || tool.function.name === choice.function.name);
}

/**
 * The JSON schema that a reply must follow, if the request has a format or forces a call. A host that takes embeddings
 * knows nothing of tools, so a call is asked for as `{ name, arguments }`. The schema goes to the host as text.
 */
export function replySchema(
  request: Pick<ChatRequest, 'tools' | 'tool_choice' | 'response_format'>,
): object | undefined {
  const { response_format: format, tool_choice: choice } = request;
  const isForced = choice === 'required' || typeof choice === 'object';
  if (!format && !isForced) return undefined;
  const answer = format?.type === 'json_schema' ? format.json_schema.schema : { type: 'object' };
  const tools = callableTools(request);
  if (tools.length === 0) return bare(answer, '#') as object;

  const $defs: Record<string, unknown> = {};
  // A schema that refers to its own parts needs an address.
  const placed = (schema: unknown, name: string): unknown => {
    const moved = bare(schema, `#/$defs/${name}`);
    if (!JSON.stringify(moved).includes('"$ref"')) return moved;
    $defs[name] = moved;
    return { $ref: `#/$defs/${name}` };
  };
  const forms: unknown[] = tools.map(({ function: { name, parameters } }, index) => ({
    type: 'object',
    properties: {
      name: { type: 'string', enum: [name] },
      arguments: placed(parameters ?? { type: 'object', properties: {}, additionalProperties: false }, `tool${index}`),
    },
    required: ['name', 'arguments'],
    additionalProperties: false,
  }));
  if (!isForced) forms.push(placed(answer, 'answer'));
  return { ...(forms.length > 1 ? { anyOf: forms } : forms[0]!), ...(Object.keys($defs).length > 0 && { $defs }) };
}
