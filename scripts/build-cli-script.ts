// Builds the command as one script, and has V8 compile it beforehand. src/cli/start.ts runs it, and says why.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Rolldown } from 'tsdown';
import manifest from '../package.json' with { type: 'json' };

/** The dependencies that go into the script: one that every call needs, and one that cannot be required. */
const BUNDLED = ['commander', 'saxen'];

const LOAN = resolve('examples/loan.xlsx');
const OFFERS = resolve('examples/offers.csv');

/** The first calls leave their compiled code for the later ones, and these are typical. */
const REHEARSALS = [
  ['eval', '=IF(SUM(1,2)>0,1+1)'],
  ['calc', LOAN, '--set', 'Rate=5%', '--get', 'Payment', '-o', 'out.xlsx'],
  ['run', LOAN, '--inputs', OFFERS, '--keep', 'offer', '--get', 'Payment', '-o', 'out.csv', '--threads', '1'],
];

const LAZY = /^\0lazy:(.*)\.cjs$/;

/** The bundler would load everything from outside at the start. This loads each with the module that imports it. */
const lazyExternals: Rolldown.Plugin = {
  name: 'lazy-externals',
  resolveId(id, _importer, { kind }) {
    // Commander requires this only for subcommands that are programs of their own, and there are none.
    if (id === 'node:child_process' && kind === 'require-call') return '\0unused';
    if (id === 'tinypool') return '\0pool';
    if (!isBuiltin(id) && (!(id in manifest.dependencies) || BUNDLED.includes(id))) return undefined;
    return kind === 'import-statement' ? `\0lazy:${id}.cjs` : { id, external: true };
  },
  load(id) {
    if (id === '\0unused') return '';
    // Whoever awaits a module that has `then` gets what that gives.
    if (id === '\0pool') return 'export const then = (resolve, reject) => importPool().then(resolve, reject);';
    return LAZY.test(id) ? id.replace(LAZY, "module.exports = require('$1');") : undefined;
  },
};

function asAscii(code: string): string {
  return code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

async function bundle(optimization: Rolldown.InputOptions['optimization']): Promise<string> {
  const { output } = await Rolldown.build({
    input: 'src/cli/main.ts',
    platform: 'node',
    plugins: [lazyExternals],
    optimization,
    // The first use of `performance` loads a dozen modules of Node's, and the command needs only a steady clock.
    transform: { target: 'node20', define: { 'import.meta.url': 'cliUrl', 'performance.now': 'steadyClock' } },
    output: { format: 'cjs', strict: true, codeSplitting: false, dynamicImportInCjs: false, minify: true },
    write: false,
  });
  const licences = BUNDLED.map((name) => `/* ${name}\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}*/\n`);
  const head = 'function (require, cliUrl, steadyClock, importPool, exports)';
  const script = asAscii(`${licences.join('')}(${head} {${output[0].code}\nreturn exports;\n})`);
  // V8 would take the code of another script of the same length for this one's, so its file is named by this hash.
  return `${script} // ${createHash('sha256').update(script).digest('hex').slice(0, 12)}`;
}

function rehearse(cli: string): void {
  const cwd = mkdtempSync(join(tmpdir(), 'reckoner-build-'));
  try {
    // V8 refuses code that was compiled under other flags.
    const env = { ...process.env, NODE_OPTIONS: '' };
    for (const call of REHEARSALS) execFileSync(process.execPath, [cli, ...call], { cwd, env });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** Adds the script and its compiled code to the folder that has cli.js. */
export async function buildCliScript(
  folder: string,
  optimization: Rolldown.InputOptions['optimization'],
): Promise<void> {
  writeFileSync(join(folder, 'cli-script.cjs'), await bundle(optimization));
  rehearse(resolve(folder, 'cli.js'));
}
