import { readFileSync, existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { benchPath, medianMs, startRunner, takeTurns, type Runner } from './runner';

/** One way to run PyTorch. */
export interface PeerSettings {
  threads: number;
  /** OpenBLAS built for OpenMP shares PyTorch's threads, where Debian's default build competes with them. */
  openMpBlas: boolean;
  /** Keeps freed memory in the process, so that large tensors cause no page faults. */
  keepMemory: boolean;
  channelsLast: boolean;
  /** OpenBLAS's kernels. It does not recognize every CPU that has AVX-512. */
  blasCore?: 'SkylakeX' | 'Cooperlake';
}

const OPENMP_BLAS = '/usr/lib/x86_64-linux-gnu/openblas-openmp';

const cpuHas = (flag: string): boolean =>
  existsSync('/proc/cpuinfo') && readFileSync('/proc/cpuinfo', 'utf8').includes(flag);

export function startPeer(fixture: string, settings: PeerSettings): Runner {
  const { threads, openMpBlas, keepMemory, channelsLast, blasCore } = settings;
  return startRunner(process.env.SG_PYTHON ?? '/usr/bin/python3', ['-B', benchPath('peer/worker.py'), fixture], {
    ...process.env,
    OMP_NUM_THREADS: `${threads}`,
    OPENBLAS_NUM_THREADS: `${threads}`,
    OPENBLAS_L2_SIZE: undefined,
    OPENBLAS_CORETYPE: blasCore,
    PEER_CHANNELS_LAST: channelsLast ? '1' : '',
    ...(openMpBlas && { LD_LIBRARY_PATH: [OPENMP_BLAS, process.env.LD_LIBRARY_PATH].filter(Boolean).join(':') }),
    ...(keepMemory && { MALLOC_MMAP_MAX_: '0', MALLOC_TRIM_THRESHOLD_: '4000000000', MALLOC_TOP_PAD_: '1000000000' }),
  });
}

interface Candidate {
  settings: PeerSettings;
  peer: Runner;
  firstMs: number;
}

async function start(fixture: string, settings: PeerSettings): Promise<Candidate> {
  const peer = startPeer(fixture, settings);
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

/** PyTorch's fastest settings for a case. It starts from the usual best, and tries the other choice for each setting. */
export async function tunePeer(fixture: string, hasConvolutions: boolean): Promise<PeerSettings> {
  let best = await start(fixture, {
    threads: availableParallelism(),
    openMpBlas: true,
    keepMemory: true,
    channelsLast: false,
    blasCore: cpuHas('avx512f') ? 'SkylakeX' : undefined,
  });
  const changes: Partial<PeerSettings>[] = [
    { threads: 1 },
    { openMpBlas: false },
    { keepMemory: false },
    ...(hasConvolutions ? [{ channelsLast: true }] : []),
    ...(cpuHas('avx512_bf16') ? [{ blasCore: 'Cooperlake' as const }] : []),
  ];
  for (const change of changes) {
    const [faster, slower] = await fasterFirst(best, await start(fixture, { ...best.settings, ...change }));
    best = faster;
    await slower.peer.close();
  }
  await best.peer.close();
  return best.settings;
}
