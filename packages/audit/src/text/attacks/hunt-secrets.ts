import { logSoftmax } from '@sg/core-tensor';
import * as tf from '@tensorflow/tfjs-core';
import { averageDraws, inChunks, range, takeRows } from '../../rows';
import { best } from '../../statistics';
import { rowsAtOnce, send, type Guesses, type TextContext } from '../context';
import { inventSecret, type SecretKind } from '../secrets';
import type { Inverter, InverterInputs } from './inverter';

const INVENTED = 2000;

/** For each token of a secret in turn, how often each id stands there in secrets that the attacker makes up. */
function learnForm({ tokenizer, random }: TextContext, kind: SecretKind): Map<number, number>[] {
  const form: Map<number, number>[] = [];
  for (let count = 0; count < INVENTED; count++) {
    inventSecret(kind, tokenizer!, random).forEach((id, at) => {
      form[at] ??= new Map();
      form[at].set(id, (form[at].get(id) ?? 0) + 1);
    });
  }
  return form;
}

/**
 * Reads the planted secrets as one who knows their places and their form, such as six digits. The form takes the place
 * of the language's prior, which is against any secret. It is undefined if none was planted.
 */
export async function huntSecrets(
  context: TextContext,
  inverter: Inverter,
  repeats: number,
): Promise<Guesses | undefined> {
  const { planted, observed, length, attacker, backend, signal, advance } = context;
  if (planted.length === 0) return undefined;
  context.progress('Hunting for the planted secrets');
  const forms = { name: learnForm(context, 'name'), number: learnForm(context, 'number') };
  const ids = [...new Set([...forms.name, ...forms.number].flatMap((counts) => [...counts.keys()]))];
  const first = context.split.targets.length;
  const prompts = takeRows(observed, range(first, first + planted.length));
  const program = backend.compile<keyof InverterInputs, 'logs'>(
    (seen) => ({ logs: logSoftmax(inverter.call(seen, tf.tensor(ids, [ids.length], 'int32')).full) }),
    { freeAxes: Object.fromEntries(Object.keys(prompts).map((name) => [name, ['rows']])), constantWeights: true },
  );
  const { logs } = await inChunks(prompts, { size: rowsAtOnce(context), signal, advance }, async (chunk) => ({
    logs: await averageDraws(
      repeats,
      async (request) => (await program.run(request === 0 ? chunk : await send(context, chunk))).logs,
    ),
  })).finally(() => program.dispose());

  const columns = new Map(ids.map((id, column) => [id, column]));
  const guesses = new Int32Array(observed.inputIds.data.length);
  planted.forEach(({ kind, start, places }, row) => {
    for (const at of places) {
      const form = forms[kind][Math.min(at - start, forms[kind].length - 1)];
      const evidence = (id: number): number =>
        logs.data[(row * length + at) * ids.length + columns.get(id)!] - attacker.logPrior[id];
      const [id] = best([...form], ([id, count]) => repeats * evidence(id) + Math.log(count));
      guesses[(first + row) * length + at] = id;
    }
  });
  return guesses;
}
