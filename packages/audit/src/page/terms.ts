import { html, type Markup } from './markup';

/** Each term, what shows that a page uses it, and its meaning. */
const TERMS: [term: string, usedIf: RegExp, meaning: string][] = [
  ['Host', /host/, 'Whoever runs the model. Here it follows the protocol, but tries to read what it receives.'],
  [
    'Transform',
    /Recipe of|text transform|image transform/,
    'A trained layer on your side that shifts the input and adds noise. Its recipe is how it was trained.',
  ],
  [
    'Pseudonym',
    /pseudonym/i,
    'A made-up value that is sent in place of a real one, and is replaced again in the reply.',
  ],
  ['Clean', /clean/i, 'With no protection.'],
  ['Record', /record/, 'One text or chat of your data.'],
  [
    'Token',
    /token/,
    "A word or piece of a word, as the model reads it. All are private but those of a chat's template.",
  ],
  ['Embedding', /embedding/, 'The list of numbers that stands for a token inside the model.'],
  [
    'Identifier',
    /identifier/,
    'A name, number or other value that the host must not learn. A labelled one is marked in your data; a planted one is made up and put into a copy of a record.',
  ],
  [
    'Whole, in part',
    /in part/,
    'An identifier is whole if all its words are recovered. In part means at least one telling word or group of digits, such as a surname.',
  ],
  ['Attribute', /the attribute/, 'A class that each record has in a column of your data, such as its topic.'],
  [
    'Guessing',
    /guessing/i,
    'What can be got without seeing the input: the commonest token, value or class, or the mean image.',
  ],
  [
    'Readable, recognisable',
    /Readable|Recognisable/,
    'Half or more is recovered, and so is over a third of what guessing misses.',
  ],
  [
    'Partly readable',
    /Partly readable/,
    'That holds for one stretch of the prompts, or for the identifiers or secrets.',
  ],
  ['Leaks', /Leaks/, 'Some attack beats guessing by more than chance explains.'],
  ['Inconclusive', /Inconclusive/, 'No leak was shown, but there was too little data or effort to say more.'],
  ['No leak found', /No leak found/, 'No attack beat guessing by 2 points. That is no proof of privacy.'],
  ['Point', /points/i, 'One hundredth: from 80% to 78% is 2 points.'],
  ['95% interval', /interval/, 'The range that the choice of records and the noise make plausible.'],
  [
    'Example pair',
    /pairs/,
    'An input together with its protected form. One who has the transform can make any number.',
  ],
  ['Repeats', /\d repeats/, 'The host sees the same input several times, each with fresh noise.'],
  ['Held out', /held-out/i, "Inputs that are kept from an attacker's training, on which it picks its settings."],
  ['Converged', /converged/, 'Trained until more training gained next to nothing.'],
  [
    'Lookup, nearest neighbour',
    /lookup/i,
    "Takes the token whose embedding is nearest, by straight distance (L2) or by angle (cosine). A centred one first subtracts the mean of the host's traffic; a whitened one also evens out its spread. At the best rank, it may take the second to fourth nearest.",
  ],
  ['Asking the model to repeat', /model to repeat/, 'Puts the protected text inside a request to copy it.'],
  [
    'Ridge regression',
    /ridge regression/i,
    "A linear model of the transform, fitted to example pairs. A self-taught one is fitted to the host's own reading.",
  ],
  ['Inverter', /inverter/i, 'A small network that is trained on example pairs to read tokens.'],
  ['Beam search', /beam search/i, 'Reads a prompt with the language model as a guide to what is likely.'],
  ['Hidden states', /hidden states/i, "What the model's first layers make of a prompt."],
  ['Denoiser', /denoiser/i, 'A small network that is trained to turn protected images back into clean ones.'],
  [
    'Filters',
    /Gamma|Wavelet/,
    'Blur, gamma, contrast, edges and wavelet threshold are fixed image filters that need no training.',
  ],
  ['MS-SSIM', /MS-SSIM/, 'How alike two images are in structure, from 0 for unrelated ones to 1 for equal ones.'],
  ['PSNR', /PSNR/, 'How near the pixels are, in decibels (dB). Each 6 dB halves the error.'],
  [
    'Score',
    /Score lost/,
    'The F1 of the words that a reply shares with its reference. A reply that contains an expected answer scores 100%.',
  ],
  ['Accuracy', /Accuracy/, 'The share of next tokens, or of labels, that the model gets right.'],
  [
    'Rank correlation',
    /Rank correlation/,
    "Spearman's: how alike two measures put things in order, from -100% to 100%. For vectors, it compares how like a record they make each other record, with and without protection.",
  ],
  [
    'Recall',
    /Recall at/,
    "The share of a record's nearest records, by the clean vectors, that it still finds. Only the record that searches is protected.",
  ],
  [
    'No information',
    /no information/i,
    'Input that says nothing of the record. A protection is of use only as far as it beats this.',
  ],
  ['Perplexity', /Perplexity/, 'Among how many tokens the model is in effect choosing. Lower is better.'],
  [
    'KL',
    /KL /,
    "How far the model's predictions are from its clean ones, in nats (units of the natural logarithm). 0 means equal.",
  ],
  [
    'std, rms',
    /\bstd\b/,
    'The standard deviation of the noise, and the root mean square of the values that it is added to.',
  ],
  ['LoRA adapter', /LoRA/, 'A small change to the model that was trained with the transform.'],
];

/** Defines the terms that the other sections use. */
export function termSection(sections: Markup): Markup {
  const used = TERMS.filter(([, usedIf]) => usedIf.test(sections.source));
  return html`<section id="terms">
    <h2>Terms</h2>
    <dl class="sample">
      ${used.map(
        ([term, , meaning]) =>
          html`<dt>${term}</dt>
            <dd class="prose">${meaning}</dd>`,
      )}
    </dl>
  </section>`;
}
