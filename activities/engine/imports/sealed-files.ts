import type { ImportOptions } from '../../../domain/engine/imports/import.ts';
import { maskNumbers } from '../../../domain/engine/imports/masking.ts';
import { invalid } from '../../../domain/engine/problem.ts';
import { sealBytes, unsealBytes } from '../access/vault.ts';
import type { Context } from '../context.ts';
import type { ImportKind } from './import-kind.ts';

const PURPOSE = 'imported-file';

export const holdsSecrets = ({ fields }: ImportKind): boolean => Object.values(fields).some(({ secret }) => secret);

/** What is stored of a file, and hashed: the hash of a short file would give its numbers away to guessing. */
export const atRest = (context: Context, kind: ImportKind, content: Uint8Array): Uint8Array =>
  holdsSecrets(kind) ? sealBytes(context, PURPOSE, content) : content;

export const fromRest = (context: Context, kind: ImportKind, stored: Buffer): Buffer =>
  holdsSecrets(kind) ? unsealBytes(context, PURPOSE, stored) : stored;

/** Options are kept in the clear, and go into the history. */
export function refuseSecretOptions(kind: ImportKind, { set = {}, where = {} }: ImportOptions): void {
  const fixed = Object.keys(set).some((name) => kind.fields[name]?.secret);
  const filtered = holdsSecrets(kind) && Object.values(where).some((value) => maskNumbers(value) !== value);
  if (!fixed && !filtered) return;
  throw invalid(
    'secret_in_options',
    null,
    `Options are kept unsealed, so ${fixed ? '--set cannot give an account number' : '--where cannot hold a long number'}.`,
    fixed ? 'Put it in a column of the file.' : 'Filter by another column, or take the other rows out of the file.',
  );
}
