import { percent, score } from '../report/format';
import type { AnyReport, Attacker, AttackResult, Utility } from '../report/report';
import { summaryOf } from '../report/summary';
import { verdictsOf, type Verdict } from '../report/verdicts';
import { page, withInterval } from './layout';
import { html, table, type Content, type Markup } from './markup';
import { shareAxis, type Plotter } from './plotter';
import { termSection } from './terms';

const TONES: Record<Verdict['finding'], string> = {
  Readable: 'grave',
  Recognisable: 'grave',
  'Partly readable': 'grave',
  Leaks: 'serious',
  Inconclusive: 'serious',
  'No leak found': 'neutral',
};

const LEGEND: Record<Attacker, { label: string; colour: string }> = {
  transform: { label: 'Has the transform', colour: '#d1675e' },
  pairs: { label: 'Has example pairs', colour: '#e3a857' },
  model: { label: 'Has only the model', colour: '#6c9bd2' },
  nothing: { label: 'Sees nothing', colour: '#afb8c1' },
};

function verdictSection(report: AnyReport, limits: readonly string[]): Markup {
  const { provenance, headline, cost, warnings, advice } = summaryOf(report);
  const origin = [report.subject ?? [], provenance].flat().join(' ');
  const card = ({ who, finding, details, attack }: Verdict): Markup =>
    html`<article class="verdict ${TONES[finding]}">
      <h3>${who}: <strong>${finding}</strong></h3>
      <p>${details.join(' ')} <small>Best attack: ${attack}.</small></p>
    </article>`;
  return html`<section id="verdicts">
    ${origin && html`<p class="aside">${origin}</p>`}
    <h2>Verdict</h2>
    <p class="headline">${headline}</p>
    ${verdictsOf(report).map(card)} ${cost.length > 0 && html`<p>${cost.join(' ')}</p>`}
    ${warnings.map((warning) => html`<p class="verdict serious"><b>Warning.</b> ${warning}</p>`)}
    <h3>What to do next</h3>
    <ul>
      ${advice.map((sentence) => html`<li>${sentence}</li>`)}
    </ul>
    <h3>Limits of this audit</h3>
    <ul>
      <li><b>Every figure is a lower bound.</b> A better attack may recover more, so no result here proves privacy.</li>
      ${[...report.notes, ...limits].map((note) => html`<li>${note}</li>`)}
    </ul>
  </section>`;
}

/**
 * A report's page: the verdicts, then `sections`, then the terms that they use.
 *
 * @param limits - What of this kind of input is never hidden, and how much was audited.
 */
export function reportPage(title: string, report: AnyReport, limits: readonly string[], sections: Content): string {
  const body = html`${verdictSection(report, limits)}${sections}`;
  return page(title, [body, termSection(html`${title}${body}`)]);
}

/** An attack's name above what it knows. */
export function attackName({ name, knows, training }: AttackResult): Content {
  return html`${name}<small>Knows ${knows}${training?.converged === false && '. Not converged'}</small>`;
}

export function attackPlot({ Plot, draw }: Plotter, { kind, attacks, guessing }: AnyReport): Markup {
  const all: AttackResult[] = [...attacks, guessing];
  const [format, x] =
    kind === 'text'
      ? [percent, shareAxis('Private tokens recovered')]
      : [score, { ...shareAxis('MS-SSIM to the original'), tickFormat: '.1f' }];
  const attackers = [...new Set(all.map(({ attacker }) => attacker))];
  const [low, high] = [0, 1].map((end) => (attack: AttackResult) => attack.interval[end]);
  return draw('What each attack recovers, beside guessing', {
    height: 60 + 24 * all.length,
    marginTop: 10,
    marginLeft: 300,
    marginRight: 60,
    x,
    y: { label: null, domain: all.map(({ name }) => name), tickSize: 0 },
    color: {
      legend: true,
      domain: attackers,
      range: attackers.map((attacker) => LEGEND[attacker].colour),
      tickFormat: (attacker: Attacker) => LEGEND[attacker].label,
    },
    marks: [
      Plot.barX(all, { x: 'recovered', y: 'name', fill: 'attacker' }),
      Plot.ruleY(all, { x1: low, x2: high, y: 'name' }),
      Plot.ruleX([guessing.recovered], { strokeDasharray: '3 3' }),
      Plot.text(all, { x: high, y: 'name', text: ({ recovered }) => format(recovered), dx: 5, textAnchor: 'start' }),
    ],
  });
}

/** Nothing, if no attack had to train. */
export function trainingSection({ Plot, draw }: Plotter, { kind, attacks }: AnyReport): Content {
  const all: readonly AttackResult[] = attacks;
  // Attacks that build on one trained network share its history. The shortest name is the network's own.
  const trained = all.filter(({ training }) => training?.steps).sort((a, b) => a.name.length - b.name.length);
  const histories = trained.map(({ training }) => JSON.stringify(training));
  const points = trained
    .filter((_, index) => histories.indexOf(histories[index]) === index)
    .flatMap(({ name, training }) =>
      training!.history.map((point) => ({ ...point, name: training!.converged ? name : `${name} (not converged)` })),
    );
  const channels = { x: 'steps', y: 'recovered', z: 'name', stroke: 'name' };
  return (
    points.length > 0 &&
    html`<h3>Did the attackers train long enough?</h3>
      <p>
        Each trains in rounds that double in length, until a round gains next to nothing. A curve that still rises
        understates the leak.
      </p>
      ${draw("The attackers' results on held-out pairs during training", {
        x: { label: 'Training steps' },
        y: kind === 'text' ? shareAxis('Held-out tokens recovered') : { label: 'Held-out score', grid: true },
        color: { legend: true },
        marks: [Plot.line(points, channels), Plot.dot(points, channels)],
      })}`
  );
}

export function utilitySection({ conditions }: Utility, explanation: string): Markup {
  const hasPerplexity = conditions.clean.perplexity !== undefined;
  const rows = Object.values(conditions).map(({ name, accuracy, accuracyLoss, perplexity, kl }) => [
    name,
    withInterval(accuracy, percent),
    withInterval(accuracyLoss, (loss) => (100 * loss).toFixed(1)),
    ...(hasPerplexity ? [withInterval(perplexity, (value) => value.toFixed(2))] : []),
    withInterval(kl, score),
  ]);
  const head = ['Input', 'Accuracy', 'Points lost', ...(hasPerplexity ? ['Perplexity'] : []), 'KL from clean, nats'];
  return html`<section id="utility">
    <h2>What it costs in accuracy</h2>
    <p>${explanation} A transform is of use only as far as it beats the last row.</p>
    ${table(head, rows)}
  </section>`;
}

export function sampleSection(samples: Content): Markup {
  return html`<section id="samples">
    <h2>Original and recovered</h2>
    ${samples || html`<p>Samples were left out. This report holds none of the audited data.</p>`}
  </section>`;
}
