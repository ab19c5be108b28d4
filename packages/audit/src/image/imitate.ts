import type { HostTensor } from '@sg/foundation';
import { momentsOf } from './moments';
import { send, type Pairs, type ImageContext } from './context';
import { drawSurvey } from './train-denoiser';

/**
 * What a host can make of the transform without a single pair. It compares the mean and the variance of each value in
 * its traffic with those of typical images, and takes the differences for an offset and for independent noise, or for
 * a mask where the variance fell. Both sets of statistics are of the same images, as for a host with much traffic.
 */
export async function imitateTransform(context: ImageContext): Promise<(images: HostTensor) => Pairs> {
  const survey = await send(context, drawSurvey(context));
  const [typical, traffic] = [survey.clean, survey.sent].map(momentsOf);
  const gain = traffic.variance.map((variance, i) =>
    variance < typical.variance[i] ? Math.sqrt(variance / typical.variance[i]) : 1,
  );
  const std = traffic.variance.map((variance, i) => Math.sqrt(Math.max(0, variance - typical.variance[i])));
  return (clean) => {
    const data = context.random.normalValues(clean.data.length);
    for (let at = 0; at < data.length; at++) {
      const i = at % std.length;
      data[at] = traffic.mean[i] + gain[i] * (clean.data[at] - typical.mean[i]) + std[i] * data[at];
    }
    const { shape } = clean;
    return { clean, sent: { data, shape }, spread: { data: new Float32Array(data.length), shape } };
  };
}
