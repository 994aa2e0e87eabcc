// The pages of the manual, for the tests that run their examples.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './system.ts';

interface Block {
  readonly language: string;
  readonly body: string;
  readonly line: number;
}

const guides = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));

export const PAGES = ['README.md', ...guides.map((name) => `docs/${name}`)];

export function textOf(page: string): string {
  return readFileSync(join(ROOT, page), 'utf8');
}

/** The fenced blocks, those indented within a list too. */
export function blocksOf(page: string): Block[] {
  const text = textOf(page);
  return [...text.matchAll(/^( *)```(\w*)\n(.*?)^\1```/gms)].map(({ 2: language, 3: body, index }) => {
    return { language, body, line: text.slice(0, index).split('\n').length };
  });
}
