#!/usr/bin/env node
// Starts the command. Compiling its modules would take longer than all else in a small call, and Node 20 can keep
// compiled code only for a script. So the build also leaves the command as one script, with V8's code for it.
import { createRequire } from 'node:module';

// Importing a module of Node's loads all that it offers, whereas requiring it waits until something is used.
const load = createRequire(import.meta.url);
const files: typeof import('node:fs') = load('node:fs');
const { Script }: typeof import('node:vm') = load('node:vm');

const SCRIPT = new URL('cli-script.cjs', import.meta.url);

const args = process.argv.slice(2);

/** Loading code takes time too, so `eval` and `run` each have their own. */
const PURPOSE = args[0] === 'eval' || args[0] === 'run' ? args[0] : 'files';

/** Only the Node that compiled the code may use it. Any other compiles the script afresh. */
const CODE = new URL(
  `cli-script.${PURPOSE}.${process.version}-${process.platform}-${process.arch}.bin`,
  import.meta.url,
);

/** Users' functions must get the library's own `CellError`. */
function needsModules(): boolean {
  return args.some((argument) => argument.startsWith('--functions'));
}

function compiledCode(): Buffer | undefined {
  try {
    return files.readFileSync(CODE);
  } catch {
    return undefined;
  }
}

function runScript(): typeof import('./main.ts') {
  // The script is ASCII, which as Latin-1 needs no decoding.
  const source = files.readFileSync(SCRIPT, 'latin1');
  const script = new Script(source, { filename: SCRIPT.href, cachedData: compiledCode() });
  // Set by the build alone. What a call has compiled is added to what the calls before it did.
  if (process.env.RECKONER_KEEP_CODE) process.on('exit', () => files.writeFileSync(CODE, script.createCachedData()));
  // A script cannot import, and the pool of threads cannot be required.
  const importPool = (): Promise<unknown> => import('tinypool');
  return script.runInThisContext()(load, import.meta.url, () => process.uptime() * 1000, importPool, {});
}

const { started } = needsModules() ? await import('./main.ts') : runScript();

/** The further threads of `run` start here too, and this is what their pool calls. */
export const calculate: unknown = await started;
