import { isObject, mapEntries, NAMED_SCHEMAS, SCHEMA_HOLDERS } from '../relay/schema-keywords';
import type { Cover } from './cover';

const words = (list: string): Set<string> => new Set(list.split(/\s+/));

/** The keywords whose value is a limit or a switch. A pseudonym in their place would change what is valid. */
const SETTINGS = words(
  `minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength minItems maxItems minContains
  maxContains minProperties maxProperties uniqueItems nullable deprecated readOnly writeOnly`,
);

/** The other keywords, whose values are the user's. */
const KEYWORDS = words(
  `type format required dependentRequired enum const default examples example title description pattern patternProperties
  contentEncoding contentMediaType discriminator $comment $schema $id $ref $anchor`,
);

/** The values of `type`, `format` and `contentEncoding` that the standards name. */
const VOCABULARY = words(
  `object array string number integer boolean null date-time date time duration email idn-email hostname idn-hostname
  ipv4 ipv6 uri uri-reference iri iri-reference uuid uri-template json-pointer regex int32 int64 float double binary base64`,
);

const DIALECT = /^https?:\/\/json-schema\.org\/(draft-0[3-7]|draft\/(2019-09|2020-12))\/schema#?$/;

/** What is not literal text in a regular expression: a class, a count, a class escape, or an operator. */
const SYNTAX = /(\[(?:\\.|[^\][\\]){0,200}\]|\{\d+,?\d*\}|\\[pP]\{[\w=]+\}|\\[dDwWsSbBnrt]|\(\?[:=!]|\\\W|[()|*+?^$.])/;

const isKeyword = (key: string): boolean =>
  SETTINGS.has(key) || KEYWORDS.has(key) || SCHEMA_HOLDERS.has(key) || NAMED_SCHEMAS.has(key);

/** Hides the literal text in a regular expression, and keeps its syntax. */
function coverPattern(pattern: string, cover: Cover): string {
  const literal = (source: string): string => {
    const text = source.replace(
      /\\u([\da-fA-F]{4})|\\(\W)/g,
      (_, code, sign) => sign ?? String.fromCharCode(parseInt(code, 16)),
    );
    const hidden = cover.text(text);
    return hidden === text ? source : hidden.replace(/[\\[\]{}()|*+?^$.]/g, '\\$&');
  };
  let result = '';
  let pending = '';
  for (const [at, piece] of pattern.split(SYNTAX).entries()) {
    // An escaped sign belongs to the value around it, such as an e-mail address.
    if (at % 2 === 0 || /^\\\W$/.test(piece)) pending += piece;
    else {
      const spellsWord = piece[0] === '[' && /[\p{L}\d]{3}/u.test(piece.replace(/\\.|.-./g, ' '));
      result += (pending && literal(pending)) + (spellsWord ? `[${cover.text(piece.slice(1, -1))}]` : piece);
      pending = '';
    }
  }
  return result + (pending && literal(pending));
}

/** Hides the user's names in a reference such as `#/$defs/Name`. */
function coverReference(reference: string, cover: Cover): string {
  if (!reference.startsWith('#/')) return cover.key(reference);
  let isName = false;
  const steps = reference
    .slice(2)
    .split('/')
    .map((step) => {
      const isPlain = !isName && (isKeyword(step) || /^\d{1,3}$/.test(step));
      isName = isPlain && NAMED_SCHEMAS.has(step);
      if (isPlain) return step;
      const name = decodeStep(step);
      const hidden = cover.key(name);
      return hidden === name ? step : encodeURIComponent(hidden.replaceAll('~', '~0').replaceAll('/', '~1'));
    });
  return `#/${steps.join('/')}`;
}

function decodeStep(step: string): string {
  const unescaped = step.replaceAll('~1', '/').replaceAll('~0', '~');
  try {
    return decodeURIComponent(unescaped);
  } catch {
    return unescaped;
  }
}

/** Any JSON value, with its keys, strings and numbers hidden. */
export function coverData(value: unknown, cover: Cover): unknown {
  return typeof value === 'string' ? cover.text(value) : JSON.parse(cover.json(JSON.stringify(value)));
}

function coverValue(keyword: string, value: unknown, cover: Cover): unknown {
  if (SCHEMA_HOLDERS.has(keyword)) return coverSchema(value, cover);
  if (SETTINGS.has(keyword) && (typeof value === 'number' || typeof value === 'boolean')) return value;
  if (isObject(value) && (NAMED_SCHEMAS.has(keyword) || keyword === 'patternProperties')) {
    const coverName = (name: string): string =>
      NAMED_SCHEMAS.has(keyword) ? cover.key(name) : coverPattern(name, cover);
    return mapEntries(value, (name, schema) => [coverName(name), coverSchema(schema, cover)]);
  }
  if (Array.isArray(value) && (keyword === 'type' || keyword === 'required')) {
    return value.map((item) => coverValue(keyword, item, cover));
  }
  if (typeof value !== 'string') return coverData(value, cover);
  if (['type', 'format', 'contentEncoding'].includes(keyword) && VOCABULARY.has(value)) return value;
  if (keyword === '$schema' && DIALECT.test(value)) return value;
  if (keyword === '$ref') return coverReference(value, cover);
  if (keyword === 'pattern') return coverPattern(value, cover);
  return keyword === 'required' ? cover.key(value) : cover.text(value);
}

/** A JSON schema with every string hidden that is not the standard's own. */
export function coverSchema<Schema>(schema: Schema, cover: Cover): Schema {
  if (Array.isArray(schema)) return schema.map((item: unknown) => coverSchema(item, cover)) as Schema;
  if (!isObject(schema)) return (typeof schema === 'boolean' ? schema : coverData(schema, cover)) as Schema;
  return mapEntries(schema, (key, value) => [
    isKeyword(key) ? key : cover.key(key),
    coverValue(key, value, cover),
  ]) as Schema;
}
