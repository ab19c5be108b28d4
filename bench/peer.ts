import { availableParallelism } from 'node:os';
import { benchPath, medianMs, startRunner, takeTurns, type Runner } from './runner';

/** One way to run PyTorch. */
export interface PeerSettings {
  threads: number;
  /** Keeps freed memory in the process, so that large tensors cause no page faults. */
  keepMemory: boolean;
  channelsLast: boolean;
  /** Uses `torch.compile`, which needs a C++ compiler and Python's headers. */
  compile: boolean;
}

export function startPeer(fixture: string, { threads, keepMemory, channelsLast, compile }: PeerSettings): Runner {
  return startRunner(
    process.env.SG_PYTHON ?? benchPath('../.venv/bin/python'),
    ['-B', benchPath('peer/worker.py'), fixture],
    {
      ...process.env,
      OMP_NUM_THREADS: `${threads}`,
      PEER_CHANNELS_LAST: channelsLast ? '1' : '',
      PEER_COMPILE: compile ? '1' : '',
      ...(keepMemory && { MALLOC_MMAP_MAX_: '0', MALLOC_TRIM_THRESHOLD_: '4000000000', MALLOC_TOP_PAD_: '1000000000' }),
    },
  );
}

interface Candidate {
  settings: PeerSettings;
  peer: Runner;
  firstMs: number;
}

async function start(fixture: string, settings: PeerSettings): Promise<Candidate> {
  const peer = startPeer(fixture, settings);
  // The first run may compile.
  await peer.ask('run');
  return { settings, peer, firstMs: (await peer.ask('run')).ms };
}

/** The two take turns, so that a change in the machine's speed does not pick the winner. A slow case runs once. */
async function fasterFirst(a: Candidate, b: Candidate): Promise<Candidate[]> {
  const [aMs, bMs] =
    Math.min(a.firstMs, b.firstMs) > 3000
      ? [a.firstMs, b.firstMs]
      : (await takeTurns([a.peer, b.peer], { rounds: [3, 3], turnMs: 300, totalMs: 0 })).map(medianMs);
  return bMs < aMs ? [b, a] : [a, b];
}

/** PyTorch's fastest settings for a case. It starts from the usual best, tries one thread, and then each of `others`. */
export async function tunePeer(fixture: string, others: readonly Partial<PeerSettings>[]): Promise<PeerSettings> {
  let best = await start(fixture, {
    threads: availableParallelism(),
    keepMemory: true,
    channelsLast: false,
    compile: false,
  });
  const changes = [{ threads: 1 }, { keepMemory: false }, ...others];
  for (const change of changes) {
    const [faster, slower] = await fasterFirst(best, await start(fixture, { ...best.settings, ...change }));
    best = faster;
    await slower.peer.close();
  }
  await best.peer.close();
  return best.settings;
}
