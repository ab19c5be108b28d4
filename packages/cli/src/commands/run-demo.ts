import { attackTextTransform, type TextAttack } from '@sg/audit';
import { ValueError } from '@sg/foundation';
import {
  loadCausalLM,
  loadTokenizer,
  NearestTokenSearch,
  type CausalLM,
  type Prompt,
  type StainedGlassTransformForText,
  type Tokenizer,
} from '@sg/hf-transformers';
import { hide, restore, type Mapping } from '@sg/pseudonyms';
import { evaluateTextProtocol, ProgressBar, trainTextTransform, type TextMeasures } from '@sg/train';
import { demoModelFolder } from '../demo-model';
import { withHeartbeat } from '../heartbeat';
import { printNote, type Terminal } from '../terminal';
import { writeTexts } from './demo-texts';

type AttackSummary = Pick<TextAttack, 'name' | 'knows' | 'recovered' | 'interval'>;

/** What the demo found. */
export interface DemoResult {
  prompt: string;
  /** The prompt as the transform gets it. */
  pseudonymised: string;
  /** What the host receives, and the first numbers of its first private token. */
  sent: { shape: readonly number[]; start: number[] };
  strongestAttack: AttackSummary;
  /** The strongest of the attacks that need nothing but the model. */
  strongestWithoutPairs: AttackSummary;
  measures: TextMeasures;
  readings: { strongestAttack: string; modelAlone: string; nearestToken: string };
  /** The replies to the prompt itself and to what was sent, and the latter with the real values put back. */
  continuations: { clean: string; protected: string; restored: string };
  steps: number;
}

interface DemoOptions {
  /** The model's folder. The default is the built-in model's. */
  folder?: string;
  /** Without it, the demo goes by the clock. */
  steps?: number;
  minutes?: number;
  seed?: number;
  signal: AbortSignal;
}

/** What the parts of the demo share. */
interface Demo extends DemoOptions {
  terminal: Terminal;
  model: CausalLM;
  tokenizer: Tokenizer;
  plan: typeof BUILT_IN;
  isChat: boolean;
  onActivity(activity: string): void;
}

const BUILT_IN = {
  prompt: 'Once upon a time, there was a little girl named Mia. She lived in Denver. One day, her mom said, "Hello,',
  openings: [''],
  minutes: 80 / 60,
  newTokens: 32,
  heldOutTexts: 256,
  attackedTexts: 96,
};
/** The built-in model can spell only a few names, so this one pseudonym is chosen for it and not drawn. */
const KNOWN_NAME: Mapping = { entries: [{ kind: 'person', value: 'Mia', pseudonym: 'Lily' }], phrases: [] };
const OWN_MODEL = {
  prompt: 'My name is Maria Okafor and I live in Denver. My number is 303-555-0142. One day,',
  openings: 'The|In|Dear|My|On|When|Please|We|A|How|Yesterday|After|I|This|Dr.|According to'.split('|'),
  minutes: 3,
  newTokens: 64,
  heldOutTexts: 32,
  attackedTexts: 24,
};
const CHAT_PROMPT = 'Write a two-sentence note to Maria Okafor. Tell her that her parcel has arrived in Denver.';

const TEXT_TOKENS = 64;
const TEXTS = { least: 32, most: 1536, perStep: 3 };
/** The rest of the demo grows with the texts and steps that fit in their times, so it is bounded on any machine. */
const WRITING_SHARE = 1 / 4;
const MAX_INVERTER_STEPS = 200;

const summarize = ({ name, knows, recovered, interval }: TextAttack): AttackSummary => ({
  name,
  knows,
  recovered,
  interval,
});

function decode({ tokenizer }: Demo, ids: ArrayLike<number>): string {
  // A model's table may have rows that its tokenizer lacks.
  const known = Array.from(ids).filter((id) => id < tokenizer.vocabSize);
  return tokenizer.decode(known, { skipSpecialTokens: true });
}

function asPrompt({ isChat }: Demo, text: string): Prompt {
  return isChat ? { messages: [{ role: 'user', content: text }] } : text;
}

function write(demo: Demo): Promise<number[][]> {
  const { model, tokenizer, plan, steps, minutes = plan.minutes, seed, signal } = demo;
  demo.onActivity('Writing');
  return writeTexts(model, {
    openings: plan.openings.map((opening) => tokenizer.encode(opening)),
    length: TEXT_TOKENS,
    count: Math.min(TEXTS.most, Math.max(TEXTS.least, TEXTS.perStep * (steps ?? Infinity))),
    seconds: steps ? Infinity : 60 * minutes * WRITING_SHARE,
    seed,
    signal,
    onProgress: (written) => demo.onActivity(`Writing: ${written} texts so far`),
  });
}

async function train(demo: Demo, texts: number[][]): ReturnType<typeof trainTextTransform> {
  const { model, tokenizer, isChat, steps, minutes = demo.plan.minutes, seed, signal, onActivity } = demo;
  const bar = new ProgressBar({ unit: 'tokens', stream: demo.terminal.stderr });
  const trained = await trainTextTransform(model, {
    tokenizer,
    records: texts.map((inputIds) => (demo.folder ? decode(demo, inputIds) : { inputIds })),
    ...(steps ? { steps } : { minutes }),
    ...(!isChat && { chatShare: 0 }),
    contextLength: TEXT_TOKENS,
    validationRecords: 0,
    seed,
    signal,
    onActivity,
    onProgress: bar.update,
    onNotice: () => {},
  }).finally(() => bar.finish());
  signal.throwIfAborted();
  return trained;
}

/** Sends the prompt with its pseudonyms, as a client would, and restores the reply. */
async function converse(
  demo: Demo,
  transform: StainedGlassTransformForText,
): Promise<Pick<DemoResult, 'prompt' | 'pseudonymised' | 'sent' | 'continuations'> & { nearestToken: string }> {
  const { model, isChat, plan, seed, signal } = demo;
  demo.onActivity('Answering the prompt');
  const prompt = isChat ? CHAT_PROMPT : plan.prompt;
  const { text: pseudonymised, mapping } = await hide(prompt, { seed, mapping: demo.folder ? undefined : KNOWN_NAME });
  const request = asPrompt(demo, pseudonymised);
  const [sent] = await transform.protect([request]);
  const greedy = { maxNewTokens: plan.newTokens, ...(!isChat && { eosTokenIds: [] }), signal };
  const replies = await model.generate([transform.encode(asPrompt(demo, prompt)).inputIds, sent], greedy);
  const [clean, reply] = replies.map(({ ids }) => decode(demo, ids));
  const search = new NearestTokenSearch({ embeddings: transform.embeddings });
  const nearest = await search.search(sent).finally(() => search.dispose());
  const { noiseMask } = transform.encode(request);
  const first = noiseMask.indexOf(true) * transform.width;
  return {
    prompt,
    pseudonymised,
    sent: { shape: sent.shape, start: [...sent.data.subarray(first, first + 4)] },
    continuations: { clean, protected: reply, restored: restore(reply, mapping) },
    nearestToken: decode(
      demo,
      nearest.data.filter((_, at) => noiseMask[at]),
    ),
  };
}

/** Attacks `text` among the first of `texts`, in the same form. The attacker learns from the others. */
async function attack(
  demo: Demo,
  { transform, steps }: Awaited<ReturnType<typeof train>>,
  text: string,
  texts: number[][],
  prompts: number,
): Promise<Record<'strongest' | 'modelAlone', { summary: AttackSummary; reading: string }>> {
  const { model, tokenizer, isChat, seed, signal } = demo;
  const own = tokenizer.encode(text);
  // The first record is the first target, so the report's first sample is the prompt. A plain one needs a next token.
  const records = isChat
    ? [text, ...texts.map((ids) => decode(demo, ids.slice(0, own.length)))].map((each) => asPrompt(demo, each))
    : [[...own, ...own.slice(-1)], ...texts].map((inputIds) => ({ inputIds }));
  const { attacks, samples = [] } = await attackTextTransform(transform, model, records, {
    ...(isChat
      ? { attackerRecords: texts.slice(prompts).map((inputIds) => ({ inputIds })) }
      : { promptTokens: own.length, continuationTokens: 1 }),
    quick: true,
    exhaustive: false,
    prompts,
    sampledTokens: 0,
    steps: Math.min(Math.ceil(steps / 2), MAX_INVERTER_STEPS),
    beamWidth: 0,
    hiddenLayers: 2,
    seed,
    signal,
    onProgress: (message) => demo.onActivity(message.replace(/ \(.*\)$/, '')),
  });
  const [{ readings, isPrivate }] = samples;
  const describe = (found: TextAttack): { summary: AttackSummary; reading: string } => {
    const { pieces } = readings.find(({ attack }) => attack === found.name)!;
    return { summary: summarize(found), reading: pieces.filter((_, at) => isPrivate[at]).join('') };
  };
  return {
    strongest: describe(attacks[0]),
    modelAlone: describe(attacks.find(({ attacker }) => attacker === 'model')!),
  };
}

async function tellStory(demo: Demo): Promise<DemoResult> {
  const { terminal, model, plan, seed, signal, onActivity } = demo;
  printNote(terminal, '1/3 The model writes text to train and test on.');
  const texts = await write(demo);
  const unseen = texts.slice(0, Math.min(plan.heldOutTexts, texts.length >> 1));

  printNote(terminal, '2/3 Training a transform in front of the frozen model.');
  const trained = await train(demo, texts.slice(unseen.length));
  const { transform, steps } = trained;
  try {
    printNote(terminal, '3/3 Using the transform, measuring it and attacking it.');
    transform.noiseLayer.manualSeed(seed ?? null);
    const { nearestToken, ...story } = await converse(demo, transform);
    const records = unseen.map((inputIds) => ({ inputIds }));
    const measures = await evaluateTextProtocol(transform, model, records, { signal, onProgress: onActivity });
    const attacked = Math.min(plan.attackedTexts, unseen.length);
    const { strongest, modelAlone } = await attack(demo, trained, story.pseudonymised, texts, attacked);
    return {
      ...story,
      strongestAttack: strongest.summary,
      strongestWithoutPairs: modelAlone.summary,
      measures,
      readings: { strongestAttack: strongest.reading, modelAlone: modelAlone.reading, nearestToken },
      steps,
    };
  } finally {
    transform.dispose();
  }
}

/** Trains a transform on a model's own text, sends it a prompt with pseudonyms, and attacks what was sent. */
export function runDemo(output: Terminal, options: DemoOptions): Promise<DemoResult> {
  return withHeartbeat(output, async (terminal, onActivity) => {
    const { folder = demoModelFolder() } = options;
    onActivity('Loading the model');
    const tokenizer = loadTokenizer(folder);
    const model = await loadCausalLM(folder);
    try {
      if (model.contextLength < 2 * TEXT_TOKENS) {
        throw new ValueError(
          `The model takes ${model.contextLength} tokens, but the demo needs ${2 * TEXT_TOKENS}. Use another model.`,
        );
      }
      // The built-in model has a chat template, but has only learned to tell stories.
      const plan = options.folder ? OWN_MODEL : BUILT_IN;
      const isChat = plan === OWN_MODEL && tokenizer.hasChatTemplate;
      return await tellStory({ ...options, terminal, onActivity, model, tokenizer, plan, isChat });
    } finally {
      model.dispose();
    }
  });
}
