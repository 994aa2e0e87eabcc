import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type CertificateFlags, loadCertificate } from '../add-ins/certificate.ts';
import { atAddress, builtFiles, extensionOf, type Files, MANIFEST } from '../add-ins/files.ts';
import { serve } from '../add-ins/server.ts';
import { fileFailure } from '../failure.ts';
import { writeWhole } from '../files.ts';
import { addExample, fileFlag, portFlag } from '../options.ts';
import { tell } from '../output.ts';

interface ExcelFlags extends CertificateFlags {
  readonly output: string;
  readonly url?: URL;
  readonly port: number;
}

const DEFAULT_PORT = 3443;

const SIDELOADING = `  On the web: Home > Add-ins > More Settings > Upload My Add-in.
  On Windows: share its folder, and add the network path under File > Options > Trust Center > Trust Center Settings >
    Trusted Add-in Catalogs, with "Show in Menu". Restart Excel; then Home > Add-ins > Advanced > Shared Folder.
  On a Mac: copy it to ~/Library/Containers/com.microsoft.Excel/Data/Documents/wef. Restart Excel; then Home > Add-ins.
Then try =T.SAMPLESIZE(0.5, 0.8, 2), which is 64.`;

export function register(program: Command): void {
  const addin = program
    .command('addin')
    .description('bring the noncentral distributions, power and intervals to Excel or LibreOffice');
  addExample(addin, 'reckoner addin excel', 'reckoner addin libreoffice -o reckoner.oxt');

  const excel = addin
    .command('excel')
    .description('serve the Excel add-in on this computer, or write it as a folder to host')
    .option('-o, --output <folder>', 'where to write the manifest, and with --url the other files', 'reckoner-excel')
    .addOption(
      new Option('--url <address>', 'the https address at which you will host the folder')
        .argParser(addressFlag)
        .conflicts(['port', 'cert', 'key']),
    )
    .option('--port <number>', 'the port on localhost', portFlag, DEFAULT_PORT)
    .option('--cert <file>', 'a trusted certificate for localhost; that of office-addin-dev-certs unless given')
    .option('--key <file>', "the certificate's private key")
    .action((flags: ExcelFlags) => (flags.url ? writeForHosting(flags.url, flags.output) : serveLocally(flags)));
  addExample(excel, 'reckoner addin excel', 'reckoner addin excel --url https://example.org/reckoner/ -o site');

  const libreOffice = addin
    .command('libreoffice')
    .description('write the extension for LibreOffice Calc')
    .option('-o, --output <file.oxt>', 'where to write it', fileFlag('.oxt'), 'reckoner.oxt')
    .action(({ output }: { output: string }) => writeExtension(output));
  addExample(libreOffice, 'reckoner addin libreoffice -o reckoner.oxt');
}

function addressFlag(text: string): URL {
  const address = URL.canParse(text) ? new URL(text) : undefined;
  if (address?.protocol !== 'https:') {
    throw new InvalidArgumentError('It must be an address that begins with https://.');
  }
  if (address.href !== address.origin + address.pathname) {
    throw new InvalidArgumentError('It must name a folder, without a user name, a ? or a #.');
  }
  return address.href.endsWith('/') ? address : new URL(`${address.href}/`);
}

async function writeFolder(folder: string, files: Files): Promise<void> {
  await mkdir(folder, { recursive: true }).catch((failure: unknown) => {
    throw fileFailure('write', folder, failure);
  });
  for (const [name, text] of files) await writeWhole(join(folder, name), text);
}

async function writeForHosting(address: URL, folder: string): Promise<void> {
  await writeFolder(folder, atAddress(await builtFiles('excel'), address));
  tell(`Wrote ${folder}. Host its files at ${address}, with the header Access-Control-Allow-Origin: *.`);
  tell(`Give Excel the file ${join(folder, MANIFEST)}:\n${SIDELOADING}`);
}

async function serveLocally(flags: ExcelFlags): Promise<void> {
  const { server, address, files } = await serve(await builtFiles('excel'), await loadCertificate(flags), flags.port);
  try {
    await writeFolder(flags.output, new Map([...files].filter(([name]) => name === MANIFEST)));
  } catch (failure) {
    server.close();
    throw failure;
  }
  tell(`Give Excel the file ${join(flags.output, MANIFEST)}, once:\n${SIDELOADING}`);
  tell(`Serving the add-in at ${address} until you press Ctrl+C.`);
}

async function writeExtension(path: string): Promise<void> {
  await writeWhole(path, extensionOf(await builtFiles('libreoffice')));
  tell(`Wrote ${path}. Add it with Tools > Extension Manager or \`unopkg add\`, and restart LibreOffice.`);
  tell('It needs Node.js 20 or later on the computer that runs Calc.');
}
