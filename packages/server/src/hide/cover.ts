import { hide, type HideOptions, type Mapping, type TextPart } from '@sg/pseudonyms';

/** Gives the hidden form of each kind of string in a request. */
export interface Cover {
  /** Prose. */
  text(text: string): string;
  /** JSON text, which stays valid. */
  json(text: string): string;
  /** A name that stands in several places, such as a property's, and must be the same in all. */
  key(text: string): string;
  /** The name of a tool, a speaker or a schema, for which hosts take only 64 letters, digits, `_` and `-`. */
  name(text: string): string;
  /** Notes words of the host's own, so that none of them becomes a later value's pseudonym. */
  avoid(text: string): void;
}

const MAX_NAME_LENGTH = 64;

/** Hides the strings of one request, in one or several rounds that share their pseudonyms. */
export class RequestCover {
  /** The pseudonyms so far. */
  mapping!: Mapping;
  /** The client's name for each that was sent. */
  readonly realNames = new Map<string, string>();
  private readonly names = new Map<string, string>();
  private readonly keys = new Map<string, string>();

  constructor(private readonly options: HideOptions) {}

  /** What `build` makes of hidden strings. It is called twice: to collect its strings, and to put theirs in place. */
  async apply<Built>(build: (cover: Cover) => Built): Promise<Built> {
    const parts: TextPart[] = [];
    const collect = (text: string): string => (parts.push(text), text);
    build({
      text: collect,
      key: collect,
      name: collect,
      json: (json) => (parts.push({ json }), json),
      avoid: (text) => parts.push({ text, verbatim: true }),
    });
    const { texts, mapping } = await hide(parts, { ...this.options, mapping: this.mapping });
    this.mapping = mapping;
    let at = 0;
    const next = (): string => texts[at++];
    return build({
      text: next,
      json: next,
      avoid: next,
      key: (key) => this.key(key, next()),
      name: (name) => this.name(name, next()),
    });
  }

  private key(real: string, hidden: string): string {
    if (!this.keys.has(real)) this.keys.set(real, hidden);
    return this.keys.get(real)!;
  }

  private name(real: string, hidden: string): string {
    if (this.names.has(real)) return this.names.get(real)!;
    const stem = hidden === real ? real : hidden.replace(/[^\w-]+/g, '_').slice(0, MAX_NAME_LENGTH);
    let name = stem;
    for (let copy = 2; this.realNames.has(name); copy++) name = `${stem.slice(0, MAX_NAME_LENGTH - 5)}_${copy}`;
    this.names.set(real, name);
    this.realNames.set(name, real);
    return name;
  }
}
