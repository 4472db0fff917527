import { expect } from 'vitest';
import { readFlags } from '../../activities/capabilities/audit-checks/flags.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { gridAsJson, runReport } from '../../activities/engine/reports/run-report.ts';
import { auditChecks } from '../../db/capabilities/audit-checks/report.ts';
import type { Json } from '../support/api-client.ts';
import type { Store } from '../support/site.ts';

/** Ways to ask what one check finds. The store may be opened later. */
export function checkOn(store: Pick<Store, 'context'>, check: string) {
  async function report(parameters: object = {}, user = 'auditor'): Promise<Json[]> {
    const actor = await activeUser(store.context, user);
    return (await gridAsJson(await runReport(store.context, actor, auditChecks, { check, ...parameters }))).rows;
  }

  async function flags({ id }: Json, user = 'auditor') {
    const found = await readFlags(store.context, await activeUser(store.context, user), id);
    return found.filter((flag) => flag.check === check);
  }

  const reported = async ({ number }: Json, parameters?: object, user?: string) =>
    (await report(parameters, user)).filter((row) => row.number === number);

  /** What the report says of a document, which its flags must say too. */
  async function reasons(document: Json): Promise<string[]> {
    const said = (await reported(document)).map(({ reason }) => reason);
    expect((await flags(document)).map(({ reason }) => reason)).toEqual(said);
    return said;
  }

  return { report, reported, flags, reasons };
}
