import { anyOf, countDigits, type Pattern } from './pattern';
import { wordSet } from './vocabulary';
import { classOf, isCommonWord } from './word-list';

const { raw } = String;
const DIGIT = /\d/;
const SECRET = raw`(?:pass(?:word|wd|code|phrase)|pwd|(?:security|secret) answer|memorable (?:word|answer)|secret|token|(?:api|access|secret|private|licen[cs]e|auth)[ _-]?key|(?<![a-z])(?:pass|pw|pin|cvv|cvc|otp))`;
const SECRET_HINT = /pass|pw|secret|token|key|pin|cv[vc]|otp|security a|memorable/i;
const ACCOUNT = raw`(?:user[ _-]?(?:name|id)|login|handle|nickname|gamertag|ssid)`;
const SERVICE = anyOf(`
  discord insta(?:gram)? ig snap(?:chat)? telegram tiktok twitter reddit steam skype github psn xbox roblox venmo wechat
  host(?:name)?
`);
const ID_LABEL = anyOf(`
  account acct passport licen[cs]e member(?:ship)? policy order invoice case claim ticket ref(?:erence)? booking
  confirmation tracking serial patient employee student customer badge plate registration application file docket tax
  routing roll card id ssn nino? mrn vin ein
`);
/** What a sentence says about a password, or code gives as its type or source, in place of the password. */
const NO_SECRET = wordSet(`
  wrong incorrect invalid correct valid right weak strong empty blank long short still also always already lost stolen
  sent set reset safe secure string str int number boolean bool text none null nil undefined true false await new
  password token secret varchar
`);

function isSecret(value: string): boolean {
  const word = value.toLowerCase();
  if (NO_SECRET.has(word) || classOf(word) === 'function' || !/[\p{L}\d]/u.test(value)) return false;
  return !(/^[a-z]+(?:ed|ing|ly)$/.test(value) && isCommonWord(word));
}

/** An expression, such as `os.environ[...]` or `$TOKEN`. */
function isExpression(value: string): boolean {
  return /^(?:[A-Za-z_.]+[([]|(?:process|os|self|this|req|request|config|settings|env|args|user)\.|\$\{|\$[A-Z_]+$|<)/.test(
    value,
  );
}

/** Tells `s-m-i-t-h` from the choices `A B C D`, a stammer, and a formula's `a x b`. */
function isSpeltOut(value: string, { input, index }: RegExpExecArray): boolean {
  const letters = value.replace(/\W/g, '').toLowerCase();
  if (/(?:spel\w+|name|initials)(?: is| are| as|:)? $/i.test(input.slice(Math.max(0, index - 16), index))) return true;
  if ('abcdefghijklmnopqrstuvwxyz'.includes(letters) || /^(?:(.)\1+|aka)$/.test(letters)) return false;
  return letters.length >= (value[1] === ' ' ? 4 : 3);
}

/** A value without quotes, less the punctuation after it. */
const BARE = raw`(?<value>[^\s"'\x60]{0,200}[^\s"'\x60.,;:?)\]}])`;

/** Keys, tokens and passwords. */
export const SECRET_PATTERNS: readonly Pattern[] = [
  {
    kind: 'key',
    needs: /-----BEGIN/,
    regex: /-----BEGIN [A-Z ]{1,40}-----[\w\s+/=:,\\]{0,20000}(?:-----END [A-Z ]{1,40}-----)?/g,
  },
  {
    kind: 'key',
    regex:
      /\b(?:(?:sk|pk|rk|gh[pousr]|github_pat|glpat|hf|npm|xox[abprs]|whsec|shpat)[-_]|AKIA|ASIA|AIza|eyJ|SG\.|ya29\.)[\w-]{12,8000}(?:\.[\w-]{4,8000}){0,2}/g,
    accept: (value) =>
      !value
        .replace(/^[a-z]+[-_]/, '')
        .split(/[-_]/)
        .every(isCommonWord),
  },
  {
    kind: 'key',
    needs: /bearer|basic/i,
    regex: /\b(?:[Bb]earer|: Basic) (?<value>[\w+/=.~-]{7,8000}[\w=])/g,
    accept: (value) => !isCommonWord(value),
  },
  {
    kind: 'key',
    needs: SECRET_HINT,
    regex: new RegExp(
      raw`${SECRET}\\?["']?(?: {0,8}(?::=|=>|[:=]=?) {0,8}| (?:is |was |to )?)\\?(?<quote>["'\x60])(?<value>(?:(?!\k<quote>)[^\n\\]|\\(?!\k<quote>)){1,400})(?=\\?\k<quote>)`,
      'gi',
    ),
    accept: (value) => !isExpression(value),
  },
  {
    kind: 'key',
    needs: SECRET_HINT,
    regex: new RegExp(
      raw`${SECRET}(?: (?:code|number))?(?:["']? {0,8}[:=] {0,8}|(?: (?:for|to|on)(?: \w{1,20}){1,3})? (?:is|was):? (?:now )?)${BARE}`,
      'gi',
    ),
    accept: (value) => isSecret(value) && !isExpression(value),
  },
  {
    kind: 'key',
    needs: SECRET_HINT,
    regex: new RegExp(raw`${SECRET}(?: (?:code|number))? (?:to )?(?=[^\s\d]{0,40}\d)${BARE}`, 'gi'),
    accept: (value) => value.length >= 3,
  },
  // Several words: a passphrase that ends its sentence, and the words that recover a wallet.
  {
    kind: 'key',
    needs: /pass(?:word|phrase)|answer/i,
    regex:
      /(?:pass(?:word|phrase)|(?:security|secret) answer)(?: ?[:=] ?|(?<verb> is ))(?<value>[\w!'-]{1,30}(?: [\w!'-]{1,30}){1,9})(?=$|[.,;](?:\s|$))/gim,
    accept: (value, { groups }) =>
      (!groups!.verb || isSecret(value.split(' ')[0])) &&
      value.split(' ').every((word) => classOf(word.toLowerCase()) !== 'function'),
  },
  // A code that is written in short groups.
  {
    kind: 'key',
    needs: /code|pin|combination/i,
    regex:
      /\b(?:(?:door|gate|alarm|lock|safe|entry|access|pass) ?code|pin|combination)(?: is|:)? (?<value>\d{1,3}(?:[ -]\d{1,3}){1,7})\b/gi,
  },
  {
    kind: 'key',
    needs: /seed|phrase|mnemonic/i,
    regex:
      /(?:(?:seed|recovery|secret|backup) (?:phrase|words)|mnemonic|seed)["']?(?: is:?| are:?| ?[:=])\s{0,4}["']?(?<value>[a-z]{3,8}(?:,? [a-z]{3,8}){11,23})\b/gi,
  },
  // The arguments of a command.
  {
    kind: 'key',
    needs: / -[-up]/,
    regex: new RegExp(
      raw`(?: --(?:pass(?:word|phrase)?|token|secret|api-key)|sshpass -p| (?:-u|--user)(?= [\w.-]{1,60}:)) (?!-)${BARE}`,
      'g',
    ),
    accept: (value) => isSecret(value) && !isExpression(value),
  },
];

/** Cards, bank accounts, and the numbers and codes of people, cases and things. */
export const ID_PATTERNS: readonly Pattern[] = [
  {
    kind: 'iban',
    needs: DIGIT,
    regex:
      /\b(?:[A-Z]{2}\d\d(?:[ -]?[A-Z\d]{4}){2,7}(?:[ -]?[A-Z\d]{1,3})?|[a-z]{2}\d\d ?[a-z\d]{4}(?: ?\d{4}){1,6}(?: ?\d{1,3})?)\b/g,
    accept: (value) => value.length >= 15 && countDigits(value) >= 8,
  },
  {
    kind: 'card',
    needs: DIGIT,
    regex: /(?<![\w+.-])\d{4}(?:(?:[ -]?\d{4}){3}(?:[ -]?\d{3})?|[ -]?\d{6}[ -]?\d{4,5})(?![\w-])/g,
  },
  { kind: 'id', needs: /-[\da-f]{4}-/i, regex: /\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b/gi },
  // A Social Security number, a National Insurance number, a sort code, and the number of an application to a court.
  {
    kind: 'id',
    needs: DIGIT,
    regex:
      /\b(?<![/-])(?:\d{3}[- ]\d\d[- ]\d{4}|[A-Za-z]{2} ?\d\d ?\d\d ?\d\d ?[A-D]|(?<=code:? |code is )\d\d[ -]\d\d[ -]\d\d|\d{3,7}\/\d\d)(?![\w/-])/g,
  },
  {
    kind: 'key',
    needs: DIGIT,
    regex: /(?:\b|[+/-])[\w+/-]{20,8000}={0,2}/g,
    accept: (value) => value.split(/[-_/+]/).some((piece) => piece.length >= 12 && /\d[A-Za-z]+\d/.test(piece)),
  },
  {
    kind: 'id',
    needs: DIGIT,
    regex: new RegExp(
      raw`(?:\b${ID_LABEL}(?: (?:number|no\.?|id|#)(?: is|:)?|:| ?#)|\bnos?\.) ?(?<value>(?=[a-z./-]{0,12}\d)[a-z\d]{1,30}(?:[./:-][a-z\d]{1,30}){0,8})`,
      'gi',
    ),
    accept: (value, match) =>
      value.length > 2 || !/protocol $/i.test(match.input.slice(Math.max(0, match.index - 9), match.index)),
  },
  {
    kind: 'id',
    regex: new RegExp(raw`\b${ACCOUNT}(?:["']? ?[:=] ?["']?| is ["']?)(?<value>[\w.-]{1,60}\w)(?![\w.@([-]\w)`, 'gi'),
    accept: (value) => isSecret(value) && !isExpression(value) && !/^user_?(?:name|id)?$/i.test(value),
  },
  {
    kind: 'id',
    regex: new RegExp(
      raw`\b${SERVICE}(?: (?:name|tag|id))?(?:: ?| is )(?<value>\w{2,40}(?:[.-]\w{1,40}){0,4})\b(?![(@/]|:\/)`,
      'gi',
    ),
    accept: (value) => !isCommonWord(value) && !/^\d+$/.test(value),
  },
  {
    kind: 'id',
    regex: new RegExp(raw`\b${SERVICE}(?: (?:name|tag|id))?(?:: ?| is )["'](?<value>[\w.-]{2,40})(?=["'])`, 'gi'),
  },
  // A word that is spelt out. It is one value, since a pseudonym for each letter would show which letters repeat.
  {
    kind: 'id',
    regex:
      /(?<![\w'.-])(?:[A-Za-z](?:(?:-[A-Za-z]){2,40}|(?: [A-Za-z]){2,40})|[a-z](?:\.[a-z]){2,40})(?![\w'(-]|\.\w)/g,
    accept: isSpeltOut,
  },
  // A user on a machine, and a handle with a tag.
  {
    kind: 'id',
    needs: /\w[@#]\w/,
    regex:
      /(?<![\w.-])[a-z][\w.-]{1,31}(?:@(?!(?:latest|next|beta|main|master|v\d+)\b)[a-z][\w-]{1,62}(?![\w-]|\.\w)|#\d{4}\b)/gi,
  },
  // The later items of a list of numbers, and the numbers of pieces of land and of rooms.
  {
    kind: 'number',
    needs: DIGIT,
    regex:
      /\b(?:nos\. ?\d{1,6}(?:, | and )|(?:plot|parcel|cell|ward|seat|locker)s? )(?<value>\d{1,6}(?:(?:, | and )\d{1,6}){0,20})\b(?![/-]|[.,]\d)/gi,
  },
];

/** Codes that join letters and numbers with punctuation, such as `INV-2024-001`. */
export const JOINED_CODE: Pattern = {
  kind: 'id',
  needs: DIGIT,
  regex: /\b(?<!-)[A-Za-z\d]{1,30}(?:[/-][A-Za-z\d]{1,30}){1,8}/g,
  accept: (value) =>
    countDigits(value) >= 3 &&
    value.split(/[/-]/).every((piece) => !/^[A-Z]?[a-z]{4,}$|^(?:mid|pre|bit)$/.test(piece)) &&
    !/^(?:sha|aes|iso|utf|rfc|rsa)-[\d-]+$|^\d\d?[/-]\d\d?$/i.test(value),
};
