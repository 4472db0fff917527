import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { CHECKOUT } from '../support/environment.ts';

const FILES = {
  'domain/capabilities/keys/key.ts': 'export type Key = string;',
  'domain/capabilities/catalog.ts': 'export const LIST = 1;',
  'domain/engine/word.ts': 'export type Word = string;',

  'domain/capabilities/keys/uses-engine.ts': "export type { Word } from '../../engine/word.ts';",
  'cli/engine/uses-list.ts': "export { LIST } from '../../domain/capabilities/catalog.ts';",

  'db/engine/uses-capability.ts': "export type { Key } from '../../domain/capabilities/keys/key.ts';",
  'db/engine/uses-list.ts': "export const load = () => import('../../domain/capabilities/catalog.ts');",
  'cli/engine/uses-capability.ts': "export type { Key } from '../../domain/capabilities/keys/key.ts';",
  'domain/engine/hen.ts': "import type { Egg } from './egg.ts';\nexport type Hen = Egg[];",
  'domain/engine/egg.ts': "import type { Hen } from './hen.ts';\nexport type Egg = Hen[];",
  'domain/engine/packed.ts': 'export const packed = { ...{ a: 1 }, b: 2 };',
};

test('the linter refuses an engine that imports a capability, a circle of types, and a packed spread', () => {
  const project = mkdtempSync(join(tmpdir(), 'countersign-lint-'));
  onTestFinished(() => rmSync(project, { recursive: true }));
  for (const name of ['biome.json', 'lint']) cpSync(join(CHECKOUT, name), join(project, name), { recursive: true });
  for (const [path, source] of Object.entries(FILES)) {
    mkdirSync(dirname(join(project, path)), { recursive: true });
    writeFileSync(join(project, path), source);
  }
  const biome = join(CHECKOUT, 'node_modules/.bin/biome');
  const { stdout } = spawnSync(biome, ['lint', '--vcs-enabled=false', '--reporter=github'], {
    cwd: project,
    encoding: 'utf8',
  });
  const refused = [...stdout.matchAll(/^::error title=([\w/]+),file=([^,]+)/gm)].map(
    ([, rule, file]) => `${file.replace(`${project}/`, '')} ${rule}`,
  );
  expect(refused.sort()).toEqual([
    'cli/engine/uses-capability.ts plugin',
    'db/engine/uses-capability.ts plugin',
    'db/engine/uses-list.ts plugin',
    'domain/engine/egg.ts lint/suspicious/noImportCycles',
    'domain/engine/hen.ts lint/suspicious/noImportCycles',
    'domain/engine/packed.ts plugin',
  ]);
});
