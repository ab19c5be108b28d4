import type { Session } from '../../session';
import type { Document, DocumentMaker } from '../documents';
import { editRequest } from '../records/request';
import { insertSentences, inventIdentifier } from './invent';
import { identifiersIn } from './known-identifiers';

const PER_RECORD = 3;

/** Copies of the documents with made-up identifiers in their text, protected as any record is. */
export async function plantIdentifiers(
  { random, advance }: Session,
  maker: DocumentMaker,
  documents: readonly Document[],
): Promise<Document[]> {
  const copies: Document[] = [];
  for (const [index, { request }] of documents.entries()) {
    const identifiers = Array.from({ length: PER_RECORD }, (_, at) =>
      inventIdentifier(PER_RECORD * index + at, random),
    );
    const sentences = identifiers.map(({ sentence }) => sentence);
    const edited = editRequest(request, (text) => insertSentences(text, sentences, random));
    if (edited === undefined) continue;
    const copy = await maker.protect(maker.read(edited, { identifiers }));
    if (identifiersIn(maker.tokenizer, copy).length > 0) copies.push(copy);
    advance((index + 1) / documents.length);
  }
  return copies;
}
