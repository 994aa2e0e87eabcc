import type { IncomingMessage, ServerResponse } from 'node:http';
import { createServer, type Server } from 'node:https';
import { extname } from 'node:path';
import { listen } from '../listening.ts';
import type { Certificate } from './certificate.ts';
import { atAddress, type Files } from './files.ts';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.xml': 'application/xml',
};

/** Excel on the web fetches the metadata from its own origin. Nothing that is served is private. */
const HEADERS = {
  'Access-Control-Allow-Origin': '*',
  'Access-Control-Allow-Headers': '*',
  'Access-Control-Allow-Private-Network': 'true',
  'Cache-Control': 'no-cache',
  'X-Content-Type-Options': 'nosniff',
};

function respond(files: Files, { method, url = '/' }: IncomingMessage, response: ServerResponse): void {
  // Excel adds a query that describes itself.
  const name = url.split('?')[0].slice(1) || 'index.html';
  const text = files.get(name);
  if (method === 'OPTIONS') response.writeHead(204, HEADERS).end();
  else if (method !== 'GET' && method !== 'HEAD') response.writeHead(405, { Allow: 'GET, HEAD, OPTIONS' }).end();
  else if (text === undefined) response.writeHead(404, HEADERS).end();
  else response.writeHead(200, { ...HEADERS, 'Content-Type': `${TYPES[extname(name)]}; charset=utf-8` }).end(text);
}

interface Serving {
  readonly server: Server;
  readonly address: URL;
  /** As they are served. */
  readonly files: Files;
}

/** Port 0 is any that is free. */
export async function serve(built: Files, certificate: Certificate, port: number): Promise<Serving> {
  const server = createServer(certificate);
  const address = new URL(`https://localhost:${await listen(server, port)}/`);
  const files = atAddress(built, address);
  server.on('request', (request, response) => respond(files, request, response));
  return { server, address, files };
}
