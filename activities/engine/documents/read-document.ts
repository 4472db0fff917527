import { type Dossier, findDossier } from '../../../db/engine/documents/dossier.ts';
import { readFile } from '../../../db/engine/files.ts';
import type { PageRequest } from '../../../db/engine/paging.ts';
import { listExceptions } from '../../../db/engine/routing/inbox.ts';
import { type Actor, requirePermission } from '../../../domain/engine/access/actor.ts';
import { requireSight } from '../../../domain/engine/documents/document.ts';
import type { DocumentFilter } from '../../../domain/engine/documents/filter.ts';
import { notFound } from '../../../domain/engine/problem.ts';
import { type Context, isId } from '../context.ts';

export async function readDossier(context: Context, actor: Actor, id: string): Promise<Dossier> {
  const dossier = isId(id) ? await findDossier(context.db, id) : undefined;
  if (!dossier) throw notFound('such document');
  requireSight(actor, dossier, dossier.asks);
  return dossier;
}

export async function readAttachment(context: Context, actor: Actor, id: string, fileId: string) {
  const file = (await readDossier(context, actor, id)).attachments.find((attached) => attached.id === fileId);
  if (!file) throw notFound('such attachment');
  return { name: file.name, content: await readFile(context.db, file) };
}

export function findExceptions(context: Context, actor: Actor, filter: Partial<DocumentFilter>, request: PageRequest) {
  requirePermission(actor, 'routing.write', 'see the exception queue');
  return listExceptions(context.db, actor, filter, request);
}
