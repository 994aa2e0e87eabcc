import { defineConfig } from 'tsdown';
import { excelAddIn } from './apps/excel/build.ts';
import { libreOfficeAddIn } from './apps/libreoffice/build.ts';
import { buildCliScript } from './scripts/build-cli-script.ts';

// JavaScript engines do not fold constants that come from another module, and the engine's loops are full of them.
const optimization = { inlineConst: { mode: 'all', pass: 2 } } as const;

const library = defineConfig({
  entry: {
    index: 'src/index.ts',
    xlsx: 'src/xlsx.ts',
    csv: 'src/csv.ts',
    stats: 'src/stats.ts',
    cli: 'src/cli/start.ts',
  },
  platform: 'node',
  target: 'node20',
  fixedExtension: false,
  dts: true,
  deps: { neverBundle: ['#libraries'] },
  inputOptions: { optimization },
  hooks: { 'build:done': ({ options }) => buildCliScript(options.outDir, optimization) },
});

export default [library, excelAddIn, libreOfficeAddIn];
