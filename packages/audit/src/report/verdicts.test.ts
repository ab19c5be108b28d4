import { expect, it } from 'vitest';
import { imageReport, textAttack, textReport } from './fixtures/reports';
import { verdictsOf } from './verdicts';

const inverter = { name: 'Inverter', attacker: 'transform' } as const;
const lookup = { name: 'Lookup', attacker: 'model' } as const;
const share = (value) => ({ value, interval: [value, value] });
const secret = (value) => ({ tokens: share(value), whole: share(value) });

it.each([
  ['Readable', 0.5, {}],
  ['Leaks', 0.3, {}],
  ['Partly readable', 0.3, { exposed: { from: 'end', positions: [1, 4], recovered: share(0.9) } }],
  ['No leak found', 0.11, {}],
  ['Inconclusive', 0.11, { training: { steps: 5, converged: false, history: [] } }],
  ['Inconclusive', 0.11, { interval: [0.02, 0.3] }],
  ['Inconclusive', 0.13, { interval: [0.09, 0.17] }],
  ['Leaks', 0.1, { rare: share(0.3) }],
  ['Leaks', 0.1, { numbers: secret(0.1) }],
  ['Partly readable', 0.1, { numbers: secret(0), hunted: { numbers: secret(0.9) } }],
])('says "%s" of %d with %j', (finding, recovered, more) => {
  const guessing = textAttack({ name: 'Guessing', attacker: 'nothing' }, 0.1, { rare: share(0), numbers: secret(0) });
  expect(verdictsOf(textReport([textAttack(inverter, recovered, more)], { guessing }))).toMatchObject([{ finding }]);
});

it.each([
  ['No leak found', 0.8],
  ['Leaks', 0.85],
  ['Readable', 0.95],
])('says "%s" of %d where guessing gets 0.8', (finding, recovered) => {
  const guessing = textAttack({ name: 'Guessing', attacker: 'nothing' }, 0.8);
  expect(verdictsOf(textReport([textAttack(inverter, recovered)], { guessing }))).toMatchObject([{ finding }]);
});

it('credits an attacker with the attacks of those who know less, and never the other way round', () => {
  const attacks = [textAttack(inverter, 0.2), textAttack(lookup, 0.4), textAttack({ ...inverter, repeats: 4 }, 0.9)];
  expect(verdictsOf(textReport(attacks))).toMatchObject([
    { who: expect.stringContaining('4 times'), recovered: 0.9 },
    { who: expect.stringContaining('only the model'), recovered: 0.4 },
    { who: expect.stringContaining('the transform'), recovered: 0.4, attack: 'Lookup' },
  ]);
});

it('finds a leak in images that only PSNR shows', () => {
  const report = imageReport(0.15);
  report.attacks[0].psnr = share(25);
  expect(verdictsOf(report)).toMatchObject([{ finding: 'Leaks' }]);
});

it('does not clear a host whose strong attacks were left out', () => {
  const [{ finding }] = verdictsOf(textReport([textAttack(lookup, 0.02)], { skippedModelAttacks: true }));
  expect(finding).toBe('Inconclusive');
});

it.each([
  ['Recognisable', 0.6],
  ['Leaks', 0.3],
  ['No leak found', 0.15],
])('says "%s" of images at an MS-SSIM of %d', (finding, msSsim) => {
  expect(verdictsOf(imageReport(msSsim))).toMatchObject([{ finding }]);
});
