#!/usr/bin/env node
// Starts the command. Compiling its modules would take longer than all else in a small call, and Node 20 can keep
// compiled code only for a script. So the build also leaves the command as one script, and V8's code for it is kept.
import { createRequire } from 'node:module';
import type { Script as CompiledScript } from 'node:vm';

// Importing a module of Node's loads all that it offers, whereas requiring it waits until something is used.
const load = createRequire(import.meta.url);
const files: typeof import('node:fs') = load('node:fs');
const { Script }: typeof import('node:vm') = load('node:vm');

const SCRIPT = new URL('cli-script.cjs', import.meta.url);

const args = process.argv.slice(2);

/** Loading code takes time too, so these commands each keep their own. All others use that of `calc`. */
const KEEPERS = ['calc', 'eval', 'run'];

/** Users' functions must get the library's own `CellError`. */
function needsModules(): boolean {
  return args.some((argument) => argument.startsWith('--functions'));
}

/** Code serves one script, which ends with its hash, and one Node. */
function placeOfCode(source: string): URL {
  const hash = source.slice(source.lastIndexOf(' ') + 1);
  const node = `${process.version}-${process.platform}-${process.arch}`;
  return new URL(`cli-script.${KEEPERS.includes(args[0]) ? args[0] : 'calc'}.${hash}.${node}.bin`, SCRIPT);
}

function keptCode(place: URL): Buffer | undefined {
  try {
    return files.readFileSync(place);
  } catch {
    return undefined;
  }
}

/** V8 compiles a function when it is first called, so only a call that has calculated has code worth keeping. */
function hasCalculated(status: number): boolean {
  return status === 0 && KEEPERS.includes(args[0]) && !args.includes('--help') && !args.includes('-h');
}

function keepCode(script: CompiledScript, place: URL): void {
  const temporary = new URL(`${place.href}.${process.pid}.bin`);
  try {
    const file = files.openSync(temporary, 'wx');
    try {
      files.writeFileSync(file, script.createCachedData());
      files.closeSync(file);
      files.renameSync(temporary, place);
    } finally {
      files.rmSync(temporary, { force: true });
    }
  } catch {
    // Where the package's folder cannot be written, each call compiles the script afresh.
  }
}

function runScript(): typeof import('./main.ts') {
  // The script is ASCII, which as Latin-1 needs no decoding.
  const source = files.readFileSync(SCRIPT, 'latin1');
  const place = placeOfCode(source);
  const cachedData = keptCode(place);
  const script = new Script(source, { filename: SCRIPT.href, cachedData });
  if (!cachedData) process.on('exit', (status) => hasCalculated(status) && keepCode(script, place));
  // A script cannot import, and the pool of threads cannot be required.
  const importPool = (): Promise<unknown> => import('tinypool');
  return script.runInThisContext()(load, import.meta.url, () => process.uptime() * 1000, importPool, {});
}

const { started } = needsModules() ? await import('./main.ts') : runScript();

/** The further threads of `run` start here too, and this is what their pool calls. */
export const calculate: unknown = await started;
