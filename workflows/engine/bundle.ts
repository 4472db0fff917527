import { execFile } from 'node:child_process';
import { readdir, readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import type { WorkflowBundle } from '@temporalio/worker';
import { sha256 } from '../../domain/engine/history/digest.ts';

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

/** Changes with how it is bundled, and with anything that workflow code is allowed to import. */
async function fingerprint(): Promise<string> {
  const sources = [createRequire(import.meta.url).resolve('@temporalio/workflow/package.json')];
  for (const folder of [pathOf('..'), pathOf('../../domain')]) {
    const names = await readdir(folder, { recursive: true });
    sources.push(
      ...names
        .filter((name) => name.endsWith('.ts'))
        .sort()
        .map((name) => join(folder, name)),
    );
  }
  return sha256(Buffer.concat(await Promise.all(sources.map((source) => readFile(source)))));
}

const BUNDLER = `
  (await import('tsx/esm/api')).register({ tsconfig: false });
  await (await import('./make-bundle.ts')).makeBundle(...process.argv.slice(1));
  process.exit();`;

/** Bundling takes seconds, so the result is kept in `cacheFile` until the code changes. */
export async function workflowBundle(cacheFile: string): Promise<WorkflowBundle> {
  const header = `/* ${await fingerprint()} */`;
  const cached = await readFile(cacheFile, 'utf8').catch(() => '');
  if (cached.startsWith(header)) return { code: cached.slice(header.length) };
  // In a process of its own, or the worker would keep the bundler's memory for as long as it runs.
  const args = ['--input-type=module', '--eval', BUNDLER, resolve(cacheFile), header];
  await promisify(execFile)(process.execPath, args, { cwd: pathOf('.') });
  return { code: (await readFile(cacheFile, 'utf8')).slice(header.length) };
}
