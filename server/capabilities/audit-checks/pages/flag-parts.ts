import { flagsOf, flagsOn } from '../../../../activities/capabilities/audit-checks/flags.ts';
import type { Context } from '../../../../activities/engine/context.ts';
import type { Dossier } from '../../../../db/engine/documents/dossier.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import type { DocumentParts, OpenDocument, Part } from '../../../engine/additions.ts';

export async function flagParts({ context, actor, document }: OpenDocument): Promise<DocumentParts> {
  const flags = await flagsOf(context, actor, document);
  return { warning: { view: 'capabilities/audit-checks/flags', data: { flags } } };
}

export async function bulkFlagParts(
  context: Context,
  actor: Actor,
  documents: readonly Dossier[],
): Promise<Map<string, Part>> {
  const found = await flagsOn(context, actor, documents);
  return new Map(
    [...found].map(([id, flags]) => [id, { view: 'capabilities/audit-checks/bulk-flags', data: { flags } }]),
  );
}
