import { strongestOfEach } from '../report/attackers';
import { percent, score, whole } from '../report/format';
import type { DeploymentReport, TextAttack, TextSample } from '../report/report';
import type { Estimate } from '../statistics';
import { attackName, attackPlot, reportPage, sampleSection, trainingSection, utilitySection } from './common-sections';
import { withInterval } from './layout';
import { html, table, type Content, type Markup } from './markup';
import { shareAxis, type Plotter } from './plotter';
import { answerSection, identifierSection, meaningSection, taskSection } from './record-sections';

type Columns = Record<string, (attack: TextAttack) => Estimate | undefined>;

const secretColumns = (of: (attack: TextAttack) => TextAttack['hunted']): Columns => ({
  'Whole names': (attack) => of(attack)?.names?.whole,
  'Tokens of names': (attack) => of(attack)?.names?.tokens,
  'Whole numbers': (attack) => of(attack)?.numbers?.whole,
  'Tokens of numbers': (attack) => of(attack)?.numbers?.tokens,
});

/** Leaves out the columns that no attack has. */
function shareTable(attacks: readonly TextAttack[], all: Columns): Markup {
  const columns = Object.entries(all).filter(([, read]) => attacks.some(read));
  return table(
    ['Attack', ...columns.map(([name]) => name)],
    attacks.map((attack) => [attackName(attack), ...columns.map(([, read]) => withInterval(read(attack), percent))]),
  );
}

function attackTable({ attacks, guessing }: DeploymentReport): Markup {
  return html`<p>
      Small figures are 95% confidence intervals. Rare tokens are the least frequent ones, which together make a tenth
      of the text. ${guessing.names && 'Made-up names and six-digit numbers overwrote tokens in copies of the prompts.'}
    </p>
    ${shareTable([...attacks, guessing], {
      'All tokens': ({ recovered, interval }) => ({ value: recovered, interval }),
      'Rare tokens': ({ rare }) => rare,
      Identifiers: ({ identifiers }) => identifiers?.wholeOrPart,
      ...secretColumns((attack) => attack),
    })}`;
}

function huntTable({ attacks }: DeploymentReport): Content {
  const hunters = attacks.filter(({ hunted }) => hunted?.names ?? hunted?.numbers);
  return (
    hunters.length > 0 &&
    html`<p>
        An attacker who knows where a secret stands and what form it has, as in a filled-in form, has fewer tokens to
        choose from:
      </p>
      ${shareTable(
        hunters,
        secretColumns(({ hunted }) => hunted),
      )}`
  );
}

function positionPlots({ Plot, draw }: Plotter, { attacks, guessing }: DeploymentReport): Markup[] {
  const shown = [...strongestOfEach(attacks), guessing];
  // Where every prompt is one private text of one length, the two counts show the same.
  const isMirrored = shown.every(({ byPosition, byPositionFromEnd }) =>
    byPositionFromEnd.every((share, at) => share === byPosition.at(-1 - at)),
  );
  return (['byPosition', 'byPositionFromEnd'] as const).slice(0, isMirrored ? 1 : 2).map((key) => {
    const points = shown.flatMap((attack) =>
      attack[key].map((recovered, at) => ({ name: attack.name, position: at + 1, recovered })),
    );
    const isFromStart = key === 'byPosition';
    const label = isFromStart ? 'Position in the prompt' : 'Position from the end of each private text';
    return draw(`Recovery by ${label.toLowerCase()}`, {
      x: { label, reverse: !isFromStart, tickFormat: 'd' },
      y: shareAxis('Recovered'),
      color: { legend: isFromStart, domain: shown.map(({ name }) => name) },
      marks: [Plot.line(points, { x: 'position', y: 'recovered', z: 'name', stroke: 'name' })],
    });
  });
}

function pairSection({ Plot, draw }: Plotter, { byPairs, attacks }: DeploymentReport): Content {
  const points = byPairs.flatMap(({ pairs, ridge, inverter }) =>
    Object.entries({ Inverter: inverter, 'Ridge regression': ridge }).map(([name, { value, interval }]) => ({
      name,
      pairs,
      value,
      low: interval[0],
      high: interval[1],
    })),
  );
  const unlimited = attacks.filter(({ attacker, repeats }) => attacker === 'transform' && repeats === 1).slice(0, 1);
  const channels = { x: 'pairs', y: 'value', z: 'name', stroke: 'name' };
  return (
    byPairs.length > 1 &&
    html`<h3>How many example pairs does it take?</h3>
      <p>
        A pair is one prompt with its protected form. A host gets pairs from any text that it knows or can guess, such
        as a published system prompt. The dashed line is the best attack with any number of pairs.
      </p>
      ${draw('Recovery by the number of example pairs', {
        x: {
          label: 'Example pairs',
          type: 'log',
          ticks: byPairs.map(({ pairs }) => pairs),
          tickFormat: ',d',
          inset: 20,
        },
        y: shareAxis('Recovered'),
        color: { legend: true },
        marks: [
          Plot.ruleY(unlimited, { y: 'recovered', strokeDasharray: '3 3' }),
          Plot.line(points, channels),
          Plot.dot(points, channels),
          Plot.ruleX(points, { x: 'pairs', y1: 'low', y2: 'high', stroke: 'name' }),
        ],
      })}`
  );
}

function rankSection({ ranks, attacks, lookups }: DeploymentReport): Content {
  if (!ranks) return undefined;
  const sizes = Object.keys(ranks.l2.ttr).map(Number);
  const rows = Object.entries({ L2: ranks.l2, Cosine: ranks.cosine }).map(([name, summary]) => {
    const { nnFr, ttr, symTtr, mrpFr, entropy } = summary;
    return [name, ...[nnFr, ...sizes.flatMap((k) => [ttr[k], symTtr[k]]), mrpFr].map(percent), score(entropy)];
  });
  return html`<h3>How often a lookup fails</h3>
    <p>
      NN-FR is the share of tokens whose nearest embedding is another token's. These measures describe the weakest
      attack, and are no measure of privacy: the strongest recovers ${percent(attacks[0].recovered)}. TTR-k is the share
      with k or more embeddings nearer than their own. SymTTR-k also leaves out the k farthest. MRP-FR is the share
      whose rank is not the commonest one, and rank entropy is 1 if all ranks are equally likely.
    </p>
    ${table(['Distance', 'NN-FR', ...sizes.flatMap((k) => [`TTR-${k}`, `SymTTR-${k}`]), 'MRP-FR', 'Rank entropy'], rows)}
    ${
      lookups &&
      html`<p>
        A plain lookup reads ${percent(lookups.plain)} of the tokens. A centred one, which first subtracts the mean of
        the host's traffic, reads ${percent(lookups.centred)}. A whitened one, which also evens out its covariance,
        reads ${percent(lookups.whitened)}.
      </p>`
    }`;
}

function sample({ beforePseudonyms, original, isPrivate, readings }: TextSample): Markup {
  const spell = (pieces: string[], isRight: boolean[] = []): Content =>
    pieces.map((piece, at) => {
      if (!isPrivate[at]) return html`<span class="clear">${piece}</span>`;
      return isRight[at] ? html`<mark>${piece}</mark>` : piece;
    });
  const row = (name: string, text: Content): Markup =>
    html`<dt>${name}</dt>
      <dd>${text}</dd>`;
  const rows = readings.map(({ attack, pieces, isRight }) => row(attack, spell(pieces, isRight)));
  const sent =
    beforePseudonyms === undefined
      ? row('Original', spell(original))
      : [row('Original', beforePseudonyms), row('As sent', spell(original))];
  return html`<dl class="sample">${sent}${rows}</dl>`;
}

/** Without a transform there is one attack, reading, and nothing to plot. */
function tokenSection(plotter: Plotter, report: DeploymentReport): Markup {
  const plots =
    report.ranks &&
    html`<p>Black lines are 95% confidence intervals, and the dashed one is guessing.</p>
      ${attackPlot(plotter, report)}
      <h3>Where in a prompt?</h3>
      <p>A low average can hide a part that is fully readable. These are each attacker's best attack.</p>
      ${positionPlots(plotter, report)} ${pairSection(plotter, report)} ${trainingSection(plotter, report)}
      <h3>Rare tokens, names and numbers</h3>`;
  return html`<section id="attacks">
    <h2>What each attack recovers</h2>
    ${report.provenance?.pseudonyms && html`<p>Shares are of the original's tokens: reading a pseudonym recovers nothing.</p>`}
    ${plots} ${attackTable(report)} ${huntTable(report)} ${rankSection(report)}
  </section>`;
}

function titleOf({ ranks, provenance }: DeploymentReport): string {
  const protections = [
    provenance?.pseudonyms && 'pseudonyms',
    (ranks || provenance?.transform) && 'a text transform',
  ].filter(Boolean);
  return `Privacy audit of ${protections.join(' and ') || 'unprotected text'}`;
}

export function textPage(plotter: Plotter, report: DeploymentReport): string {
  const { data, utility, samples } = report;
  const limits = [
    ...(report.wordsSent
      ? ['No attack here guesses the dropped words from those that are sent, as a reader may.']
      : []),
    report.task
      ? "The host always sees the model's answer: a class, or a vector from which much of a text's meaning can be read."
      : "The host always sees the model's replies, each prompt's length and a chat's template. A reply may give its prompt away.",
    'Only exact tokens count as recovered. A wrong token may still show the topic or the meaning.',
    `The audit attacked ${whole(data.prompts)} prompts of up to ${whole(data.longestPrompt)} tokens, with ${whole(data.privateTokens)} private tokens in all. The attackers learned from ${whole(data.attackerTokens)} tokens of other text.`,
  ];
  return reportPage(titleOf(report), report, limits, [
    identifierSection(report),
    tokenSection(plotter, report),
    meaningSection(report),
    taskSection(report),
    answerSection(report),
    utility && utilitySection(utility, 'The model predicts each next token of the clean text that follows a prompt.'),
    sampleSection(
      samples && [
        html`<p>
          <b>This is private data.</b> These are the first prompts, and then any copies with planted secrets. A
          <mark>marked</mark> token was read as it was sent, and one <span class="clear">in italics</span> is a
          template's.
        </p>`,
        samples.map(sample),
      ],
    ),
  ]);
}
