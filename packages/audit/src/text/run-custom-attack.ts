import { ValueError } from '@sg/foundation';
import { checkMayProtect } from '../custom-attack';
import type { CustomTextAttack, ProtectedRequest } from './attack-input';
import { hasTransform, padPrompts, send, sentRow, type Guesses, type Pairs, type RequestContext } from './context';
import type { Excerpt } from './documents';

/** Copies, since the other attacks read the same arrays. */
function asRequests(pairs: Pairs, prompts: readonly Excerpt[]): ProtectedRequest[] {
  return prompts.map(({ noiseMask }, row) => {
    const { data, shape } = sentRow(pairs, row, noiseMask.length);
    return { sent: { data: data.slice(), shape }, isPrivate: [...noiseMask] };
  });
}

export async function runCustomAttack(context: RequestContext, attack: CustomTextAttack): Promise<Guesses> {
  if (!hasTransform(context))
    throw new ValueError(`The attack "${attack.name}" reads embeddings, but there is no transform. Give one.`);
  const { transform, requests, observed, split, length, vocabSize } = context;
  const { weight, scale } = transform.embeddings;
  const readings = await attack.run({
    requests: asRequests(observed, requests),
    embeddings: { data: Float32Array.from(weight.read(), (value) => value * scale), shape: weight.shape },
    tokenizer: context.tokenizer,
    examples: split.known.map(({ prompt }) => structuredClone(prompt)),
    async protect(prompts) {
      checkMayProtect(attack);
      const longest = prompts.reduce((most, { inputIds }) => Math.max(most, inputIds.length), 0);
      return prompts.length === 0 ? [] : asRequests(await send(context, padPrompts(prompts, longest)), prompts);
    },
    signal: context.signal,
    onProgress: context.advance,
  });
  const refuse = (problem: string): ValueError =>
    new ValueError(`The attack "${attack.name}" ${problem}. Return a token id for every position of every request.`);
  if (readings?.length !== requests.length) throw refuse(`did not return ${requests.length} lists of ids`);
  const guesses = new Int32Array(requests.length * length);
  requests.forEach(({ noiseMask }, row) => {
    const ids = Array.from(readings[row] ?? []);
    if (ids.length !== noiseMask.length)
      throw refuse(`returned ${ids.length} ids for a request of ${noiseMask.length} tokens`);
    if (ids.some((id, at) => noiseMask[at] && !(Number.isInteger(id) && id >= 0 && id < vocabSize)))
      throw refuse(`returned a value that is not a whole number from 0 to ${vocabSize - 1}`);
    guesses.set(ids, row * length);
  });
  return guesses;
}
