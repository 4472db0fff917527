import { codesIn } from '../../../db/capabilities/audit-checks/check.ts';
import { findingsOn } from '../../../db/capabilities/audit-checks/findings.ts';
import type { Dossier } from '../../../db/engine/documents/dossier.ts';
import { type Flag, maySeeFlags } from '../../../domain/capabilities/audit-checks/flag.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { groupBy } from '../../../domain/engine/collections.ts';
import { forbidden } from '../../../domain/engine/problem.ts';
import { departments } from '../../../domain/engine/tables/organization.ts';
import { type Context, lookupsOf } from '../../engine/context.ts';
import { readDossier } from '../../engine/documents/read-document.ts';

const mayBeShown = (actor: Actor, document: Dossier) => maySeeFlags({ actor, document, asks: document.asks });

/** By document id, for documents that the person has opened. They are worked out when read, and never stored. */
export async function flagsOn(
  context: Context,
  actor: Actor,
  opened: readonly Dossier[],
): Promise<Map<string, Flag[]>> {
  const about = opened.filter((document) => mayBeShown(actor, document));
  if (about.length === 0) return new Map();
  const charged = codesIn(about, departments.name).map((code) => ({ table: departments.name, code }));
  const findings = await findingsOn(context.db, { lookups: await lookupsOf(context, charged), reader: actor, about });
  const byDocument = groupBy(findings, ({ document }) => document?.id);
  return new Map(
    about.map(({ id, warnings }) => [
      id,
      (byDocument.get(id) ?? [])
        .filter(({ warnedAs }) => !warnings.some(({ code }) => code === warnedAs))
        .map(({ check, title, reason, others, unnamed }) => ({ check, title, reason, others, unnamed })),
    ]),
  );
}

export const flagsOf = async (context: Context, actor: Actor, opened: Dossier): Promise<Flag[]> =>
  (await flagsOn(context, actor, [opened])).get(opened.id) ?? [];

/** Refuses someone who may not see them, since an empty list would say that there are none. */
export async function readFlags(context: Context, actor: Actor, id: string): Promise<Flag[]> {
  const document = await readDossier(context, actor, id);
  if (mayBeShown(actor, document)) return flagsOf(context, actor, document);
  throw forbidden(
    'not_permitted',
    'Flags are for those who are asked to decide, and for auditors. Whoever prepared a document or is paid by it never sees them.',
    'Ask an auditor.',
  );
}
