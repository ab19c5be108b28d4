import { anyOf, countDigits, type Pattern } from './pattern';
import { wordSet } from './vocabulary';
import { classOf, listed } from './word-list';

const { raw } = String;
const DIGIT = /\d/;
const LETTER = raw`A-Za-z\u00c0-\u1fff`;
const LABEL = raw`[${LETTER}\d][${LETTER}\d-]{0,62}`;
/** The rest of a URL, less the punctuation that ends a sentence. Brackets count only in pairs. */
const URL_TAIL = raw`(?:[.,;:!?'*]{0,8}(?:[^\s<>"\x60()[\]{}\\|.,;:!?'*]|\([^\s<>"()]{0,80}\)|\[[^\s<>"[\]]{0,80}\])){1,4000}`;

const PLAIN_DOMAINS = wordSet('com org net edu gov mil io co biz uk eu ai');
const PRIVATE_DOMAINS = wordSet('internal local localdomain lan corp intranet cloud dev app');
const FILE_ENDINGS = wordSet('py md sh rs pl cc so ps tf mk ml pm ms gz st ac sc rb id pt');
let domains: ReadonlySet<string> | undefined;

/** Tells `acme.com` from `user.name` and `setup.py`, whose endings are top-level domains too. */
function isDomain(value: string, match: RegExpExecArray): boolean {
  const { ending, path } = match.groups!;
  if (/^www\./i.test(value) || PLAIN_DOMAINS.has(ending.toLowerCase()))
    return match.input[match.index + value.length] !== '(';
  if (PRIVATE_DOMAINS.has(ending) && value.split('.').length > 2) return !/^(?:this|self)\./.test(value);
  domains ??= new Set(listed('domains'));
  if (!domains.has(ending) || FILE_ENDINGS.has(ending)) return false;
  return path !== undefined || (ending.length === 2 && classOf(ending) !== 'function');
}

const STREET = anyOf(`street st road rd avenue ave boulevard blvd lane ln terrace crescent parkway pkwy highway hwy`);
const CAPITAL_STREET = anyOf(`
  Street St Road Rd Avenue Ave Boulevard Blvd Lane Ln Terrace Crescent Parkway Pkwy Highway Hwy Drive Dr Court Ct Place Pl
  Square Sq Way Close Circle Cir Trail Row Gardens Grove Mews Walk Plaza Loop Alley Hill Park Quay DRIVE COURT PLACE WAY
`);
const UNIT = raw`(?:[Aa]pt|APT|[Aa]partment|[Ss]uite|SUITE|Ste|[Uu]nit|[Ff]lat|[Rr]oom|[Ff]loor)\.? ?#?(?:[A-Z]-?)?\d{1,5}[A-Za-z]?\b`;
const HOUSE = raw`(?<![\w.,/-])\d{1,6}[A-Za-z]?(?:[-/]\d{1,4})?,? `;
const CAPITAL_WORD = raw`(?:[A-Z\u00c0-\u00de][${LETTER}'-]{0,30}\.?|\d{1,3}(?:st|nd|rd|th))`;
const STREET_ENDING = anyOf(`stra(?:ss|ß)e str\\. weg platz gasse allee straat laan gracht gatan vägen vej`);
const JOINED_STREET = raw`[A-Z][${LETTER}-]{2,30}${STREET_ENDING}`;
const STREET_OPENER = anyOf(`[Rr]ue Via Viale Calle Avenida Rua Piazza Plaza [Aa]venue [Bb]oulevard [Cc]hemin ul\\.`);

/** E-mail addresses, URLs, IP addresses and handles. */
export const NETWORK_PATTERNS: readonly Pattern[] = [
  {
    kind: 'email',
    needs: /@/,
    regex: new RegExp(
      raw`(?<![${LETTER}\w])[${LETTER}\w][${LETTER}\w.%+'-]{0,63}(?:@| @ )(?:${LABEL}\.){1,8}[${LETTER}]{2,24}`,
      'g',
    ),
  },
  {
    kind: 'email',
    needs: /[[(]at[\])]| dot /i,
    regex:
      /\b[\w.+-]{1,64}(?: dot \w{1,30}){0,2}(?: ?[[(]at[\])] ?[\w-]{1,63}(?:(?:\.| dot | ?[[(]dot[\])] ?)\w{2,24}){1,3}| at [\w-]{1,63}(?: dot \w{2,24}){1,3}\b(?! dot | at [\w-]{1,63}(?: dot |\.\w)))/gi,
  },
  {
    kind: 'email',
    needs: / at [\w-]{1,63}\.\w/,
    regex:
      /\b[\w.+-]{1,64}(?: dot \w{1,30}){0,2} at (?:gmail|googlemail|outlook|hotmail|yahoo|icloud|proton(?:mail)?|aol)(?:\.[a-z]{2,3}){1,2}\b/gi,
    accept: (value) => classOf(value.slice(0, value.indexOf(' at ')).toLowerCase()) !== 'function',
  },
  { kind: 'url', needs: /:\/\//, regex: new RegExp(raw`\b[a-z][a-z\d+]{1,15}:\/\/${URL_TAIL}`, 'gi') },
  {
    kind: 'url',
    needs: /\w\.\w/,
    regex: new RegExp(
      raw`(?<![${LETTER}\w@-]|\w\.)(?:${LABEL}\.){1,8}(?<ending>[A-Za-z]{2,24})\b(?::\d{2,5})?(?<path>\/${URL_TAIL})?`,
      'g',
    ),
    accept: isDomain,
  },
  { kind: 'ip', needs: DIGIT, regex: /(?<![\d.])\d{1,3}(?:\.\d{1,3}){3}(?!\.?\d)/g },
  { kind: 'id', needs: DIGIT, regex: /\b[\da-f]{2}(?:[:-][\da-f]{2}){5}\b(?![:-]\w)/gi },
  {
    kind: 'ip',
    needs: /:[\da-f]{0,4}:/i,
    regex: /(?<![\w:])(?:[\da-f]{0,4}:){2,7}(?:\d{1,3}(?:\.\d{1,3}){3}|[\da-f]{1,4}|:)(?![\w:])/gi,
    accept: (value) =>
      value.includes('::') ? /[\da-f]{3}/i.test(value) && DIGIT.test(value) : value.split(':').length === 8,
  },
  {
    kind: 'id',
    needs: /@|u\//,
    regex: /(?<![\w@.])(?:@|u\/)(?<value>\w{2,40}(?:\.\w{1,40}){0,3})(?![\w/(]|\.\w|-\w{1,40}\/)/g,
    accept: isHandle,
  },
];

const DECORATORS = wordSet(`
  param params returns return throws type typedef example see deprecated default link property staticmethod classmethod
  abstractmethod dataclass override test autowired entity component service controller restcontroller bean media import
  keyframes apply echo ts everyone here all
`);

/** Tells `@ada` from a decorator, and from a tag that opens a line of a comment. */
function isHandle(value: string, { input, index }: RegExpExecArray): boolean {
  const word = value.toLowerCase();
  if (DECORATORS.has(word)) return false;
  const wordClass = classOf(word);
  const before = input.slice(Math.max(0, index - 40), index);
  if (wordClass === 'code') return !/(?:^|\n)[ \t*]*$/.test(before);
  return wordClass === 'unknown' || wordClass === 'given' || !/(?:\n +\*|\/\*\*) +$/.test(before);
}

/** Phone numbers and postal addresses. */
export const POSTAL_PATTERNS: readonly Pattern[] = [
  {
    kind: 'phone',
    needs: DIGIT,
    regex:
      /(?<![\w+]|\d[.,/-])(?:\+ ?\d{1,3}[ .-]?|\d{1,3}[ .-](?=\())?(?:\( ?\d{1,5} ?\)[ .-]{0,3})?\d{1,12}(?:(?:[ .-]| - )\d{2,8}){0,5}(?: ?(?:x|ext\.?) ?\d{1,5})?(?![\w]|,\d{3})/g,
    accept: (value) => {
      if (value.length < 7 || (/^\d+(?:\.\d+)?$/.test(value) && !/^0?\d{10}$/.test(value))) return false;
      return countDigits(value) >= 7;
    },
  },
  { kind: 'phone', needs: DIGIT, regex: /\b(?:1-)?\d{3}-(?:[A-Z\d]{3}-[A-Z]{4}|[A-Z]{7})\b/g },
  {
    kind: 'address',
    needs: DIGIT,
    regex: new RegExp(raw`${HOUSE}(?:${CAPITAL_WORD} ){1,4}${CAPITAL_STREET}\b(?: [NS][EW]\b)?(?:\.?,? ${UNIT})?`, 'g'),
    accept: (value) => !/(?:Regional|District|Supreme|High|Constitutional|Administrative|The) Court/.test(value),
  },
  {
    kind: 'address',
    needs: DIGIT,
    regex: new RegExp(
      raw`${HOUSE}(?:[${LETTER}\d'-]{1,30}\.? ){1,3}(?:${STREET}|drive|court|close|way|place|cottages?|house|farm)\b(?:\.?,? ${UNIT})?`,
      'gi',
    ),
    accept: (value, { input, index }) =>
      !value
        .split(' ')
        .some((word) => classOf(word.toLowerCase()) === 'function' || /^(?:hour|minute|mile)s?$/.test(word)) &&
      (new RegExp(raw` ${STREET}\b`, 'i').test(value) ||
        /(?:at|to|is|:) $/.test(input.slice(Math.max(0, index - 3), index))),
  },
  {
    kind: 'address',
    needs: DIGIT,
    regex: new RegExp(
      raw`${HOUSE}${STREET_OPENER} (?:(?:de|du|des|la|del) ){0,2}${CAPITAL_WORD}|\b${STREET_OPENER} (?:(?:de|du|des|la|del|${CAPITAL_WORD}) ){1,4}\d{1,4}\b|(?<![${LETTER}])${JOINED_STREET} \d{1,4}[a-z]?\b|${HOUSE}${JOINED_STREET}`,
      'g',
    ),
  },
  { kind: 'address', needs: DIGIT, regex: new RegExp(raw`\b${UNIT}|\b[Pp]\.? ?[Oo]\.? ?(?:[Bb]ox|BOX) \d{1,6}`, 'g') },
  // Latitude and longitude.
  {
    kind: 'number',
    needs: DIGIT,
    regex:
      /\b[1-9]\d?\.\d{3,8}°?(?: ?[NS])?, ?-?\d{1,3}\.\d{3,8}|\b0\.\d{3,8}(?=°?(?: ?[NS])?, ?-?[1-9]\d{0,2}\.\d{3})/g,
  },
  // Postcodes of the United Kingdom and Canada, and then of the Netherlands and the United States.
  {
    kind: 'address',
    needs: DIGIT,
    regex: /\b(?:[a-z]{1,2}\d[a-z\d]? \d(?!st|nd|rd|th|am|pm|gb)[a-z]{2}|[a-z]\d[a-z] \d[a-z]\d)\b/gi,
  },
  {
    kind: 'address',
    needs: DIGIT,
    regex: /\b\d{4} ?(?!A[DM]|BC|PM)[A-Z]{2}(?= [A-Z][a-z])|\b(?!ID|NO)[A-Z]{2} \d{5}(?:-\d{4})?\b(?![/-])/g,
  },
];
