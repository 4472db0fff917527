import { listRows, lockTable, readRows } from '../../../db/engine/tables/rows.ts';
import { grantCode, groupRoles, roleGrants } from '../../../domain/engine/access/tables.ts';
import { groupBy } from '../../../domain/engine/collections.ts';
import { Refusal } from '../../../domain/engine/problem.ts';
import type { RowOf } from '../../../domain/engine/tables/reference-table.ts';
import { standingOf } from '../../../domain/engine/tables/row.ts';
import { exempt } from '../changes/declare.ts';
import { type Context, inTransaction, lookupsOf } from '../context.ts';
import { dropRow, saveRows } from '../tables/save-rows.ts';
import { recordAccess } from './history.ts';

type Mapping = RowOf<typeof groupRoles>;

/** The rows in force today for these groups. */
export async function mappingsOf(context: Context, groups: readonly string[]): Promise<Mapping[]> {
  const { today } = await lookupsOf(context);
  const all = (await readRows(context, groupRoles)) as Mapping[];
  return all.filter((row) => groups.includes(row.groupName) && standingOf(row, today) === 'active');
}

/** False if it is the last administrator's, which stays. */
async function takeAway(tx: Context, code: string): Promise<boolean> {
  try {
    await inTransaction(tx, (attempt) => dropRow(attempt, null, roleGrants, code));
    return true;
  } catch (error) {
    if (error instanceof Refusal && error.problems.some((found) => found.code === 'last_administrator')) return false;
    throw error;
  }
}

/** Makes the roles that came from groups match these groups. A role with no `fromGroup` is never touched. */
export async function syncRoles(tx: Context, user: string, groups: readonly string[]): Promise<void> {
  await lockTable(tx.db, roleGrants);
  const wanted = groupBy(await mappingsOf(tx, groups), (mapping) => grantCode(user, mapping));
  const { items: held } = await listRows(tx, roleGrants, { equal: { user } }, { limit: 10_000 });

  const edits = [...wanted].flatMap(([code, mappings]) => {
    const row = held.find((one) => one.code === code);
    if (row && (row.fromGroup === null || mappings.some(({ groupName }) => groupName === row.fromGroup))) return [];
    const [{ role, member, department, groupName }] = mappings;
    return [{ existing: row && { code }, input: { user, role, member, department, fromGroup: groupName } }];
  });
  // A second person approved what each group gives, and the provider says who is in it.
  const saved = edits.length > 0 ? await saveRows(exempt(tx), null, roleGrants, edits) : [];
  const gained = saved.map(({ code }) => code).filter((code) => !held.some((row) => row.code === code));

  const lost: string[] = [];
  for (const { code } of held.filter((row) => row.fromGroup !== null && !wanted.has(row.code))) {
    if (await takeAway(tx, code)) lost.push(code);
    else await recordAccess(tx, null, user, 'keep-role', { detail: { code } });
  }
  if (gained.length + lost.length === 0) return;

  const said = (verb: string, codes: readonly string[]) =>
    codes.length > 0
      ? [`${verb} ${codes.map((code) => code.slice(user.length + 1).replace(/:+/, ' in ')).join(', ')}.`]
      : [];
  const comment = [...said('Gained', gained), ...said('Lost', lost)].join(' ');
  await recordAccess(tx, null, user, 'sync-roles', { comment, detail: { gained, lost } });
}
