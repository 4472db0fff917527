import { findActor } from '../../../db/engine/access/actors.ts';
import type { DbCatalog } from '../../../db/engine/catalog.ts';
import { visibleTo } from '../../../db/engine/documents/visibility.ts';
import type { Report } from '../../../db/engine/reports/report.ts';
import { type Actor, can, requirePermission, scopeOf } from '../../../domain/engine/access/actor.ts';
import type { Permission } from '../../../domain/engine/access/permissions.ts';
import type { Order } from '../../../domain/engine/delivery/request.ts';
import { type Copy, type CopyScope, isSameScope, takesIn } from '../../../domain/engine/delivery/run.ts';
import { readValues } from '../../../domain/engine/fields.ts';
import type { Grid } from '../../../domain/engine/reports/grid.ts';
import type { Context } from '../context.ts';
import { runReport } from '../reports/run-report.ts';

type Asked = Pick<Order, 'report' | 'parameters'>;
type Owned = Pick<Order, 'recipients'> & { readonly owner: string };

/** A run outlives its report, should a later version drop that. */
export const findReport = ({ reports }: DbCatalog, name: string): Report | undefined =>
  reports.find((report) => report.name === name);

export const titleOf = (catalog: DbCatalog, name: string): string => findReport(catalog, name)?.title ?? name;

export const requireReports = (actor: Actor): void => requirePermission(actor, 'reports.run', 'run reports');

export const seesEveryones = (actor: Actor): boolean => can(actor, 'books.audit');

export const maySee = (actor: Actor, { owner, recipients }: Owned): boolean =>
  seesEveryones(actor) || owner === actor.user || recipients.includes(actor.user);

/** An administrator may too, so that a request can be stopped after its owner has left. */
export const mayManage = (actor: Actor, { owner }: Owned): boolean =>
  owner === actor.user || can(actor, 'people.write');

/** Whether the person could run it for themselves, today. */
export function mayRun(catalog: DbCatalog, actor: Actor, { report: name, parameters }: Asked): boolean {
  const report = findReport(catalog, name);
  const forOptions = report?.permissionFor?.(readValues(report.parameters, parameters).values);
  return (['reports.run', report?.permission, forOptions] as const).every((needed) => !needed || can(actor, needed));
}

/** Of all that can decide what someone is shown once secrets are masked, those that the reader has. */
const seeingPermissionsOf = (reader: Actor): Permission[] =>
  (Object.keys(reader.vocabulary.permissions) as Permission[]).filter(
    (permission) => reader.vocabulary.permissions[permission]?.showsRecords && can(reader, permission),
  );

const isPersonal = (catalog: DbCatalog, name: string): boolean => findReport(catalog, name)?.isPersonal === true;

export function scopeOfCopy(catalog: DbCatalog, reader: Actor, { report }: Asked): CopyScope {
  const used = isPersonal(catalog, report) ? seeingPermissionsOf(reader) : ['reports.run' as const];
  return {
    permissions: used.map((permission) => ({ permission, scope: scopeOf(reader, permission) })),
    onlyFor: isPersonal(catalog, report) ? reader.user : null,
  };
}

/** Whether the two would get the same rows. */
export const sharesCopy = (catalog: DbCatalog, a: Actor, b: Actor, { report }: Asked): boolean =>
  isPersonal(catalog, report) ? a.user === b.user : isSameScope(scopeOf(a, 'reports.run'), scopeOf(b, 'reports.run'));

const seesEveryDocument = (actor: Actor): boolean => visibleTo(actor) === undefined;

/** Asked at each download and each mailing, since a right can be lost after the run. */
export const mayHave = (
  catalog: DbCatalog,
  actor: Actor,
  run: Asked,
  { scope: { permissions, onlyFor } }: Copy,
): boolean =>
  mayRun(catalog, actor, run) &&
  permissions.every(({ permission, scope }) => can(actor, permission) && takesIn(scopeOf(actor, permission), scope)) &&
  (onlyFor === null || onlyFor === actor.user || seesEveryDocument(actor));

/** Parts people into those who may receive it and those who may not. */
export async function admit(context: Context, asked: Asked, people: readonly string[]) {
  const admitted: Actor[] = [];
  const refused: { user: string; reason: string }[] = [];
  for (const user of people) {
    const actor = await findActor(context, user);
    if (actor && mayRun(context.catalog, actor, asked)) admitted.push(actor);
    else if (actor)
      refused.push({ user, reason: `${actor.name} may not run “${titleOf(context.catalog, asked.report)}”.` });
    else refused.push({ user, reason: `There is no active user "${user}".` });
  }
  return { admitted, refused };
}

/** A report that does not own up to its secrets is never given them, whoever runs it. */
export const runMasked = (
  context: Context,
  actor: Actor,
  report: Report,
  input: Record<string, unknown>,
): Promise<Grid> => runReport(context, actor, { ...report, hasSecrets: false }, input);
