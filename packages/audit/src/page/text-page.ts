import { strongestOfEach } from '../report/attackers';
import { percent, score, whole } from '../report/format';
import type { TextReport, TextSample } from '../report/report';
import {
  attackName,
  attackPlot,
  sampleSection,
  trainingSection,
  utilitySection,
  verdictSection,
} from './common-sections';
import { page, withInterval } from './layout';
import { html, table, type Content, type Markup } from './markup';
import { shareAxis, type Plotter } from './plotter';

const SECRET_COLUMNS = ['Whole names', 'Tokens of names', 'Whole numbers', 'Tokens of numbers'];

function attackTable({ attacks, guessing }: TextReport): Markup {
  return table(
    ['Attack', 'All tokens', 'Rare tokens', ...SECRET_COLUMNS],
    [...attacks, guessing].map((attack) => {
      const { recovered: value, interval, rare, names, numbers } = attack;
      const shares = [{ value, interval }, rare, names?.whole, names?.tokens, numbers?.whole, numbers?.tokens];
      return [attackName(attack), ...shares.map((share) => withInterval(share, percent))];
    }),
  );
}

function huntTable({ attacks }: TextReport): Content {
  const rows = attacks.flatMap((attack) => {
    const { names, numbers } = attack.hunted ?? {};
    const shares = [names?.whole, names?.tokens, numbers?.whole, numbers?.tokens];
    return names || numbers ? [[attackName(attack), ...shares.map((share) => withInterval(share, percent))]] : [];
  });
  return (
    rows.length > 0 &&
    html`<p>
        An attacker who knows where a secret stands and what form it has, as in a filled-in form, has fewer tokens to
        choose from:
      </p>
      ${table(['Attack', ...SECRET_COLUMNS], rows)}`
  );
}

function positionPlots({ Plot, draw }: Plotter, { attacks, guessing }: TextReport): Markup[] {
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

function pairSection({ Plot, draw }: Plotter, { byPairs, attacks }: TextReport): Content {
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
    points.length > 0 &&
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

function rankSection({ ranks, attacks, lookups }: TextReport): Markup {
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

function sample({ original, isPrivate, readings }: TextSample): Markup {
  const spell = (pieces: string[], isRight: boolean[] = []): Content =>
    pieces.map((piece, at) => {
      if (!isPrivate[at]) return html`<span class="clear">${piece}</span>`;
      return isRight[at] ? html`<mark>${piece}</mark>` : piece;
    });
  const row = (name: string, text: Content): Markup =>
    html`<dt>${name}</dt>
      <dd>${text}</dd>`;
  const rows = readings.map(({ attack, pieces, isRight }) => row(attack, spell(pieces, isRight)));
  return html`<dl class="sample">${row('Original', spell(original))}${rows}</dl>`;
}

export function textPage(plotter: Plotter, report: TextReport): string {
  const { data, utility, samples } = report;
  return page('Privacy audit of a text transform', [
    verdictSection(report, [
      "The host always sees the model's replies, each prompt's length and a chat's template. A reply may give its prompt away.",
      'Only exact tokens count as recovered. A wrong token may still show the topic or the meaning.',
      `The audit attacked ${whole(data.prompts)} prompts of up to ${whole(data.longestPrompt)} tokens, with ${whole(data.privateTokens)} private tokens in all. The attackers learned from ${whole(data.attackerTokens)} tokens of other text.`,
    ]),
    html`<section id="attacks">
      <h2>What each attack recovers</h2>
      <p>
        Black lines and small figures are 95% confidence intervals. Rare tokens are the least frequent ones, which
        together make a tenth of the text. Made-up names and six-digit numbers were planted in copies of the prompts.
      </p>
      ${attackPlot(plotter, report)}
      <h3>Where in a prompt?</h3>
      <p>A low average can hide a part that is fully readable. These are each attacker's best attack.</p>
      ${positionPlots(plotter, report)} ${pairSection(plotter, report)} ${trainingSection(plotter, report)}
      <h3>Rare tokens, names and numbers</h3>
      ${attackTable(report)} ${huntTable(report)} ${rankSection(report)}
    </section>`,
    utilitySection(utility, 'The model predicts each next token of the clean text that follows a prompt.'),
    sampleSection(
      samples && [
        html`<p>
          <b>This is private data.</b> These are the first prompts, and then copies with a planted secret. A
          <mark>marked</mark> token was recovered, and one <span class="clear">in italics</span> is sent in the clear.
        </p>`,
        samples.map(sample),
      ],
    ),
  ]);
}
