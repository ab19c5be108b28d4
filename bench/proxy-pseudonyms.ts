// Measures `sg proxy --hide` on loopback, in front of a stand-in host that repeats each request's last message:
//   npx tsx bench/proxy-pseudonyms.ts [--requests 20000] [--concurrency 32] [--json]
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request, type IncomingMessage } from 'node:http';
import { text as readText } from 'node:stream/consumers';
import { parseArgs } from 'node:util';
import { RandomStream } from '@sg/foundation';
import { answerChat, startFakeUpstream } from '../testing/fake-upstream';
import type { Usage } from './proxy-process';
import { benchPath, median } from './runner';

const WARM_UP = 1000;
const TIMED = 500;
const MEMORY_SAMPLES = 10;
/** The load ends after this long, whatever is left. */
const MOST_MS = 1_800_000;
/** Small enough to be full after the warm-up, so that later growth is a leak and not the cache. */
const CACHE_BYTES = 2 ** 18;

const { values: flags } = parseArgs({
  options: {
    requests: { type: 'string', default: '20000' },
    concurrency: { type: 'string', default: '32' },
    json: { type: 'boolean' },
  },
});
const [requests, concurrency] = [flags.requests, flags.concurrency].map(Number);
if (![requests, concurrency].every((count) => Number.isInteger(count) && count > 0)) {
  console.error('--requests and --concurrency are whole numbers above 0.');
  process.exit(2);
}

const random = new RandomStream({ seed: 0 });
const letters = (count: number): string =>
  Array.from(random.integers(count, 5), (index, at) => (at % 2 ? 'aeiou' : 'bdkvz')[index]).join('');
const digits = (count: number): string => Array.from(random.integers(count, 8), (digit) => digit + 2).join('');

interface Chat {
  messages: { role: string; content: string }[];
  /** Its private values, which no other chat has. */
  values: string[];
}

/** A support chat of about 500 tokens, with a dozen values to hide. */
function makeChat(): Chat {
  const [first, last, agent, town] = ['Zh', 'Kw', 'Xh', 'Dz'].map((start) => start + letters(8));
  const [email, order, phone] = [
    `${letters(10)}@${letters(8)}.org`,
    `ORD-${digits(8)}`,
    `+44 20 ${digits(4)} ${digits(4)}`,
  ];
  const turns = {
    system: `You are a support assistant for a furniture shop. Answer politely and briefly, and never promise a refund before the order has been checked. If a customer reports damage, ask for a photograph and offer either a repair or a replacement. Deliveries are made on working days between eight in the morning and six in the evening. When you do not know the answer, say so and pass the case to ${agent}, who leads the team. Do not discuss other customers, and do not give legal advice. Keep a friendly tone even when the customer is upset, and end each answer with the next step that the customer should take. Use plain words and short sentences, and avoid lists unless you are asked for one.`,
    user: `Hello, my name is ${first} ${last}. I ordered a dining table and six chairs on 8 April 2024, and paid $1,${digits(3)}.50 by card. The order number is ${order}. The table arrived yesterday at my house in ${town}, but one of its legs is cracked and two of the chairs are the wrong colour. The driver said that he could not take anything back, and that I should write to you. We have guests coming at the end of the month, so I would like to have this settled soon. I have already tried to call twice, and each time I waited for half an hour before the line went dead. You can reach me at ${email} or on ${phone}.`,
    assistant: `I am sorry to hear that, ${first}. Thank you for the details of order ${order}. Could you send a photograph of the cracked leg and of the two chairs? Once we have it, we can either repair the table at your home or replace it, and we will exchange the chairs at no cost to you. Please also tell me which days would suit you for a visit.`,
  };
  const question = `Thanks. I have sent the photographs from ${email}. Please write a short summary that I can forward, saying that ${first} ${last} of ${town} would like a replacement for ${order}, and that any morning is fine.`;
  const messages = Object.entries(turns).map(([role, content]) => ({ role, content }));
  return { messages: [...messages, { role: 'user', content: question }], values: [first, last, town, email, order] };
}

const agent = new Agent({ keepAlive: true });

/** The reply's text, and the milliseconds until all of it had come. */
async function ask(url: string, { messages }: Chat, stream = false): Promise<{ text: string; ms: number }> {
  const body = JSON.stringify({ model: 'any', messages, stream });
  const started = performance.now();
  const sent = request(`${url}/v1/chat/completions`, { method: 'POST', agent, timeout: 120_000 }).end(body);
  sent.on('timeout', () => sent.destroy(new Error('No answer in 2 minutes.')));
  const [response] = (await once(sent, 'response')) as [IncomingMessage];
  const answer = await readText(response);
  const ms = performance.now() - started;
  if (response.statusCode !== 200) throw new Error(`Status ${response.statusCode}: ${answer.slice(0, 300)}`);
  if (!stream) return { text: JSON.parse(answer).choices[0].message.content, ms };
  const events = answer.match(/(?<=^data: )\{.*/gm) ?? [];
  return { text: events.map((event) => JSON.parse(event).choices[0].delta.content).join(''), ms };
}

/** Starts a proxy in a process of its own. The result asks it what it has used. */
async function startMeasured(options: object): Promise<{ usage(message?: 'collect'): Promise<Usage>; stop(): void }> {
  const child = fork(benchPath('proxy-process.ts'), [JSON.stringify(options)], {
    execArgv: [...process.execArgv, '--expose-gc'],
  });
  child.on('exit', (code, signal) => {
    if (code === 0) return;
    console.error(`The proxy's process ended with ${signal ?? `code ${code}`}.`);
    process.exit(1);
  });
  const first = once(child, 'message').then(([usage]) => usage as Usage);
  await first;
  // Questions take turns, so that each gets its own answer.
  let last = first;
  const askUsage = async (message: string): Promise<Usage> => (child.send(message), (await once(child, 'message'))[0]);
  return {
    usage: (message) => (last = last.then(() => askUsage(message ?? 'usage'))),
    stop: () => child.disconnect(),
  };
}

const host = await startFakeUpstream();
const inFlight = new Set<Chat>();
let leaked = 0;
host.answer = (response, seen) => {
  if ([...inFlight].some(({ values }) => values.some((value) => seen.body.includes(value)))) leaked++;
  const { content } = JSON.parse(seen.body).messages.at(-1);
  answerChat(response, seen, [{ content }], (text) => text.match(/.{1,16}/gs) ?? []);
};
const options = {
  upstream: host.url,
  upstreamKind: 'openai',
  replyCacheBytes: CACHE_BYTES,
  maxConcurrency: 2 * concurrency,
};
const hiding = await startMeasured({ ...options, hide: true });
const relaying = await startMeasured(options);

/** One request at a time, in turn through each proxy and straight to the host. */
async function measureLatency(count: number): Promise<Record<string, number>> {
  const before = [await hiding.usage(), await relaying.usage()];
  const urls = [...before.map(({ url }) => url), host.url];
  const times = urls.map((): number[] => []);
  for (let done = 0; done < count; done++) {
    const chat = makeChat();
    for (const [at, url] of urls.entries()) times[at].push((await ask(url, chat)).ms);
  }
  const [hidden, relayed, direct] = times.map(median);
  const after = [await hiding.usage(), await relaying.usage()];
  const [cpuMs, relayCpuMs] = after.map((usage, at) => (usage.cpuMs - before[at].cpuMs) / count);
  return {
    pseudonymsMedianMs: hidden - relayed,
    proxyMedianMs: hidden - direct,
    pseudonymsCpuMs: cpuMs - relayCpuMs,
    cpuMs,
  };
}

await measureLatency(WARM_UP);
const latency = await measureLatency(TIMED);

const start = await hiding.usage('collect');
const resident = [start.residentBytes];
const started = performance.now();
let [begun, ended, failures, wrong] = [0, 0, 0, 0];
async function client(): Promise<void> {
  while (begun < requests && performance.now() - started < MOST_MS) {
    const chat = makeChat();
    inFlight.add(chat);
    await ask(start.url, chat, begun++ % 2 === 0).then(
      // Equality rules out another request's value, and a pseudonym that stayed.
      ({ text }) => (wrong += Number(text !== chat.messages.at(-1)!.content)),
      (error: Error) => failures++ || console.error(error.message),
    );
    inFlight.delete(chat);
    if (++ended % Math.ceil(requests / MEMORY_SAMPLES) === 0) resident.push((await hiding.usage()).residentBytes);
  }
}
await Promise.all(Array.from({ length: concurrency }, client));
const load = {
  ...{ requests: ended, concurrency, failures, wrong, leaked },
  requestsPerSecond: (1000 * ended) / (performance.now() - started),
  cpuMs: ((await hiding.usage()).cpuMs - start.cpuMs) / ended,
  liveMib: [start, await hiding.usage('collect')].map(({ heapBytes }) => (heapBytes / 2 ** 20).toFixed(1)),
  residentMib: resident.map((bytes) => Math.round(bytes / 2 ** 20)),
};
for (const proxy of [hiding, relaying]) proxy.stop();
agent.destroy();
host.close();

const ms = (value: number): string => `${value.toFixed(2)} ms`;
const lines = [
  `${TIMED} new chats of about 500 tokens, one at a time:`,
  `  median latency added: ${ms(latency.pseudonymsMedianMs)} by pseudonyms, ${ms(latency.proxyMedianMs)} by the whole proxy`,
  `  CPU time a request: ${ms(latency.pseudonymsCpuMs)} for pseudonyms, ${ms(latency.cpuMs)} for the whole proxy`,
  `${ended} requests, ${concurrency} at a time, every other one streamed:`,
  `  ${failures} failures, ${wrong} wrong replies, ${leaked} requests with a private value upstream`,
  `  ${load.requestsPerSecond.toFixed(0)} requests a second, ${ms(load.cpuMs)} of CPU time each`,
  `  MiB left by the garbage collector, before and after: ${load.liveMib.join(' ')}`,
  `  resident MiB from start to end: ${load.residentMib.join(' ')}`,
];
console.log(flags.json ? JSON.stringify({ latency, load }, null, 2) : lines.join('\n'));
process.exitCode = failures + wrong + leaked > 0 || ended < requests ? 1 : 0;
