/** The keywords of JSON Schema whose value is a schema, or a list of them. */
export const SCHEMA_HOLDERS = new Set(
  `items prefixItems additionalItems unevaluatedItems contains additionalProperties unevaluatedProperties propertyNames
  allOf anyOf oneOf not if then else contentSchema`.split(/\s+/),
);

/** Those whose value has a schema under each of the user's names. */
export const NAMED_SCHEMAS = new Set(['properties', '$defs', 'definitions', 'dependentSchemas']);

/** Those that describe a value and do not constrain it. */
export const ANNOTATIONS = new Set(['title', 'description', '$comment', 'default', 'examples', '$schema', '$id']);

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** An object with `change` applied to each entry. */
export const mapEntries = (
  object: Record<string, unknown>,
  change: (key: string, value: unknown) => [string, unknown],
): Record<string, unknown> => Object.fromEntries(Object.entries(object).map(([key, value]) => change(key, value)));
