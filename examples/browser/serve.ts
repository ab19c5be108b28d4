import { once } from 'node:events';
import { createReadStream, existsSync, readdirSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const here = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

const WASM = 'ort-wasm-simd-threaded.wasm';
const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.wasm': 'application/wasm',
};
/** The browser lets the page reach this server alone. */
const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src data:";

/** Bundles the page, and serves it on a free loopback port, with an exported transform if there is one. */
export async function serveExample(exported?: string): Promise<{ url: string; close(): void }> {
  const bundle = await build({ entryPoints: [here('main.ts')], bundle: true, format: 'esm', write: false });
  const files = new Map<string, string>([
    ['/index.html', here('index.html')],
    ['/style.css', here('style.css')],
    [`/${WASM}`, createRequire(import.meta.url).resolve(`onnxruntime-web/${WASM}`)],
  ]);
  if (exported) for (const name of readdirSync(exported)) files.set(`/transform/${name}`, join(exported, name));
  const server = createServer(({ url = '/', headers }, response) => {
    const path = url === '/' ? '/index.html' : url;
    const file = files.get(path);
    response.setHeader('Content-Type', TYPES[extname(path)] ?? 'application/octet-stream');
    response.setHeader('Content-Security-Policy', POLICY);
    // Another site could point its own name at this port, and read the transform.
    if (!/^(127\.0\.0\.1|localhost):\d+$/.test(headers.host ?? '')) response.writeHead(403).end();
    else if (path === '/main.js') response.end(bundle.outputFiles[0].contents);
    else if (file && statSync(file, { throwIfNoEntry: false })?.isFile()) createReadStream(file).pipe(response);
    else response.writeHead(404).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, close: () => void server.close() };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const exported = process.argv[2];
  if (!exported || existsSync(join(exported, 'export.json'))) console.log(`Open ${(await serveExample(exported)).url}`);
  else {
    console.error('Usage: npx tsx examples/browser/serve.ts [DIR], where DIR is a folder that "sg export" wrote.');
    process.exitCode = 2;
  }
}
