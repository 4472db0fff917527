import type { DbCatalog } from '../../../db/engine/catalog.ts';
import type { Report } from '../../../db/engine/reports/report.ts';
import { type Actor, can, requirePermission, scopeOf } from '../../../domain/engine/access/actor.ts';
import { masked } from '../../../domain/engine/access/secrets.ts';
import type { SecretKind } from '../../../domain/engine/fields.ts';
import { readValues, referencesIn } from '../../../domain/engine/fields.ts';
import { refuseErrors } from '../../../domain/engine/problem.ts';
import type { Grid, GridRow } from '../../../domain/engine/reports/grid.ts';
import { unknownReferences } from '../../../domain/engine/tables/row-rules.ts';
import { unseal } from '../access/vault.ts';
import { type Context, lookupsOf, record } from '../context.ts';

export function reportsFor({ reports }: DbCatalog, actor: Actor): Report[] {
  requirePermission(actor, 'reports.run', 'run reports');
  return reports.filter(({ permission }) => !permission || can(actor, permission));
}

export async function runReport(
  context: Context,
  actor: Actor,
  report: Report,
  input: Record<string, unknown>,
): Promise<Grid> {
  requirePermission(actor, 'reports.run', 'run reports');
  if (report.permission) requirePermission(actor, report.permission, `run the report “${report.title}”`);
  const { values, problems } = readValues(report.parameters, input);
  const references = referencesIn(report.parameters, values);
  const lookups = await lookupsOf(context, references);
  refuseErrors([...problems, ...unknownReferences(lookups, references)]);
  if (report.permissionFor) requirePermission(actor, report.permissionFor(values), 'see that in a report');
  const reveals = report.hasSecrets && can(actor, 'payees.read');
  if (reveals)
    await record(context, [
      { actor: actor.user, subjectType: 'reports', subject: report.name, action: 'reveal', detail: values },
    ]);
  const show = (kind: SecretKind, sealed: string) => (reveals ? unseal(context, kind, sealed) : masked(sealed));
  const found = await report.query(
    context.db,
    values,
    lookups,
    scopeOf(actor, 'reports.run'),
    show,
    report.isPersonal ? actor : null,
  );
  return { title: report.title, columns: report.columns ?? [], ...found };
}

/** For programs. Subtotals are left out and the total stands apart, so that summing `rows` counts nothing twice. */
export async function gridAsJson({ rows: source, ...heading }: Grid) {
  const rows: GridRow['cells'][] = [];
  let total: GridRow['cells'] | null = null;
  for await (const { cells, emphasis } of source) {
    if (emphasis === 'total') total = cells;
    else if (!emphasis) rows.push(cells);
  }
  return { ...heading, rows, total };
}
