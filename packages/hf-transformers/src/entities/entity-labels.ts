import type { Kind } from '@sg/pseudonyms';

/** What a token classifier's label says about a token. */
export interface EntityLabel {
  kind: Kind;
  /** Whether the token starts an entity, even just after another of its kind. */
  begins: boolean;
}

/** The first pattern that matches a label's letters gives its kind. The names are those of CoNLL, OntoNotes and PII models. */
const KINDS_BY_NAME: readonly [RegExp, Kind][] = [
  [/EMAIL/, 'email'],
  [/^(URL|WEBSITE|DOMAIN(NAME)?)$/, 'url'],
  [/^IP(V[46])?(ADDRESS)?$/, 'ip'],
  [/PHONE|^(TEL|FAX)/, 'phone'],
  [/^IBAN/, 'iban'],
  [/CREDITCARD|^CARD(NUMBER)?$/, 'card'],
  [/PASSWORD|SECRET|APIKEY|^(KEY|PIN|TOKEN)$/, 'key'],
  [/^DATE|^(TIME|DOB|BOD)$/, 'date'],
  [/^(MONEY|AMOUNT|PERCENT|QUANTITY)$/, 'amount'],
  [/^(AGE|CARDINAL|ORDINAL)$/, 'number'],
  [/STREET|ZIP|POSTCODE|POSTAL|BUILDINGNUM|^ADDRESS$/, 'address'],
  [/^(ID|SSN)|USERNAME|PASSPORT|LICEN[CS]E|NUM(BER)?$/, 'id'],
  [/^ORG|COMPANY|CORPORATION|^(GROUP|HOSP(ITAL)?)$/, 'organization'],
  [/^(LOC|GPE|FAC)|^(CITY|STATE|COUNTY|COUNTRY|PLACE)$/, 'place'],
  [/^PER(S|SON)?$|(FIRST|LAST|MIDDLE|GIVEN|SUR|FULL)NAME|^(NAME|PATIENT|STAFF|DOCTOR)/, 'person'],
];

/** Reads a BIO, BIOES, BILOU or plain label. Only `O` means no entity: a label that is not known hides a `name`. */
export function readLabel(label: string): EntityLabel | undefined {
  if (/^(O|OUTSIDE)$/i.test(label)) return undefined;
  const [, position, type] = /^(?:([BIESLU])[-_])?([^]*)$/.exec(label.toUpperCase())!;
  const letters = type.replace(/[^A-Z46]/g, '');
  const kind = KINDS_BY_NAME.find(([pattern]) => pattern.test(letters))?.[1] ?? 'name';
  return { kind, begins: position === 'B' || position === 'S' || position === 'U' };
}
