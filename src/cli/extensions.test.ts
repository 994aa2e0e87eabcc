import { once } from 'node:events';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { callerOf } from '../testing/command.ts';
import { unzipParts, xlsxOf } from '../testing/xlsx.ts';
import * as calc from './commands/calc.ts';
import * as evaluate from './commands/eval.ts';
import * as functions from './commands/functions.ts';
import * as translate from './commands/translate.ts';

let folder: string;
beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'reckoner-'));
});
afterAll(() => rm(folder, { recursive: true }));

const run = callerOf(calc, evaluate, functions, translate);

async function file(name: string, content: string | Uint8Array): Promise<string> {
  await writeFile(join(folder, name), content);
  return join(folder, name);
}

describe('--functions', () => {
  test('calculates an xlsm whose macro was rewritten as an asynchronous function', async () => {
    const row = '<c r="A1"><v>10</v></c><c r="B1"><f>Discount(A1)</f><v>9</v></c><c r="C1"><f>B1*2</f><v>18</v></c>';
    const sheets = { S: `<row r="1">${row}</row>` };
    const macros = { links: [['vbaProject', 'vbaProject.bin']] as const, parts: { 'xl/vbaProject.bin': 'macros' } };
    const book = await file('prices.xlsm', xlsxOf({ sheets, ...macros }));
    const module = await file(
      'mine.mjs',
      `export const rate = 0.9;
       export const discount = {
         name: 'Discount',
         parameters: [{ name: 'price', type: 'number' }],
         compute: (price) => new Promise((resolve) => setTimeout(resolve, 5, price * rate)),
       };`,
    );
    const call = ['calc', book, '--set', 'A1=200', '--get', 'C1'];
    expect(await run(...call)).toMatchObject({ out: '18\n', told: expect.stringMatching(/Discount is not known/) });

    const saved = join(folder, 'out.xlsm');
    expect(await run(...call, '--functions', module, '-o', saved)).toMatchObject({ out: '360\n', told: '' });
    const parts = unzipParts(await readFile(saved));
    expect(parts['xl/worksheets/sheet1.xml']).toContain('<f>Discount(A1)</f><v>180</v>');
    expect(parts['xl/vbaProject.bin']).toBe('macros');
    expect((await run('eval', '=DISCOUNT(DISCOUNT(100))', '--functions', module)).out).toBe('81\n');
  });

  test.each([
    ['empty.mjs', 'export function tax() {}', /empty\.mjs: It exports no declaration/],
    ['lacking.mjs', "export default [{ name: 'TAX', parameters: [] }];", /lacking\.mjs: The function TAX: compute/],
    ['throwing.mjs', "throw new Error('No licence.');", /throwing\.mjs: No licence/],
  ])('refuses %s', async (name, source, message) => {
    await expect(run('eval', '=1', '--functions', await file(name, source))).rejects.toThrow(message);
  });

  test('refuses a module that is not there', async () => {
    await expect(run('eval', '=1', '--functions', join(folder, 'none.mjs'))).rejects.toThrow(/no such file/);
  });
});

describe('--allow-web', () => {
  const servers: Server[] = [];
  const hosts: string[] = [];
  const requests: string[] = [];
  beforeAll(async () => {
    for (const name of ['first', 'second']) {
      const server = createServer((request, response) => {
        requests.push(name);
        if (request.url === '/moved') response.writeHead(302, { location: `http://${hosts[1]}/` });
        response.end(name);
      });
      await once(server.listen(0, '127.0.0.1'), 'listening');
      servers.push(server);
      hosts.push(`127.0.0.1:${(server.address() as AddressInfo).port}`);
    }
  });
  afterAll(() => {
    for (const server of servers) server.close().closeAllConnections();
  });

  test.each([
    ['nothing by default', '/', () => [], '#VALUE!', []],
    ['a named host', '/', () => [hosts[0]], 'first', ['first']],
    ['no other host', '/', () => [hosts[1]], '#VALUE!', []],
    ['no other host through a redirect', '/moved', () => [hosts[0]], '#VALUE!', ['first']],
    ['any port of a host without one', '/moved', () => ['127.0.0.1'], 'second', ['first', 'second']],
  ])('reaches %s', async (_, path, allowed, printed, reached) => {
    requests.length = 0;
    const flags = allowed().flatMap((host) => ['--allow-web', host]);
    expect((await run('eval', `=WEBSERVICE("http://${hosts[0]}${path}")`, ...flags)).out).toBe(`${printed}\n`);
    expect(requests).toEqual(reached);
  });

  test('takes a host and no address', async () => {
    await expect(run('eval', '=1', '--allow-web', `http://${hosts[0]}/`)).rejects.toThrow(/takes a host/);
  });
});

describe('help', () => {
  test.each([
    [['functions', 'sverweis'], /^VLOOKUP\(lookup_value, .*\n.*In German: SVERWEIS\.[\s\S]*Example/],
    [['functions', 'vlookup', '--locale', 'de'], /^SVERWEIS\(lookup_value; /],
    [['functions', 'verweis', '--json'], /^\[\{"name":"LOOKUP"/],
    [['functions', 'zinsterm'], /COUPDAYS +ZINSTERMTAGE/],
    [['functions', 'noncentral', 'beta'], /BETA\.INV\.NC/],
    [['translate', '=SUMME(1,5;2)', '--from', 'de-DE', '--to', 'en-US'], /^=SUM\(1\.5,2\)\n$/],
  ])('%j', async (args, expected) => {
    expect((await run(...args)).out).toMatch(expected);
  });

  test('suggests a name where nothing is found', async () => {
    await expect(run('functions', 'VLOKUP')).rejects.toThrow(/Did you mean VLOOKUP/);
  });
});
