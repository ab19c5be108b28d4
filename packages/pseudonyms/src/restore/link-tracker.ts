import { listed } from '../detect/word-list';

/** How many characters before a place the tracker may look at. */
export const LOOK_BACK = 128;

let topLevelDomains: Set<string> | undefined;

/** The list has only the domains in ASCII, so any other letters count as one. */
function endsInDomain(host: string): boolean {
  const dot = host.lastIndexOf('.');
  const label = host.slice(dot + 1).toLowerCase();
  topLevelDomains ??= new Set(listed('domains'));
  return dot >= 0 && (topLevelDomains.has(label) || /^xn--|[^\p{ASCII}]/u.test(label));
}

const HOST_REST = /[\p{L}\p{N}\p{M}_.%~+-]{0,255}/uy;

/** Whether what ends at `end` is the start of a bare domain, as in `Maria.example.com`. Undefined until that is known. */
export function runsIntoDomain(text: string, end: number, isFinal: boolean): boolean | undefined {
  HOST_REST.lastIndex = end;
  const rest = HOST_REST.exec(text)![0];
  if (end + rest.length === text.length && !isFinal) return undefined;
  if (text[end + rest.length] === '@') return false;
  const labels = rest.split('.').slice(1);
  return labels.some((label) => endsInDomain(`.${label}`) || endsInDomain(`.${/^[a-z]*/i.exec(label)![0]}`));
}

const URL_ATTRIBUTE =
  /(?:(?:href|src|srcset|poster|action|background|ping|cite|codebase|manifest|<object[^<>]*\sdata)\s*|\s{100})$/i;
const OPEN_TAG = /(?<![\\`])<[a-z][\w-]*\s[^<>]*$/i;
const FETCHING_SCHEME = /(?:^|[^a-z])(?:https?|ftp|wss?|file|javascript)$/i;
const ADDRESS_SCHEME = /(?:^|[^a-z])(?:mailto|tel|sms|xmpp)$/i;
const URL_CHARACTER = /[\p{L}\p{N}_.+:/@%\\-]/u;
const CLOSERS = /[.,;:!?)\]}>"'*_`|’”…]{0,8}/y;
const SPACE = /\s/;

/**
 * Follows a text, and knows at each place whether it lies in something that a renderer may fetch or link to: a bare URL
 * or domain, a Markdown destination or reference, an HTML attribute, or CSS's `url()`. Renderers differ on where those
 * end, so each is taken at its longest.
 */
export class LinkTracker {
  /** Where the present link started, counted from the start of the whole text. */
  start = 0;
  /** Whether the present link has any text yet, other than a link that the prompt held. */
  hasContent = false;
  /** A link that ends at white space. */
  private isBare = false;
  /** What closes a quoted link. */
  private quote = '';
  /** Whether that link is a tag's attribute, which goes on over line ends. */
  private isAttribute = false;
  /** Whether the tag is well formed, so that no renderer reads on past the attribute's end. */
  private isInTag = false;
  /** What closes an attribute such as `style`, which is a link only once a URL starts in it. */
  private otherQuote = '';
  /** The open brackets of a Markdown destination or of `url()`. */
  private depth = 0;
  private awaited: 'url-attribute' | 'attribute' | 'reference' | undefined;
  private isReference = false;
  private hasSeenTag = false;

  /** Whether the next character is part of a link. */
  get isInLink(): boolean {
    return this.isBare || this.quote !== '' || this.depth > 0 || this.awaited === 'url-attribute';
  }

  /** Whether a link that stops at `end` is whole, so that no text is joined to it. Undefined until that is known. */
  endsAt(text: string, end: number, isFinal: boolean): boolean | undefined {
    if (end === text.length) return isFinal || undefined;
    if (this.quote !== '' && (text[end] === this.quote || this.isAttribute)) return text[end] === this.quote;
    if (this.depth > 0 && text[end] === ')') return true;
    CLOSERS.lastIndex = end;
    const closers = CLOSERS.exec(text)![0];
    const next = text[end + closers.length];
    if (next === undefined) return isFinal || undefined;
    if (SPACE.test(next)) return true;
    if (this.isInLink && !this.isBare) return false;
    return (closers === ']' && next === '(') || /^"[,}\]]/.test(closers) || /<|[^\p{ASCII}\p{L}\p{N}]/u.test(next);
  }

  /** Reads `text` from `from` up to `to`. `offset` is where `text` starts in the whole text. */
  advance(text: string, from: number, to: number, offset: number): void {
    for (let at = from; at < to; at++) {
      const code = text.charCodeAt(at) | 32;
      const isLetter = code >= 97 && code <= 122;
      if (isLetter && text[at - 1] === '<') this.hasSeenTag = true;
      if (isLetter && this.awaited === undefined) this.hasContent = true;
      else this.read(text, at, offset);
    }
  }

  private read(text: string, at: number, offset: number): void {
    const character = text[at];
    if (character === ' ' || SPACE.test(character)) return this.readSpace(character);
    if (this.awaited && this.readAwaited(character, offset + at)) return;
    if (!this.isInLink) this.start = offset + at + 1;
    if (!'[](<"\''.includes(character)) this.hasContent = true;
    if (character === this.otherQuote) this.otherQuote = '';
    if (character === this.quote && (this.isAttribute || text[at - 1] !== '\\')) {
      this.quote = '';
      this.isAttribute = false;
    }
    const previous = text[at - 1];
    const before = (): string => text.slice(Math.max(0, at - LOOK_BACK), at);
    if (this.isReference && '/:&\\'.includes(character)) this.openUrl(text, at, offset);
    switch (character) {
      case '(':
        if (this.depth > 0) this.depth++;
        else if (previous === ']' || /url$/i.test(text.slice(Math.max(0, at - 3), at))) {
          this.open(offset + at + 1);
          this.depth = 1;
        }
        break;
      case ')':
        if (this.depth > 0 && previous !== '\\' && this.quote === '') this.depth--;
        break;
      case '<':
        if (this.depth > 0 && !this.hasContent && this.quote === '') this.quote = '>';
        break;
      case '=':
        if (!this.hasSeenTag) break;
        if (URL_ATTRIBUTE.test(before())) {
          this.isInTag = !this.isInLink && OPEN_TAG.test(before());
          this.open(offset + at + 1);
          this.awaited = 'url-attribute';
        } else this.awaited = 'attribute';
        break;
      case ':':
        if (previous === ']') this.awaited = 'reference';
        else if (FETCHING_SCHEME.test(text.slice(Math.max(0, at - 11), at))) this.openUrl(text, at, offset);
        else if (ADDRESS_SCHEME.test(text.slice(Math.max(0, at - 7), at))) {
          if (/^(?:mailto|tel|sms|xmpp)$/i.test(before().slice(this.start - offset - at))) this.hasContent = false;
          this.open(offset + at + 1);
          this.isBare ||= !(this.isAttribute && this.isInTag);
        }
        break;
      case '.':
        if (/(?:^|[^a-z])www$/i.test(text.slice(Math.max(0, at - 4), at))) this.openUrl(text, at, offset);
        break;
      case '/':
      case '\\':
      case '?':
      case '#':
        if (character === '/' && previous === '<') this.isBare = false;
        else if (this.isBare) break;
        else if (character === '/' && (previous === '/' || previous === '\\')) this.openUrl(text, at, offset);
        else if (character === '#' && previous === '&' && this.otherQuote !== '') this.openUrl(text, at, offset);
        else if (endsInHost(before())) this.openUrl(text, at, offset);
    }
  }

  private readSpace(character: string): void {
    this.isBare = this.isReference = false;
    if (character !== '\n' || !this.hasContent) return;
    this.depth = 0;
    if (!this.isAttribute) this.quote = '';
  }

  /** Reads the first character of an attribute's value or a reference's destination. True if it only opens that. */
  private readAwaited(character: string, position: number): boolean {
    const { awaited } = this;
    const isQuote = character === '"' || character === "'";
    if (awaited === 'reference' && character === '<') this.open(position + 1);
    this.awaited = undefined;
    if (awaited === 'attribute') {
      if (!isQuote || character === this.quote || this.otherQuote !== '') return false;
      this.otherQuote = character;
    } else if (awaited === 'reference') {
      this.isReference = character !== '<';
      if (this.isReference) return false;
      this.quote ||= '>';
    } else if (!isQuote) {
      this.isBare = true;
      return false;
    } else {
      if (!this.isInLink) this.start = position + 1;
      this.quote = character;
      this.isAttribute = true;
    }
    return true;
  }

  private open(position: number): void {
    if (this.isInLink) return;
    this.start = position;
    this.hasContent = false;
  }

  private openUrl(text: string, at: number, offset: number): void {
    let start = at;
    while (start > Math.max(0, at - LOOK_BACK + 1) && URL_CHARACTER.test(text[start - 1])) start--;
    this.open(offset + start);
    this.hasContent = true;
    if (this.isAttribute && this.isInTag) return;
    this.isBare = true;
    if (this.quote !== '') return;
    if (this.otherQuote !== '') {
      this.quote = this.otherQuote;
      this.isAttribute = true;
      this.isInTag = false;
    } else if (text[start - 1] === '"' || text[start - 1] === "'") this.quote = text[start - 1];
  }
}

function endsInHost(before: string): boolean {
  let start = before.length;
  while (start > 0 && /[\p{L}\p{N}.:-]/u.test(before[start - 1])) start--;
  const host = before.slice(start).replace(/\.?(?::\d+)?$/, '');
  return endsInDomain(host) || /(?:^localhost|\d\.\d+\.\d+\.\d+)$/.test(host);
}
