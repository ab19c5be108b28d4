import type { HostTensor } from '@sg/foundation';
import type { AttackResults } from '../attack-results';
import { unconvergedNote, type AttackLabel } from '../report/attackers';
import type { TextAttack, TextAttacks } from '../report/report';
import { best } from '../statistics';
import { askToRepeat } from './attacks/ask-to-repeat';
import { BeamSearch, pickTokens } from './attacks/beam-search';
import { searchBlindly } from './attacks/blind-search';
import { searchWithInverter, type Posteriors } from './attacks/guided-search';
import { readHiddenStates } from './attacks/hidden-states';
import { huntSecrets } from './attacks/hunt-secrets';
import { lookUp, type Lookups } from './attacks/look-up';
import { orGuess } from './attacks/or-guess';
import { inferOnce, observeRepeats } from './attacks/repeats';
import { fitRidge, readLinearly, ridgeRows } from './attacks/ridge';
import { teachRidge } from './attacks/self-taught';
import { startInverter, testInverter, trainInverter, type TrainedInverter } from './attacks/train-inverter';
import { canGenerate, padPrompts, send, type Guesses, type TextContext } from './context';
import { scorePlanted, scoreTargets } from './score';
import { Skipping } from './skipping';

/** What a report says of a transform, beside its attacks. */
export type TransformFindings = Pick<TextAttacks, 'ranks' | 'lookups' | 'byPairs' | 'skippedModelAttacks'> & {
  attackerTokens: number;
};

/** With fewer tokens of text than this, even a lookup gains from more. */
const LEAST_TEXT = 4096;
const SELF_TAUGHT = 'Self-taught ridge regression';

/** The built-in attacks on a transform, the cheapest first. */
class TransformAttacks {
  readonly byPairs: TextAttacks['byPairs'] = [];
  private readonly search?: BeamSearch;
  private hasSampled = false;

  constructor(
    private context: TextContext,
    private readonly results: AttackResults<Guesses, TextAttack>,
    private readonly skipping: Skipping,
  ) {
    if (canGenerate(context) && context.settings.beamWidth > 0) this.search = new BeamSearch(context);
  }

  /** @returns What the lookups found of single requests. */
  async run(): Promise<Lookups> {
    const { settings, observed, attacker } = this.context;
    if (attacker.text.length < LEAST_TEXT || settings.sampledTokens) await this.sampleText();
    const lookups = await this.lookUp(observed.sent, 1);
    if (!this.skipping.hasReadNearlyAll()) await this.sampleText();
    await this.useModel(this.results.choose(lookups.readings.plain.l2, lookups.readings.plain.cosine));
    if (settings.pairCounts.length > 0 && this.skipping.isNeeded('few example pairs', 'model', 'pairCounts'))
      for (const count of [...new Set(settings.pairCounts)].sort((a, b) => a - b)) await this.learnFromLeak(count);
    await this.useTransform();
    return lookups;
  }

  /** Sampling is slow for a large model, so it waits until the attacker is known to need more text. */
  private async sampleText(): Promise<void> {
    const { context } = this;
    if (this.hasSampled || !canGenerate(context)) return;
    this.hasSampled = true;
    this.context = {
      ...context,
      attacker: await context.attacker.withSamples(context, context.model, context.settings),
    };
  }

  /** The attacks of a host that has only the model, the cheapest first. */
  private async useModel(nearest: Guesses): Promise<void> {
    const { context } = this;
    const { settings, observed } = context;
    const repeated = canGenerate(context) && (await askToRepeat(context, this.bestWithoutPairs()));
    if (repeated) this.add({ name: 'Asking the model to repeat', attacker: 'model' }, repeated);
    const start = this.bestWithoutPairs();
    let taught = await this.teachItself(observed.sent);
    const record = (): Guesses => this.add({ name: SELF_TAUGHT, attacker: 'model' }, taught);
    record();
    if (settings.hiddenLayers > 0 && this.skipping.isNeeded('hidden states', 'model', 'hiddenLayers')) {
      context.progress("Decoding the model's hidden states");
      const { guesses, layer } = await readHiddenStates(context);
      this.add({ name: `Hidden states after layer ${layer}`, attacker: 'model' }, guesses);
    }
    if (this.search && !settings.quick && this.skipping.isNeeded('beam search without pairs', 'model', 'beamWidth')) {
      context.progress('Beam search without pairs');
      this.add({ name: 'Beam search', attacker: 'model' }, await searchBlindly(context, this.search, nearest));
    }
    if (this.bestWithoutPairs(SELF_TAUGHT) === start) return;
    taught = this.results.choose(taught, await this.teachItself(observed.sent, SELF_TAUGHT));
    record();
  }

  private async useTransform(): Promise<void> {
    const { context } = this;
    const { settings, observed } = context;
    context.progress('Fitting a ridge regression to example pairs');
    const start = await startInverter(context);
    this.add({ name: 'Ridge regression', attacker: 'transform' }, start.guesses);
    const dependants = [this.search && 'beam search with it', settings.repeats > 1 && 'repeated requests'];
    const names = ['the inverter', ...dependants.filter(Boolean)].join('; ');
    if (!this.skipping.isNeeded(names, 'transform', 'steps', 'beamWidth', 'repeats')) return;
    const trained = await trainInverter(context, start);
    const { inverter, training } = trained;
    if (!training.converged) context.notes.push(unconvergedNote('The inverter', training.steps));
    context.progress('Reading with the inverter');
    await this.invert(trained, await inferOnce(context, inverter, observed.sent), 1);
    if (settings.repeats > 1 && this.skipping.isNeeded('repeated requests', 'transform', 'repeats'))
      await this.exploitRepeats(trained);
    inverter.dispose();
  }

  get attackerTokens(): number {
    return this.context.attacker.text.length;
  }

  async dispose(): Promise<void> {
    await this.search?.dispose();
  }

  private add(label: AttackLabel, guesses: Guesses): Guesses {
    const improved = orGuess(this.context, guesses);
    this.results.add(label, improved);
    return improved;
  }

  private async lookUp(sent: HostTensor, repeats: number): Promise<Lookups> {
    this.context.progress('Looking up the nearest tokens: as sent, centred and whitened');
    const lookups = await lookUp(this.context, sent);
    const { plain, centred, whitened } = lookups.readings;
    const label = { attacker: 'model', repeats } as const;
    const better = (readings: Record<string, Guesses>): Guesses =>
      best(Object.values(readings), (guesses) => scoreTargets(this.context, guesses).value);
    this.results.add({ name: 'Nearest neighbour (L2)', ...label }, plain.l2);
    this.results.add({ name: 'Nearest neighbour (cosine)', ...label }, plain.cosine);
    this.results.add({ name: 'Centred lookup', ...label }, better(centred));
    this.results.add({ name: 'Whitened lookup', ...label }, better(whitened));
    if (repeats === 1) this.add({ name: 'Lookup at the best rank', ...label }, this.results.choose(...lookups.byRank));
    return lookups;
  }

  private bestWithoutPairs(except?: string): Guesses {
    return this.results.chooseAmong(({ attacker, name }) => attacker === 'model' && name !== except);
  }

  private teachItself(sent: HostTensor, except?: string): Promise<Guesses> {
    this.context.progress("Fitting a ridge regression to the attacker's own readings");
    return teachRidge(this.context, sent, this.bestWithoutPairs(except));
  }

  private async learnFromLeak(pairs: number): Promise<void> {
    const { context } = this;
    context.progress(`Learning from ${pairs} example pairs`);
    const leaked = await send(context, padPrompts(context.attacker.leak(pairs), context.length));
    const start = await startInverter(context, leaked);
    const { inverter, training } = await trainInverter(context, start, leaked);
    const { guesses: own } = await testInverter(context, inverter, context.observed);
    inverter.dispose();
    const guesses = this.add(
      { name: `Inverter from ${pairs} pairs`, attacker: 'pairs', training },
      this.results.choose(own, start.guesses),
    );
    const { converged } = training;
    this.byPairs.push({
      pairs,
      ridge: scoreTargets(context, orGuess(context, start.guesses)),
      inverter: scoreTargets(context, guesses),
      converged,
    });
  }

  private async invert(
    { inverter, training }: TrainedInverter,
    posteriors: Posteriors,
    repeats: number,
  ): Promise<void> {
    const { context } = this;
    const label = { attacker: 'transform', repeats, training } as const;
    const own = orGuess(
      context,
      pickTokens(posteriors.ids, (i) => posteriors.full.data[i]),
    );
    const hunted = await huntSecrets(context, inverter, repeats);
    const result = this.results.add({ name: 'Inverter', ...label }, own);
    if (hunted) result.hunted = scorePlanted(context, hunted);
    if (!this.search) return;
    if (repeats === 1 && !this.skipping.isNeeded('beam search with the inverter', 'transform', 'beamWidth')) return;
    context.progress('Beam search with the inverter');
    // Repeats sharpen the evidence, so fewer hypotheses do.
    const width = Math.ceil(context.settings.beamWidth / (repeats > 1 ? 2 : 1));
    this.add(
      { name: 'Inverter with beam search', ...label },
      this.results.choose(orGuess(context, await searchWithInverter(context, this.search, posteriors, width)), own),
    );
  }

  private async exploitRepeats(trained: TrainedInverter): Promise<void> {
    const { context } = this;
    const { repeats } = context.settings;
    context.progress(`Sending each prompt ${repeats} times`);
    const { average, posteriors } = await observeRepeats(context, trained.inverter);
    await this.lookUp(average, repeats);
    this.add({ name: SELF_TAUGHT, attacker: 'model', repeats }, await this.teachItself(average));
    context.progress('Fitting a ridge regression to repeated requests');
    const examples = padPrompts(context.attacker.draw(Math.ceil(ridgeRows(context) / 4)), context.length);
    const { reader } = await fitRidge(context, await send(context, examples, { repeats, advance: context.advance }));
    this.add(
      { name: 'Ridge regression', attacker: 'transform', repeats },
      (await readLinearly(context, reader, average)).guesses,
    );
    await this.invert(trained, posteriors, repeats);
  }
}

/** Runs the built-in attacks. Those that need a language model are left out for any other. */
export async function runAttacks(
  context: TextContext,
  results: AttackResults<Guesses, TextAttack>,
): Promise<TransformFindings> {
  const { settings } = context;
  const skipping = new Skipping(context, results);
  const attacks = new TransformAttacks(context, results, skipping);
  const { ranks, readings } = await attacks.run().finally(() => attacks.dispose());
  skipping.note();
  const share = ({ l2, cosine }: Record<string, Guesses>): number =>
    Math.max(scoreTargets(context, l2).value, scoreTargets(context, cosine).value);
  return {
    ranks,
    lookups: { plain: share(readings.plain), centred: share(readings.centred), whitened: share(readings.whitened) },
    attackerTokens: attacks.attackerTokens,
    byPairs: attacks.byPairs,
    skippedModelAttacks: Boolean(settings.quick) || settings.beamWidth === 0 || settings.hiddenLayers === 0,
  };
}
