// The workbench's server. It calculates nothing and stores nothing.
import { readdir, readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type OutgoingHttpHeaders, type Server } from 'node:http';
import { basename, extname, join } from 'node:path';
import { fileFailure } from '../failure.ts';
import { readBytes } from '../files.ts';
import { HOST, listen } from '../listening.ts';

/** The page opens on this file, which in the build is the example. */
const START_PATH = '/start.xlsx';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** The page carries the policy too, for static hosts. Only a header binds its worker, and forbids framing. */
const GUARDS: OutgoingHttpHeaders = {
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-store',
};

interface Answer {
  readonly status: number;
  readonly headers: OutgoingHttpHeaders;
  readonly body: Uint8Array | string;
}

/** What is served, and where. */
interface Site {
  /** The folder of the built page. */
  readonly folder: string;
  /** The path of the workbook that the page opens on. It is read anew whenever the page is loaded. */
  readonly book?: string;
  /** 0 takes any free one. */
  readonly port: number;
}

/** Resolves once the server listens. */
export async function serveWorkbench({ folder, book, port }: Site): Promise<Server> {
  const files = await readFolder(folder);
  const server = createServer(async (request, response) => {
    const { status, headers, body } = await answer(request, files, book);
    response.writeHead(status, { ...GUARDS, ...headers, 'content-length': Buffer.byteLength(body) }).end(body);
  });
  await listen(server, port);
  return server;
}

/** Requests are looked up among these files, so that no request ever becomes a path. */
async function readFolder(folder: string): Promise<Map<string, Answer>> {
  const names = await readdir(folder).catch((failure: unknown) => {
    throw fileFailure('read', folder, failure);
  });
  const files = new Map<string, Answer>();
  for (const name of names) {
    const headers = { 'content-type': TYPES[extname(name)] ?? 'application/octet-stream' };
    files.set(`/${name}`, { status: 200, headers, body: await readFile(join(folder, name)) });
  }
  return files;
}

async function answer(request: IncomingMessage, files: Map<string, Answer>, book?: string): Promise<Answer> {
  if (!isOwnHost(request)) return refusal(403, `This server answers only as ${HOST} or localhost.`);
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    return refusal(405, 'This server only gives out files.', { allow: 'GET, HEAD' });
  }
  const [path] = (request.url ?? '').split('?');
  if (path === START_PATH && book !== undefined) return bookAnswer(book);
  return files.get(path === '/' ? '/index.html' : path) ?? refusal(404, 'There is no such file.');
}

/** Another site could otherwise point a name of its own at this address, and so read the workbook. */
function isOwnHost({ headers }: IncomingMessage): boolean {
  const name = headers.host?.toLowerCase().replace(/:\d+$/, '');
  return name === HOST || name === 'localhost';
}

async function bookAnswer(book: string): Promise<Answer> {
  try {
    const headers = {
      'content-type': 'application/octet-stream',
      'content-disposition': `attachment; filename*=UTF-8''${encodeURIComponent(basename(book))}`,
    };
    return { status: 200, headers, body: await readBytes(book) };
  } catch (failure) {
    return refusal(404, (failure as Error).message);
  }
}

function refusal(status: number, message: string, headers: OutgoingHttpHeaders = {}): Answer {
  return { status, headers: { 'content-type': 'text/plain; charset=utf-8', ...headers }, body: `${message}\n` };
}
