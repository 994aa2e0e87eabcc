// How the add-ins are built: each is one script that needs no other file, beside files generated from the declarations.
import type { UserConfig } from 'tsdown';

interface AddInBuild {
  /** The folder inside dist/add-ins/, where `reckoner addin` looks. */
  readonly folder: string;
  readonly entry: string;
  readonly script: string;
  readonly platform: 'browser' | 'node';
  /** The content of the other files, by name. */
  readonly files: () => Record<string, string>;
}

export function addInConfig({ folder, entry, script, platform, files }: AddInBuild): UserConfig {
  return {
    entry,
    platform,
    format: platform === 'node' ? 'cjs' : 'iife',
    target: 'es2022',
    minify: true,
    dts: false,
    outputOptions: { entryFileNames: `add-ins/${folder}/${script}` },
    plugins: [
      {
        name: 'add-in',
        // Only number formats, patterns and XML need the third-party libraries, and no added function uses those.
        resolveId: { filter: { id: /^#libraries$/ }, handler: (id) => id },
        load: { filter: { id: /^#libraries$/ }, handler: () => 'module.exports = {};' },
        generateBundle(): void {
          for (const [name, source] of Object.entries(files())) {
            this.emitFile({ type: 'asset', fileName: `add-ins/${folder}/${name}`, source });
          }
        },
      },
    ],
  };
}
