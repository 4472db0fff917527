import type { Context } from '../../../../activities/engine/context.ts';
import { isLive } from '../../../../db/engine/changes/live.ts';
import { MAX_REASON_LENGTH } from '../../../../domain/engine/access/actor.ts';
import type { ReferenceTable } from '../../../../domain/engine/tables/reference-table.ts';
import { listed, uncapitalize } from '../../../../domain/engine/words.ts';

/** What a form says of a second person. `waits` names what must wait once the institution is live, if not all of it. */
export const approvalViewOf = async (context: Context, waits: string | null = null) => ({
  isLive: await isLive(context.db),
  waits,
  maxReason: MAX_REASON_LENGTH,
});

/** For the form of a row. Null if nothing that it can do would wait. */
export function approvalOfRow(context: Context, { governed, fields }: ReferenceTable, isNew: boolean) {
  const deciding = isNew ? governed?.whenAdding : governed?.fields;
  if (!governed || (isNew && deciding?.length === 0)) return null;
  const labels = deciding?.map((name) => uncapitalize(fields[name]?.label ?? name));
  if (isNew) return approvalViewOf(context, labels && `Setting its ${listed(labels, labels.length)}`);
  const changes = labels ? labels.map((label) => `its ${label}`) : [];
  const waits = [...changes, ...(governed.gives ? ['its time in force'] : [])];
  const everything = governed.gives ? 'Any change but ending or freezing it' : null;
  return approvalViewOf(context, labels ? `A change to ${listed(waits, waits.length)}` : everything);
}
