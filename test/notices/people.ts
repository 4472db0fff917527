import type { Context } from '../../activities/engine/context.ts';
import { changeRow } from '../support/fixture.ts';

/** The fixture's people have no addresses of their own. */
export async function giveAddresses(context: Context): Promise<void> {
  for (const user of ['clerk', 'chem-head', 'chem-deputy', 'phys-head', 'payables'])
    await changeRow(context, 'users', user, { email: `${user}@example.edu` });
}
