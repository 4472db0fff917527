import { findActor } from '../../../db/engine/access/actors.ts';
import { visibleTo } from '../../../db/engine/documents/visibility.ts';
import { REPORTS } from '../../../db/engine/reports/catalog.ts';
import type { Report } from '../../../db/engine/reports/report.ts';
import { type Actor, can, requirePermission, scopeOf } from '../../../domain/engine/access/actor.ts';
import type { Permission } from '../../../domain/engine/access/roles.ts';
import type { Order } from '../../../domain/engine/delivery/request.ts';
import { type Copy, type CopyScope, isSameScope, takesIn } from '../../../domain/engine/delivery/run.ts';
import { readValues } from '../../../domain/engine/fields.ts';
import type { Grid } from '../../../domain/engine/reports/grid.ts';
import type { Context } from '../context.ts';
import { runReport } from '../reports/run-report.ts';

type Asked = Pick<Order, 'report' | 'parameters'>;
type Owned = Pick<Order, 'recipients'> & { readonly owner: string };

/** A run outlives its report, should a later version drop that. */
export const findReport = (name: string): Report | undefined => REPORTS.find((report) => report.name === name);

export const titleOf = (name: string): string => findReport(name)?.title ?? name;

export const requireReports = (actor: Actor): void => requirePermission(actor, 'reports.run', 'run reports');

export const seesEveryones = (actor: Actor): boolean => can(actor, 'books.audit');

export const maySee = (actor: Actor, { owner, recipients }: Owned): boolean =>
  seesEveryones(actor) || owner === actor.user || recipients.includes(actor.user);

/** An administrator may too, so that a request can be stopped after its owner has left. */
export const mayManage = (actor: Actor, { owner }: Owned): boolean =>
  owner === actor.user || can(actor, 'people.write');

/** Whether the person could run it for themselves, today. */
export function mayRun(actor: Actor, { report: name, parameters }: Asked): boolean {
  const report = findReport(name);
  const forOptions = report?.permissionFor?.(readValues(report.parameters, parameters).values);
  return (['reports.run', report?.permission, forOptions] as const).every((needed) => !needed || can(actor, needed));
}

/** All that can decide what someone is shown, once secrets are masked. */
const SEEING: readonly Permission[] = [
  'reports.run',
  'documents.read',
  'ledger.read',
  'tables.read',
  'assets.read',
  'pay.read',
  'payments.read',
  'people.read',
  'books.audit',
];

const isPersonal = (name: string): boolean => findReport(name)?.isPersonal === true;

export function scopeOfCopy(reader: Actor, { report }: Asked): CopyScope {
  const used = isPersonal(report) ? SEEING.filter((permission) => can(reader, permission)) : ['reports.run' as const];
  return {
    permissions: used.map((permission) => ({ permission, scope: scopeOf(reader, permission) })),
    onlyFor: isPersonal(report) ? reader.user : null,
  };
}

/** Whether the two would get the same rows. */
export const sharesCopy = (a: Actor, b: Actor, { report }: Asked): boolean =>
  isPersonal(report) ? a.user === b.user : isSameScope(scopeOf(a, 'reports.run'), scopeOf(b, 'reports.run'));

const seesEveryDocument = (actor: Actor): boolean => visibleTo(actor) === undefined;

/** Asked at each download and each mailing, since a right can be lost after the run. */
export const mayHave = (actor: Actor, run: Asked, { scope: { permissions, onlyFor } }: Copy): boolean =>
  mayRun(actor, run) &&
  permissions.every(({ permission, scope }) => can(actor, permission) && takesIn(scopeOf(actor, permission), scope)) &&
  (onlyFor === null || onlyFor === actor.user || seesEveryDocument(actor));

/** Parts people into those who may receive it and those who may not. */
export async function admit(context: Context, asked: Asked, people: readonly string[]) {
  const admitted: Actor[] = [];
  const refused: { user: string; reason: string }[] = [];
  for (const user of people) {
    const actor = await findActor(context.db, user);
    if (actor && mayRun(actor, asked)) admitted.push(actor);
    else if (actor) refused.push({ user, reason: `${actor.name} may not run “${titleOf(asked.report)}”.` });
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
