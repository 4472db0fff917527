import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { CHECKOUT } from '../support/environment.ts';

const ENGINES = ['domain/engine', 'db/engine', 'formats/engine', 'activities/engine'];

test('the capability in the guide type-checks against the engine alone', () => {
  const project = mkdtempSync(join(tmpdir(), 'countersign-recipe-'));
  onTestFinished(() => rmSync(project, { recursive: true }));
  for (const name of [...ENGINES, 'db/migrations/meta/_journal.json', 'package.json', 'tsconfig.json'])
    cpSync(join(CHECKOUT, name), join(project, name), { recursive: true });
  symlinkSync(join(CHECKOUT, 'node_modules'), join(project, 'node_modules'));

  // Each of its blocks begins with the name of its file.
  const guide = readFileSync(join(CHECKOUT, 'docs/architecture.md'), 'utf8');
  const files = [...guide.matchAll(/^```ts\n\/\/ (\S+)\n(.*?)^```/gms)];
  expect(files).toHaveLength(guide.split('```ts\n').length - 1);
  expect(files.map(([, path]) => path)).toContain('domain/capabilities/parking/manifest.ts');
  for (const [, path, source] of files) {
    mkdirSync(dirname(join(project, path)), { recursive: true });
    writeFileSync(join(project, path), source);
  }

  const { stdout, status } = spawnSync(join(CHECKOUT, 'node_modules/.bin/tsc'), { cwd: project, encoding: 'utf8' });
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});
