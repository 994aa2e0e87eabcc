// For the system tests of both add-ins.
import { execFileSync, spawnSync } from 'node:child_process';
import { chownSync } from 'node:fs';
import { resolve } from 'node:path';

/** The built command. RECKONER_DIST names another folder than dist/, such as that of an installed package. */
export const CLI = resolve(process.env.RECKONER_DIST ?? 'dist', 'cli.js');

/** Runs the command to its end in a folder, which is also its home. */
export function reckoner(folder: string, ...args: string[]): { status: number | null; stdout: string; stderr: string } {
  const env = { ...process.env, HOME: folder, USERPROFILE: folder };
  return spawnSync(process.execPath, [CLI, ...args], { cwd: folder, env, encoding: 'utf8', timeout: 120_000 });
}

/** Writes a certificate and its key, as `path` with .crt and .key. Nothing trusts it. */
export function makeCertificate(path: string, host: string): void {
  const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-keyout', `${path}.key`];
  const subject = ['-subj', `/CN=${host}`, '-addext', `subjectAltName=DNS:${host}`];
  execFileSync('openssl', ['req', '-x509', ...key, ...subject, '-days', '2', '-out', `${path}.crt`], { stdio: 'pipe' });
}

const NOBODY = 65534;

/** unopkg adds an extension only for an ordinary user. Under root, this gives one, who gets the folder. */
export function ordinaryUserFor(folder: string): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  chownSync(folder, NOBODY, NOBODY);
  return { uid: NOBODY, gid: NOBODY };
}
