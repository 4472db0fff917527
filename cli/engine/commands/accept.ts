import { acceptRows } from '../../../activities/engine/accept-rows.ts';
import { counted } from '../../../domain/engine/words.ts';
import { type CommonOptions, progress } from '../output.ts';
import { withInstitution } from '../runtime.ts';

/** For `verify --accept`. It speaks on standard error, so that the verification is all that is printed. */
export async function accept(reason: string, options: CommonOptions): Promise<void> {
  const accepted = await withInstitution(options, { temporal: false }, ({ context }) => acceptRows(context, reason));
  const tables = Object.entries(accepted);
  for (const [table, keys] of tables) progress(`Accepted ${counted(keys.length, 'row')} of ${table} as found.`);
  if (tables.length === 0) progress('No row was altered, so none was accepted.');
}
