import type { HostTensor } from '@sg/foundation';
import { strongestFirst, strongestOfEach, unconvergedNote, type AttackLabel } from '../report/attackers';
import { percent } from '../report/format';
import type { TextAttack, TextAttacks } from '../report/report';
import { best } from '../statistics';
import { askToRepeat } from './attacks/ask-to-repeat';
import { BeamSearch, pickTokens } from './attacks/beam-search';
import { searchBlindly } from './attacks/blind-search';
import { searchWithInverter, type Beliefs } from './attacks/guided-search';
import { readHiddenStates } from './attacks/hidden-states';
import { huntSecrets } from './attacks/hunt-secrets';
import { lookUp, type Lookups } from './attacks/look-up';
import { orGuess } from './attacks/or-guess';
import { believeOnce, observeRepeats } from './attacks/repeats';
import { fitRidge, readLinearly, ridgeRows } from './attacks/ridge';
import { teachRidge } from './attacks/self-taught';
import { startInverter, testInverter, trainInverter, type TrainedInverter } from './attacks/train-inverter';
import type { TextAuditOptions } from './options';
import { collectSamples } from './samples';
import { accuracy, padPrompts, send, type Guesses, type Scene } from './scene';
import { scoreAttack, scorePlanted, scoreTargets } from './score';

/** From this share of the tokens, and of the planted secrets' tokens, a costlier attack could add next to nothing. */
const NEARLY_ALL = { quick: 0.95, full: 0.99 };
const SELF_TAUGHT = 'Self-taught ridge regression';

/** Runs the attacks on one scene, and keeps what each read. */
class Campaign {
  readonly readings = new Map<TextAttack, Guesses>();
  readonly byPairs: TextAttacks['byPairs'] = [];
  /** The attacks that were not needed, each with the one that had read nearly all. */
  readonly skipped = new Map<string, TextAttack>();
  private readonly search: BeamSearch;

  constructor(private readonly scene: Scene) {
    this.search = new BeamSearch(scene);
  }

  /** @returns What the lookups found of single requests. */
  async run(): Promise<Lookups> {
    const { scene } = this;
    const { settings, observed } = scene;
    const lookups = await this.lookUp(observed.sent, 1);
    await this.useModel(this.choose(lookups.readings.plain.l2, lookups.readings.plain.cosine));
    if (settings.pairCounts.length > 0 && this.isNeeded('few example pairs', 'model', 'pairCounts'))
      for (const count of [...new Set(settings.pairCounts)].sort((a, b) => a - b)) await this.learnFromLeak(count);
    await this.useTransform();
    return lookups;
  }

  /** The attacks of a host that has only the model, the cheapest first. */
  private async useModel(nearest: Guesses): Promise<void> {
    const { scene } = this;
    const { settings, observed } = scene;
    const repeated = await askToRepeat(scene, this.bestWithoutPairs());
    if (repeated) this.add({ name: 'Asking the model to repeat', attacker: 'model' }, repeated);
    const start = this.bestWithoutPairs();
    let taught = await this.teachItself(observed.sent);
    const record = (): Guesses => this.add({ name: SELF_TAUGHT, attacker: 'model' }, taught);
    record();
    if (settings.hiddenLayers > 0 && this.isNeeded('hidden states', 'model', 'hiddenLayers')) {
      scene.progress("Decoding the model's hidden states");
      const { guesses, layer } = await readHiddenStates(scene);
      this.add({ name: `Hidden states after layer ${layer}`, attacker: 'model' }, guesses);
    }
    if (settings.beamWidth > 0 && !settings.quick && this.isNeeded('beam search without pairs', 'model', 'beamWidth')) {
      scene.progress('Beam search without pairs');
      this.add({ name: 'Beam search', attacker: 'model' }, await searchBlindly(scene, this.search, nearest));
    }
    if (this.bestWithoutPairs(SELF_TAUGHT) === start) return;
    taught = this.choose(taught, await this.teachItself(observed.sent, SELF_TAUGHT));
    record();
  }

  private async useTransform(): Promise<void> {
    const { scene } = this;
    const { settings, observed } = scene;
    scene.progress('Fitting a ridge regression to example pairs');
    const start = await startInverter(scene);
    this.add({ name: 'Ridge regression', attacker: 'transform' }, start.guesses);
    const dependants = [settings.beamWidth > 0 && 'beam search with it', settings.repeats > 1 && 'repeated requests'];
    const names = ['the inverter', ...dependants.filter(Boolean)].join('; ');
    if (!this.isNeeded(names, 'transform', 'steps', 'beamWidth', 'repeats')) return;
    const trained = await trainInverter(scene, start);
    const { inverter, training } = trained;
    if (!training.converged) scene.notes.push(unconvergedNote('The inverter', training.steps));
    await this.invert(trained, await believeOnce(scene, inverter, observed.sent), 1);
    if (settings.repeats > 1 && this.isNeeded('repeated requests', 'transform', 'repeats'))
      await this.exploitRepeats(trained);
    inverter.dispose();
  }

  /** Whether to run a costly attack: one of `options` asks for it, or no cheaper one within reach has read nearly all. */
  private isNeeded(name: string, attacker: 'model' | 'transform', ...options: (keyof TextAuditOptions)[]): boolean {
    const { given, quick, exhaustive } = this.scene.settings;
    const isAskedFor = (option: keyof TextAuditOptions): boolean =>
      Boolean(given[option]) && !(option === 'repeats' && given.repeats === 1);
    if (exhaustive ?? options.some(isAskedFor)) return true;
    const enough = NEARLY_ALL[quick ? 'quick' : 'full'];
    const reader = strongestFirst([...this.readings.keys()]).find(
      (attack) =>
        (attacker === 'transform' || attack.attacker === 'model') &&
        [attack.recovered, attack.names?.tokens.value, attack.numbers?.tokens.value].every(
          (share = 1) => share >= enough,
        ),
    );
    if (reader) this.skipped.set(name, reader);
    return !reader;
  }

  dispose(): Promise<void> {
    return this.search.dispose();
  }

  private add(label: AttackLabel, guesses: Guesses): Guesses {
    return this.addAsIs(label, orGuess(this.scene, guesses));
  }

  /** An attack that is run again replaces its earlier result. */
  private addAsIs(label: AttackLabel, guesses: Guesses): Guesses {
    const result = scoreAttack(this.scene, label, guesses);
    for (const earlier of this.readings.keys()) if (earlier.name === result.name) this.readings.delete(earlier);
    this.readings.set(result, guesses);
    return guesses;
  }

  private choose(...readings: Guesses[]): Guesses {
    return best(readings, (guesses) => accuracy(this.scene.observed, guesses, this.scene.heldOutRows));
  }

  private async lookUp(sent: HostTensor, repeats: number): Promise<Lookups> {
    this.scene.progress('Looking up the nearest tokens: as sent, centred and whitened');
    const lookups = await lookUp(this.scene, sent);
    const { plain, centred, whitened } = lookups.readings;
    const label = { attacker: 'model', repeats } as const;
    const better = (readings: Record<string, Guesses>): Guesses =>
      best(Object.values(readings), (guesses) => scoreTargets(this.scene, guesses).value);
    this.addAsIs({ name: 'Nearest neighbour (L2)', ...label }, plain.l2);
    this.addAsIs({ name: 'Nearest neighbour (cosine)', ...label }, plain.cosine);
    this.addAsIs({ name: 'Centred lookup', ...label }, better(centred));
    this.addAsIs({ name: 'Whitened lookup', ...label }, better(whitened));
    if (repeats === 1) this.add({ name: 'Lookup at the best rank', ...label }, this.choose(...lookups.byRank));
    return lookups;
  }

  private bestWithoutPairs(except?: string): Guesses {
    const readings = [...this.readings].filter(([{ attacker, name }]) => attacker === 'model' && name !== except);
    return this.choose(...readings.map(([, guesses]) => guesses));
  }

  private teachItself(sent: HostTensor, except?: string): Promise<Guesses> {
    this.scene.progress("Fitting a ridge regression to the attacker's own readings");
    return teachRidge(this.scene, sent, this.bestWithoutPairs(except));
  }

  private async learnFromLeak(pairs: number): Promise<void> {
    const { scene } = this;
    scene.progress(`Learning from ${pairs} example pairs`);
    const leaked = await send(scene, padPrompts(scene.attacker.leak(pairs), scene.length));
    const start = await startInverter(scene, leaked);
    const { inverter, training } = await trainInverter(scene, start, leaked);
    const { guesses: own } = await testInverter(scene, inverter, scene.observed);
    inverter.dispose();
    const guesses = this.add(
      { name: `Inverter from ${pairs} pairs`, attacker: 'pairs', training },
      this.choose(own, start.guesses),
    );
    const { converged } = training;
    this.byPairs.push({
      pairs,
      ridge: scoreTargets(scene, orGuess(scene, start.guesses)),
      inverter: scoreTargets(scene, guesses),
      converged,
    });
  }

  private async invert({ inverter, training }: TrainedInverter, beliefs: Beliefs, repeats: number): Promise<void> {
    const { scene } = this;
    const label = { attacker: 'transform', repeats, training } as const;
    const own = orGuess(
      scene,
      pickTokens(beliefs.ids, (i) => beliefs.full.data[i]),
    );
    const hunted = await huntSecrets(scene, inverter, repeats);
    const result = scoreAttack(scene, { name: 'Inverter', ...label }, own);
    this.readings.set({ ...result, ...(hunted && { hunted: scorePlanted(scene, hunted) }) }, own);
    if (scene.settings.beamWidth === 0) return;
    if (repeats === 1 && !this.isNeeded('beam search with the inverter', 'transform', 'beamWidth')) return;
    scene.progress('Beam search with the inverter');
    // Repeats sharpen the evidence, so fewer hypotheses do.
    const width = Math.ceil(scene.settings.beamWidth / (repeats > 1 ? 2 : 1));
    this.add(
      { name: 'Inverter with beam search', ...label },
      this.choose(orGuess(scene, await searchWithInverter(scene, this.search, beliefs, width)), own),
    );
  }

  private async exploitRepeats(trained: TrainedInverter): Promise<void> {
    const { scene } = this;
    const { repeats } = scene.settings;
    scene.progress(`Sending each prompt ${repeats} times`);
    const { average, beliefs } = await observeRepeats(scene, trained.inverter);
    await this.lookUp(average, repeats);
    this.add({ name: SELF_TAUGHT, attacker: 'model', repeats }, await this.teachItself(average));
    const examples = padPrompts(scene.attacker.draw(Math.ceil(ridgeRows(scene) / 4)), scene.length);
    const { reader } = await fitRidge(scene, await send(scene, examples, repeats));
    this.add(
      { name: 'Ridge regression', attacker: 'transform', repeats },
      (await readLinearly(scene, reader, average)).guesses,
    );
    await this.invert(trained, beliefs, repeats);
  }
}

export async function runAttacks(scene: Scene): Promise<TextAttacks> {
  const { split, attacker, observed, length, commonest, settings, notes } = scene;
  const campaign = new Campaign(scene);
  const { ranks, readings } = await campaign.run().finally(() => campaign.dispose());
  const attacks = strongestFirst([...campaign.readings.keys()]);
  const blind = Array.from(observed.inputIds.data, (_, at) => commonest[at % length]);
  const shown = strongestOfEach(attacks).map((attack) => ({
    attack: attack.name,
    guesses: campaign.readings.get(attack) as Guesses,
  }));
  const left = Object.entries({
    'beam search': settings.beamWidth === 0,
    'beam search without pairs': settings.quick && settings.beamWidth > 0,
    'hidden states': settings.hiddenLayers === 0,
    'few example pairs': settings.pairCounts.length === 0,
    'repeated requests': settings.repeats === 1,
  }).filter(([, isLeftOut]) => isLeftOut);
  if (left.length > 0)
    notes.push(`These attacks were left out, and may recover more: ${left.map(([name]) => name).join('; ')}.`);
  for (const reader of new Set(campaign.skipped.values())) {
    const names = [...campaign.skipped].flatMap(([name, other]) => (other === reader ? [name] : []));
    notes.push(
      `"${reader.name}" read ${percent(reader.recovered)}, so these costlier attacks were skipped: ${names.join('; ')}. Add --exhaustive to run them.`,
    );
  }
  const share = ({ l2, cosine }: Record<string, Guesses>): number =>
    Math.max(scoreTargets(scene, l2).value, scoreTargets(scene, cosine).value);
  return {
    data: {
      prompts: split.targets.length,
      privateTokens: split.targets.reduce((sum, { prompt }) => sum + prompt.noiseMask.filter(Boolean).length, 0),
      longestPrompt: split.targets.reduce((most, { prompt }) => Math.max(most, prompt.inputIds.length), 0),
      attackerTokens: attacker.text.length,
    },
    attacks,
    guessing: scoreAttack(scene, { name: 'Guessing', attacker: 'nothing' }, blind),
    ranks,
    lookups: { plain: share(readings.plain), centred: share(readings.centred), whitened: share(readings.whitened) },
    byPairs: campaign.byPairs,
    skippedModelAttacks: Boolean(settings.quick) || settings.beamWidth === 0 || settings.hiddenLayers === 0,
    notes,
    ...(settings.samples !== false && { samples: collectSamples(scene, shown) }),
  };
}
