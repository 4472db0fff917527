import assert from 'node:assert';
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import type { FullContext } from '../activities/engine/catalog.ts';
import { readImport, receiveFile, runImport } from '../activities/engine/imports/stored-imports.ts';
import type { Actor } from '../domain/engine/access/actor.ts';
import { measureHere } from './scaling.ts';

/** The file's name begins with its kind. As after a request, nothing keeps the uploaded bytes once they are stored. */
async function upload(context: FullContext, actor: Actor, file: string) {
  const name = basename(file);
  const [kind = ''] = name.split('-');
  return receiveFile(context, actor, kind, { name, content: await readFile(file) }, { mode: 'load', options: {} });
}

await measureHere(async (context, actor, file) => {
  const run = await upload(context, actor, file);
  await runImport(context, run);
  return async () => {
    const { result } = await readImport(context, actor, run.importId);
    assert(result?.ok && result.skipped === 0, JSON.stringify(result?.problems.slice(0, 5)));
  };
});
