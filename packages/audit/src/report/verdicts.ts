import { best } from '../statistics';
import { canAlsoMount, strongestFirst, strongestOfEach } from './attackers';
import { percent, score, whole } from './format';
import type {
  AnyReport,
  Attacker,
  AttackResult,
  DeploymentReport,
  ExposedPart,
  ImageAttack,
  MeaningFindings,
  TextAttack,
} from './report';

/** What one attacker can do, in words. */
export interface Verdict {
  /** Who attacks. */
  who: string;
  /** The finding in a word or two. Not even the last is a proof of privacy. */
  finding: 'Readable' | 'Recognisable' | 'Partly readable' | 'Leaks' | 'Inconclusive' | 'No leak found';
  /** The figures behind it, as sentences. */
  details: string[];
  /** The name of the strongest attack within this attacker's reach. */
  attack: string;
  /** What that attack recovered, from 0 to 1. */
  recovered: number;
}

type Judgement = Pick<Verdict, 'finding' | 'details'>;

const WHO: Record<Attacker, string> = {
  nothing: 'Someone who sees nothing',
  model: 'A host that has only the model',
  pairs: 'A host that has some example pairs',
  transform: 'A host that has the transform or unlimited pairs',
};

/** From this share of the tokens, or this MS-SSIM, an input counts as given away. */
const GIVEN_AWAY = 0.5;
/** But only if the attack also gets this share of what guessing misses, since much of a template can be guessed. */
const BEYOND_GUESSING = 1 / 3;
/** A lead over guessing of more than this is a leak, unless chance may explain it. */
const LEAK = 0.02;
/** To find no leak, the whole interval must be this close to guessing. */
const CERTAINTY = 0.1;

function isGivenAway(recovered: number, guessed: number): boolean {
  return recovered >= GIVEN_AWAY && recovered - guessed > BEYOND_GUESSING * (1 - guessed);
}

/** The finding for an attacker that reads neither the whole nor a part. */
function judgeRest([strongest, ...others]: readonly AttackResult[], guessing: AttackResult): Verdict['finding'] {
  if (strongest.recovered > guessing.recovered + LEAK)
    return strongest.interval[0] > guessing.recovered ? 'Leaks' : 'Inconclusive';
  const isUnfinished = [strongest, ...others].some(({ training }) => training?.converged === false);
  return isUnfinished || strongest.interval[1] > guessing.recovered + CERTAINTY ? 'Inconclusive' : 'No leak found';
}

/** Of attacks that come strongest first, the part that stands out most above what the strongest reads of the whole. */
export function exposedPartOf(attacks: readonly TextAttack[]): ExposedPart | undefined {
  const excess = ({ positions: [first, last], recovered }: ExposedPart): number =>
    (last - first + 1) * (recovered.value - attacks[0].recovered);
  const parts = attacks.flatMap(({ exposed }) => (exposed && excess(exposed) > 0 ? [exposed] : []));
  return best(parts, excess);
}

/** Such as "98.0% of the last 8 tokens of each private text". */
export function describePart({ from, positions: [first, last], recovered }: ExposedPart): string {
  const tokens = first === last ? `token ${first}` : `tokens ${first} to ${last}`;
  const final = last === 1 ? 'the last token' : `the last ${last} tokens`;
  const fromEnd = `${first === 1 ? final : `${tokens} from the end`} of each private text`;
  return `${percent(recovered.value)} of ${from === 'end' ? fromEnd : `${tokens} of a prompt`}`;
}

/** What the host learns of a record's meaning, by the attacks within its reach. */
function judgeMeaning({ meaning }: DeploymentReport, attacker: Attacker): { details: string[]; leaks: boolean } {
  const judge = (findings: MeaningFindings | undefined, question: string): { detail: string; leaks: boolean }[] => {
    const found = findings?.attacks.find((attack) => attacker === 'transform' || attack.attacker === 'model');
    if (!findings || !found) return [];
    const { guessing, byLength = 0 } = findings;
    const length = byLength > guessing + LEAK ? `, and length alone ${percent(byLength)}` : '';
    return [
      {
        detail: `It tells ${question} for ${percent(found.right.value)} of the records; guessing gets ${percent(guessing)}${length}.`,
        leaks: found.right.interval[0] > Math.max(guessing, byLength) + LEAK,
      },
    ];
  };
  const judged = [
    ...judge(meaning?.attribute, 'the attribute'),
    ...judge(meaning?.whichText, `which of ${meaning?.whichText.choices} known texts was sent`),
  ];
  return { details: judged.map(({ detail }) => detail), leaks: judged.some(({ leaks }) => leaks) };
}

/** The part and the secrets are each the worst case among the attacks, which need not be the strongest on average. */
function judgeText(attacks: readonly TextAttack[], report: DeploymentReport, attacker: Attacker): Judgement {
  const { guessing, byPairs, skippedModelAttacks } = report;
  const [{ recovered }] = attacks;
  const details = [
    `It recovers ${percent(recovered)} of the private tokens; guessing gets ${percent(guessing.recovered)}.`,
  ];
  const { identifiers, cut, wordsSent } = report;
  if (wordsSent) details.push(`It reads ${percent(wordsSent.value)} of the words: those on the list.`);
  const identified = Math.max(...attacks.map((attack) => attack.identifiers?.wholeOrPart.value ?? 0));
  const guessed = identifiers ? identifiers.guessed / identifiers.count : 0;
  if (identifiers)
    details.push(
      `It recovers ${percent(identified)} of the ${identifiers.source} identifiers, whole or in part; guessing gets ${percent(guessed)}.`,
    );
  // Without a transform all that is sent is read, and no position differs from another.
  const part = report.ranks && exposedPartOf(attacks);
  if (part) {
    const longest = whole(report.data.longestPrompt);
    details.push(`It reads ${describePart(part)}, and may read more tokens of a prompt longer than ${longest}.`);
  }
  const secrets = (['names', 'numbers'] as const)
    .filter((kind) => guessing[kind])
    .map((kind) => {
      const results = attacks.flatMap((attack) => [attack[kind], attack.hunted?.[kind]]);
      return { kind, share: Math.max(...results.map((result) => result?.whole.value ?? 0)) };
    });
  if (secrets.length > 0) {
    const shares = secrets.map(({ kind, share }) => `${percent(share)} of the made-up ${kind}`);
    details.push(`It gets ${shares.join(' and ')} exactly right.`);
  }
  if (attacker === 'pairs') {
    const shares = byPairs.map(({ pairs, inverter }) => `${percent(inverter.value)} from ${whole(pairs)}`);
    details.push(
      `By the number of pairs, an inverter recovers ${shares.join(', ')}.`,
      'With more pairs or more effort, this host comes close to one that has the transform.',
    );
  }
  const meaning = judgeMeaning(report, attacker);
  details.push(...meaning.details);
  if (cut)
    details.push(
      `This covers only ${whole(cut.tokens)} tokens of a record: ${whole(cut.records)} longer ones were cut.`,
    );
  const isPartial = attacker === 'model' && skippedModelAttacks;
  if (isPartial && recovered < 1 - LEAK)
    details.push(
      `Its attacks were not all run, and the others may recover ${recovered < GIVEN_AWAY ? 'far ' : ''}more.`,
    );
  const worstSecret = Math.max(0, ...secrets.map(({ share }) => share));
  if (isGivenAway(recovered, guessing.recovered)) return { finding: 'Readable', details };
  if (part || worstSecret >= GIVEN_AWAY || isGivenAway(identified, guessed))
    return { finding: 'Partly readable', details };
  // Naming rare tokens blindly hits a few of them too, so the margin is the wider one.
  const leaksRare = attacks.some(({ rare }) => rare && rare.interval[0] > (guessing.rare?.value ?? 0) + CERTAINTY);
  const leaksIdentifiers = attacks.some(
    (attack) => (attack.identifiers?.wholeOrPart.interval[0] ?? 0) > guessed + LEAK,
  );
  const finding =
    worstSecret > LEAK || leaksRare || leaksIdentifiers || meaning.leaks ? 'Leaks' : judgeRest(attacks, guessing);
  return { finding: isPartial && finding === 'No leak found' ? 'Inconclusive' : finding, details };
}

function judgeImages(attacks: readonly ImageAttack[], guessing: ImageAttack): Judgement {
  const [{ recovered, psnr }] = attacks;
  const details = [
    `Its images have an MS-SSIM of ${score(recovered)} to the originals, and a PSNR of ${psnr.value.toFixed(1)} dB.`,
    `Guessing gets ${score(guessing.recovered)} and ${guessing.psnr.value.toFixed(1)} dB.`,
  ];
  if (isGivenAway(recovered, guessing.recovered)) return { finding: 'Recognisable', details };
  // MS-SSIM hardly sees an image's border, and PSNR does. That of an edge map is against edges, so it does not compare.
  const isCloser = attacks.some(
    ({ name, psnr }) => !name.startsWith('Edges') && psnr.interval[0] > guessing.psnr.interval[1],
  );
  return { finding: isCloser ? 'Leaks' : judgeRest(attacks, guessing), details };
}

function judgeEach<Attack extends AttackResult>(
  all: readonly Attack[],
  judge: (attacks: Attack[], attacker: Attacker) => Judgement,
): Verdict[] {
  const sorted = strongestFirst(all);
  const reach = (own: Attack): number => sorted.filter((other) => canAlsoMount(own, other)).length;
  const attackers = strongestOfEach(sorted).sort((a, b) => reach(a) - reach(b));
  const verdicts = attackers.map((own) => {
    const attacks = sorted.filter((other) => canAlsoMount(own, other));
    const { finding, details } = judge(attacks, own.attacker);
    if (own.training?.converged === false) details.push('Its training had not converged, so more would recover more.');
    const who = WHO[own.attacker] + (own.repeats > 1 ? `, and sees one input ${own.repeats} times` : '');
    return { who, finding, details, attack: attacks[0].name, recovered: attacks[0].recovered };
  });
  return verdicts.sort((a, b) => b.recovered - a.recovered);
}

/** A verdict for each attacker, the most successful first, and of equals the one that needs least. Each verdict uses the best attack available to that attacker. */
export function verdictsOf(report: AnyReport): Verdict[] {
  return report.kind === 'text'
    ? judgeEach(report.attacks, (attacks, attacker) => judgeText(attacks, report, attacker))
    : judgeEach(report.attacks, (attacks) => judgeImages(attacks, report.guessing));
}
