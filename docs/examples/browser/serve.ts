// Serves the page on this machine, under a policy that forbids eval and inline scripts.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const here = (name: string) => fileURLToPath(new URL(name, import.meta.url));
const { outputFiles } = await build({
  entryPoints: [here('app.tsx')],
  bundle: true,
  minify: true,
  format: 'esm',
  jsx: 'automatic',
  write: false,
});
const files = new Map([
  ['/', ['text/html', readFileSync(here('index.html'), 'utf8')]],
  ['/style.css', ['text/css', readFileSync(here('style.css'), 'utf8')]],
  ['/app.js', ['text/javascript', outputFiles[0].text]],
]);

export const server = createServer((request, response) => {
  const [type, body] = files.get(request.url ?? '') ?? ['text/plain'];
  response.writeHead(body ? 200 : 404, {
    'content-type': type,
    'content-security-policy': "default-src 'self'; img-src data:",
  });
  response.end(body);
});
await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
export const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
console.log(`Open ${url}`);
