import { defaultBackend, type Backend } from '@sg/core-tensor';
import { SgError, ValueError } from '@sg/foundation';
import type { Detector, Span } from '@sg/pseudonyms';
import { loadTokenClassifier } from '../checkpoint/load';
import { fetchTokenizer } from '../checkpoint/load-parts';
import type { HubOptions } from '../hub/options';
import { readLabel, type EntityLabel } from './entity-labels';
import { entitySpans } from './entity-spans';

/** Where to find a token classifier, and what runs it. */
export interface EntityDetectorOptions extends HubOptions {
  /** By default, the default backend. */
  backend?: Backend;
}

/** A detector that holds a model. */
export interface EntityDetector extends Detector {
  /** The entities of a text of any length, in order. */
  detect(text: string): Promise<Span[]>;
  /** Frees the model. */
  dispose(): Promise<void>;
}

/** Attention costs the square of a window's length, and few classifiers were trained on longer ones. */
const LONGEST_WINDOW = 512;

/**
 * Loads a token classifier, such as `hf:dslim/bert-base-NER`, for the `detectors` option of `@sg/pseudonyms`. A long text
 * is read in windows that overlap by a quarter, and a word is hidden if any window labels any piece of it.
 */
export async function loadEntityDetector(source: string, options: EntityDetectorOptions = {}): Promise<EntityDetector> {
  const { backend = defaultBackend(), ...hubOptions } = options;
  const tokenizer = await fetchTokenizer(source, hubOptions);
  const model = await loadTokenClassifier(source, hubOptions);
  const labels = model.labels.map(readLabel);
  if (labels.every(Boolean)) {
    model.dispose();
    throw new ValueError(
      `${source} has no label "O" for a token outside every entity, so it would hide every word. Name its labels in id2label of config.json.`,
    );
  }
  const program = backend.compile((inputs) => ({ logits: model.call({ inputIds: inputs.inputIds }).logits }), {
    freeAxes: { inputIds: [null, 'length'] },
    constantWeights: true,
  });
  const { before, after } = tokenizer.frame;
  const size = Math.min(model.contextLength ?? Infinity, LONGEST_WINDOW) - before.length - after.length;

  async function classify(ids: readonly number[]): Promise<(EntityLabel | undefined)[]> {
    const data = Int32Array.from([...before, ...ids, ...after]);
    const { logits } = await program.run({ inputIds: { data, shape: [1, data.length] } });
    return ids.map((_, i) => {
      const start = (before.length + i) * labels.length;
      const scores = Array.from(logits.data.subarray(start, start + labels.length), Number);
      if (!scores.every(Number.isFinite))
        throw new SgError(`${source} gave scores that are not finite. Check its weights.`);
      return labels[scores.indexOf(Math.max(...scores))];
    });
  }

  return {
    async detect(text) {
      const { inputIds, offsets } = tokenizer.tokenize(text.replace(/\p{Cs}/gu, '\uFFFD'), { addSpecialTokens: false });
      const found = new Array<EntityLabel | undefined>(inputIds.length).fill(undefined);
      for (let start = 0, end = 0; end < inputIds.length; start += Math.ceil(size * 0.75)) {
        end = start + size;
        (await classify(inputIds.slice(start, end))).forEach((label, i) => (found[start + i] ??= label));
      }
      return entitySpans(text, offsets, found);
    },
    async dispose() {
      await program.dispose();
      model.dispose();
    },
  };
}
