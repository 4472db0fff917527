import { ASSET_FAMILY } from '../../../domain/capabilities/assets/groups.ts';
import { ANY } from '../../../domain/engine/fields.ts';
import { desks } from '../../../domain/engine/routing/tables.ts';
import type { Context } from '../../engine/context.ts';
import { installPath } from '../../engine/routing/paths/publish.ts';
import { addRows } from '../../engine/tables/save-rows.ts';

/** A new institution's asset documents go to a property office, in place of its finance review. */
export async function addPropertyPath(tx: Context, user: string): Promise<void> {
  await addRows(tx, user, desks, [{ code: 'PROPERTY', name: 'Property office', office: 'FINANCE' }]);
  await installPath(tx, user, {
    code: 'PROPERTY',
    name: 'Property office',
    stage: 'final',
    documentType: ASSET_FAMILY.name,
    member: ANY,
    department: ANY,
    steps: [{ desk: 'PROPERTY' }],
    postingDesk: 'POSTING',
  });
}
