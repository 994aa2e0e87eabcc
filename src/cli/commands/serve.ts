import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { readBytes } from '../files.ts';
import { HOST } from '../listening.ts';
import { addExample, portFlag } from '../options.ts';
import { print, tell } from '../output.ts';
import { serveWorkbench } from '../serve/server.ts';

export function register(program: Command): void {
  const command = program
    .command('serve')
    .description('serve the workbench, a page on which to see, change and understand a workbook')
    .argument('[book]', 'the xlsx or CSV file to open; without one, an example')
    .option('--port <number>', `the port on ${HOST}; without it, any that is free`, portFlag)
    .action(async (book: string | undefined, { port = 0 }: { port?: number }) => {
      // A mistyped name is better refused here than in the page.
      if (book !== undefined) await readBytes(book);
      // The build puts the page beside the command.
      const folder = fileURLToPath(new URL('workbench', import.meta.url));
      const server = await serveWorkbench({ folder, book, port });
      print(`http://${HOST}:${(server.address() as AddressInfo).port}/`);
      tell('Open this address in a browser. Ctrl+C stops the server.');
    });
  addExample(command, 'reckoner serve model.xlsx --port 8080');
}
