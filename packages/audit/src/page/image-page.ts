import { score, whole } from '../report/format';
import type { ImageReport } from '../report/report';
import { attackName, attackPlot, reportPage, sampleSection, trainingSection, utilitySection } from './common-sections';
import { withInterval } from './layout';
import { html, table } from './markup';
import type { Plotter } from './plotter';

export function imagePage(plotter: Plotter, report: ImageReport): string {
  const { data, attacks, guessing, utility, samples } = report;
  const rows = [...attacks, guessing].map((attack) => [
    attackName(attack),
    withInterval({ value: attack.recovered, interval: attack.interval }, score),
    withInterval(attack.psnr, (decibels) => decibels.toFixed(1)),
  ]);
  const strips = samples?.map(
    ({ name, png }) =>
      html`<dt>${name}</dt>
        <dd><img alt="${name}" src="data:image/png;base64,${png}" /></dd>`,
  );
  return reportPage(
    'Privacy audit of an image transform',
    report,
    [
      "The host always learns the classifier's answer.",
      'An image with a low MS-SSIM may still be recognisable.',
      `The audit attacked ${whole(data.pictures)} images. The attackers learned from ${whole(data.attackerPictures)} others.`,
    ],
    [
      html`<section id="attacks">
        <h2>What each attack recovers</h2>
        <p>Black lines and small figures are 95% confidence intervals.</p>
        ${attackPlot(plotter, report)} ${table(['Attack', 'MS-SSIM', 'PSNR, dB'], rows)}
        ${trainingSection(plotter, report)}
      </section>`,
      utilitySection(utility, 'The classifier labels each image.'),
      sampleSection(
        strips &&
          html`<p><b>This is private data.</b></p>
            <dl class="sample">${strips}</dl>`,
      ),
    ],
  );
}
