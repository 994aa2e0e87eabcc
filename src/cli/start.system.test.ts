import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';

// A copy of the build, which the tests may spoil.
const folder = mkdtempSync(join(tmpdir(), 'reckoner-start-'));
const dist = join(folder, 'dist');
mkdirSync(dist);
cpSync(dirname(resolve(process.env.RECKONER_CLI ?? 'dist/cli.js')), dist, { recursive: true });
for (const name of ['package.json', 'libraries']) cpSync(name, join(folder, name), { recursive: true });
symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
afterAll(() => rmSync(folder, { recursive: true }));

const call = (...args: string[]) =>
  execFileSync(process.execPath, [join(dist, 'cli.js'), ...args], { cwd: folder, encoding: 'utf8' });

test('the script has its letters beyond ASCII, and finds the libraries that it loads late', () => {
  expect(call('eval', '=LÄNGE("größer")&REGEXEXTRAHIEREN("a1ä";"ä")', '--locale', 'de-DE')).toBe('6ä\n');
});

test("a user's function shares the library's classes", () => {
  const source = `import { CellError } from 'reckoner';
    export const own = {
      name: 'IS.ERROR',
      parameters: [{ name: 'x', type: 'value', acceptsErrors: true }],
      compute: (x) => x instanceof CellError,
    };`;
  writeFileSync(join(folder, 'own.js'), source);
  expect(call('eval', '=IS.ERROR(1/0)', '--functions=own.js')).toBe('TRUE\n');
});

const codeFiles = () => readdirSync(dist).filter((name) => name.startsWith('cli-script.eval.'));

test('the command does without compiled code that is unfit', () => {
  writeFileSync(join(dist, codeFiles()[0]), 'not code');
  expect(call('eval', '=1+1')).toBe('2\n');
});

test('the first call that calculates keeps its compiled code, which the package does not bring', () => {
  const [name] = codeFiles();
  rmSync(join(dist, name));
  call('eval', '--help');
  expect(codeFiles()).toEqual([]);
  expect(call('eval', '=1+1')).toBe('2\n');
  expect(codeFiles()).toEqual([name]);
  expect(call('eval', '=1+2')).toBe('3\n');
});
