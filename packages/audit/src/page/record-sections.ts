import { percent, whole } from '../report/format';
import type { AnswerSample, DeploymentReport, IdentifierCounts, MeaningFindings } from '../report/report';
import { withInterval } from './layout';
import { html, table, type Content, type Markup } from './markup';

const SOURCES = { labelled: 'Labelled by you', likely: 'Likely identifiers', planted: 'Planted' };

function stayedList({ likelyStayed, stayed }: DeploymentReport): Content {
  if (likelyStayed === undefined) return undefined;
  const groups = Object.entries(SOURCES).map(([wanted, title]) => {
    const own = (stayed ?? []).filter(({ source }) => source === wanted);
    const items = own.map(({ value, kind }) => html`<li><bdi>${value}</bdi> <small>${kind}</small></li>`);
    return (
      own.length > 0 &&
      html`<dt>${title}</dt>
        <dd class="prose">
          <ul class="values">
            ${items}
          </ul>
        </dd>`
    );
  });
  return html`<h3>What stayed</h3>
    <p>
      Words that look like identifiers and that pseudonyms left in place: ${whole(likelyStayed)}. They are found by
      rules of thumb that share nothing with the detectors, so some are harmless, and others are missed.
    </p>
    ${
      Boolean(stayed?.length) &&
      html`<p><b>This is private data.</b> Each stayed whole or in part.</p>
        <dl class="sample">${groups}</dl>`
    }`;
}

/** Nothing, if the report has neither identifiers nor pseudonyms. */
export function identifierSection(report: DeploymentReport): Content {
  const { identifiers, likelyStayed, ranks } = report;
  if (!identifiers && likelyStayed === undefined) return undefined;
  const hasBoth = ranks !== undefined && likelyStayed !== undefined;
  const row = (name: Content, { count, sent, recovered, whole: entire, guessed }: IdentifierCounts): Content[] => [
    name,
    whole(count),
    ...(hasBoth ? [whole(sent)] : []),
    html`<b>${whole(recovered)}</b>`,
    whole(entire),
    whole(guessed),
  ];
  const head = [
    'Kind',
    'In the records',
    ...(hasBoth ? ['Left by pseudonyms'] : []),
    'Recovered, whole or in part',
    'Whole',
    'Guessing',
  ];
  const origin =
    identifiers?.source === 'labelled'
      ? 'These are the identifiers that are labelled in your data.'
      : 'Made-up identifiers were planted in copies of the records. They come from no list that a detector has, and some forms are hard on purpose.';
  return html`<section id="identifiers">
    <h2>Identifiers</h2>
    ${
      identifiers &&
      html`<p>${origin} The attack that recovers most is "${identifiers.attack}".</p>
        ${table(head, [...identifiers.byKind.map((counts) => row(counts.kind, counts)), row(html`<b>All</b>`, identifiers)])}`
    }
    ${stayedList(report)}
  </section>`;
}

function meaningTable({ attacks, guessing, byLength }: MeaningFindings): Markup {
  const needs = { transform: 'Has the transform', model: 'Has only the model', pairs: '', nothing: '' };
  return table(
    ['Attack', 'Right'],
    [
      ...attacks.map(({ name, attacker, right }) => [
        html`${name}<small>${needs[attacker]}</small>`,
        withInterval(right, percent),
      ]),
      ...(byLength === undefined ? [] : [['Length alone', percent(byLength)]]),
      ['Guessing', percent(guessing)],
    ],
  );
}

export function meaningSection({ meaning }: DeploymentReport): Content {
  if (!meaning) return undefined;
  const { attribute, whichText } = meaning;
  return html`<section id="meaning">
    <h2>What the host learns of the meaning</h2>
    ${
      attribute &&
      html`<h3>The attribute</h3>
        <p>
          The host has your other records with their classes, ${whole(attribute.choices)} in all, and guesses that of
          each request.
        </p>
        ${meaningTable(attribute)}`
    }
    <h3>Which text was sent?</h3>
    <p>The host knows ${whichText.choices} texts of like length, and tells which of them a request is.</p>
    ${meaningTable(whichText)}
  </section>`;
}

export function taskSection({ task }: DeploymentReport): Content {
  if (!task) return undefined;
  const rows = task.scores.map(({ name, clean, protected: kept, noHost, noInformation }) => [
    name,
    ...[clean, kept, noHost, noInformation].map((value) => withInterval(value, percent)),
  ]);
  return html`<section id="task">
    <h2>What it costs in the task</h2>
    <p>
      The model answered ${whole(task.count)} records, which are scored against
      ${task.reference === 'expected' ? 'your labels' : 'its answers to the clean text'}. With no host, the client runs
      ${task.localModel}. A protection is of use only as far as it beats that.
    </p>
    ${table(['Measure', 'Clean', 'Protected', 'No host', 'No information'], rows)}
  </section>`;
}

function answerPair({ prompt, expected, clean, protected: kept }: AnswerSample): Markup {
  const reply = (name: string, { text, score }: AnswerSample['clean']): Markup =>
    html`<div>
      <small>${name}: ${percent(score)}</small>
      <div class="text">${text}</div>
    </div>`;
  return html`<dl class="sample">
    <dt>Prompt</dt>
    <dd>${prompt}</dd>
    ${
      expected !== undefined &&
      html`<dt>Expected</dt>
        <dd>${expected}</dd>`
    }
    <dt>Replies</dt>
    <dd class="pair">${reply('Clean', clean)}${reply('Protected', kept)}</dd>
  </dl>`;
}

export function answerSection({ answers, answerSamples }: DeploymentReport): Content {
  if (!answers) return undefined;
  const { reference, count, unfinished, clean, noInformation } = answers;
  const rows = Object.entries({
    Clean: clean,
    Protected: answers.protected,
    'No information (a reply to another record)': noInformation,
  });
  return html`<section id="answers">
    <h2>What it costs in answers</h2>
    <p>
      The model answered ${whole(count)} records with and without protection, always with its likeliest token. Replies
      are scored against
      ${reference === 'expected' ? 'your expected answers' : 'the clean reply, which therefore scores 100%'}.
      ${unfinished > 0 && `Clean replies that were cut off at the limit on length: ${whole(unfinished)}.`}
    </p>
    ${table(
      ['Prompt', 'Score'],
      rows.map(([name, value]) => [name, withInterval(value, percent)]),
    )}
    ${
      answerSamples &&
      html`<p><b>This is private data.</b> These are the first records.</p>
        ${answerSamples.map(answerPair)}`
    }
  </section>`;
}
