import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CHECKOUT } from '../support/environment.ts';

export const LAYERS = ['domain', 'db', 'activities', 'workflows', 'server', 'formats', 'cli', 'views'];

export const read = (path: string) => readFileSync(join(CHECKOUT, path), 'utf8');

export const filesIn = (folder: string): string[] =>
  readdirSync(join(CHECKOUT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(ts|eta)$/.test(name))
    .map((name) => join(folder, name));

/** The project's own files that a file imports, or that a template includes. */
export function importsOf(path: string): string[] {
  const source = read(path);
  const modules = [...source.matchAll(/(?:from |import\()'(\.[^']+)'/g)].map(([, to]) => join(dirname(path), to));
  const templates = [...source.matchAll(/include\('\/([^']+)'/g)].map(([, to]) => `views/${to}.eta`);
  return [...modules, ...templates];
}

export const capabilityOf = (path: string) => /\/capabilities\/([^/]+)\//.exec(path)?.[1];
