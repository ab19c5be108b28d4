// Times each case beside its PyTorch twin. Usage: npm run bench -- [--json] [CASE...]
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { startPeer, tunePeer, type PeerSettings } from './peer';
import { medianMs, runFor, startOurs, takeTurns, type Reply, type Runner } from './runner';
import { temporaryFolder } from './scripts';

/** The cases, each with the settings that are tried for PyTorch beside the common ones. */
const TUNING: Record<string, Partial<PeerSettings>[]> = {
  step: [{ compile: true }],
  'step-every-block': [{ compile: true }],
  'patch-cloak': [{ channelsLast: true }, { compile: true }],
  'nearest-token': [],
  'block-dct': [],
  'secure-normal': [],
};
const NAMES = Object.keys(TUNING);

interface Result {
  name: string;
  oursMs: number;
  peerMs: number;
  /** How many times as fast as PyTorch. */
  ratio: number;
  oursPeakBytes: number;
  peerPeakBytes: number;
  /** The rate of the case's matrix products, over the best rate that this machine reached in one large product. */
  matMulShare?: number;
  peerSettings: PeerSettings;
}

type Measured = Omit<Result, 'matMulShare'> & { flops?: number };

async function matMulFlopsPerMs(): Promise<number> {
  const runner = startOurs('matrix-product');
  const replies = [await runner.ask('run'), ...(await runFor(runner, 2000))];
  await runner.close();
  return Math.max(...replies.map(({ flops = 0, ms }) => flops / ms));
}

/** Two checked runs, so that the second one shows the first one's update. */
async function checkedNumbers(runner: Runner): Promise<number[]> {
  return [...(await runner.ask('check')).numbers, ...(await runner.ask('check')).numbers];
}

async function measure(name: string, fixture: string): Promise<Measured> {
  const ours = startOurs(name, { fixture });
  const expected = await checkedNumbers(ours);
  const peerSettings = await tunePeer(fixture, TUNING[name]);
  const peer = startPeer(fixture, peerSettings);
  let replies: Reply[][];
  try {
    const found = await checkedNumbers(peer);
    if (
      !expected.every(
        (number, i) => Math.abs(number - found[i]) <= (Number.isInteger(number) ? 0 : 1e-5 + 2e-3 * Math.abs(number)),
      )
    ) {
      throw new Error(`${name}: the two sides do different arithmetic. Ours gives ${expected}, and PyTorch ${found}.`);
    }
    // Many short turns give both sides the same share of a shared host's slow spells.
    replies = await takeTurns([ours, peer], { rounds: [3, 36], turnMs: 150, totalMs: 30_000 });
  } finally {
    await Promise.all([ours.close(), peer.close()]);
  }
  const [oursMs, peerMs] = replies.map(medianMs);
  const [{ peakBytes: oursPeakBytes, flops }, { peakBytes: peerPeakBytes }] = replies.map(
    (side) => side[side.length - 1],
  );
  return { name, oursMs, peerMs, ratio: peerMs / oursMs, oursPeakBytes, peerPeakBytes, flops, peerSettings };
}

function tableRow(result: Result): Record<string, number | string> {
  return {
    'ours ms': Number(result.oursMs.toFixed(1)),
    'PyTorch ms': Number(result.peerMs.toFixed(1)),
    ratio: Number(result.ratio.toFixed(2)),
    'ours MB': Math.round(result.oursPeakBytes / 1e6),
    'PyTorch MB': Math.round(result.peerPeakBytes / 1e6),
    'of matmul rate': result.matMulShare ? `${Math.round(100 * result.matMulShare)}%` : '',
  };
}

const { values, positionals } = parseArgs({ options: { json: { type: 'boolean' } }, allowPositionals: true });
const unknown = positionals.find((name) => !NAMES.includes(name));
if (unknown) throw new Error(`There is no case "${unknown}". Choose from: ${NAMES.join(', ')}.`);

const fixture = join(temporaryFolder(), 'fixture.safetensors');
const rateBefore = await matMulFlopsPerMs();
const measured: Measured[] = [];
for (const name of positionals.length > 0 ? positionals : NAMES) {
  console.error(`Measuring ${name}`);
  measured.push(await measure(name, fixture));
}
const peakRate = Math.max(rateBefore, await matMulFlopsPerMs());
const cases = measured.map(({ flops, ...rest }) => ({ ...rest, matMulShare: flops && flops / rest.oursMs / peakRate }));
const machine = { cpu: cpus()[0].model, cores: cpus().length, matMulGflops: peakRate / 1e6 };
if (values.json) console.log(JSON.stringify({ machine, cases }, null, 2));
else {
  console.log(
    `${machine.cores} cores of ${machine.cpu}, ${machine.matMulGflops.toFixed(0)} GFLOP/s in one large matrix product`,
  );
  console.table(Object.fromEntries(cases.map((result) => [result.name, tableRow(result)])));
}
