import type { Readable } from 'node:stream';
import type { Dossier } from '../../../db/engine/documents/dossier.ts';
import { readFile } from '../../../db/engine/files.ts';
import { readSeals } from '../../../db/engine/history/chain.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { attachmentPath, PACKET_FORMAT, type PacketData } from '../../../domain/engine/audit/packet.ts';
import type { Signing } from '../../../domain/engine/audit/signature.ts';
import { referencesOfPacket, summarize } from '../../../domain/engine/audit/summarize.ts';
import { documentTypeNamed } from '../../../domain/engine/vocabulary.ts';
import { writePacket } from '../../../formats/engine/packet/write-packet.ts';
import { type Context, lookupsOf } from '../context.ts';
import { readDossier } from '../documents/read-document.ts';
import { takeHead } from './head.ts';
import { signerOf } from './signing-key.ts';

export interface PacketDownload {
  readonly name: string;
  readonly content: Readable;
}

function recordsIn({ asks: _asks, links, history, entries, attachments, ...document }: Dossier) {
  return {
    document,
    linkedDocuments: links,
    history: history.map(({ actorName: _name, ...event }) => ({
      ...event,
      subjectType: 'documents',
      subject: document.id,
    })),
    entries,
    attachments: attachments.map((file, index) => ({ ...file, path: attachmentPath(file.name, index) })),
  };
}

/** For anyone who may see the document. */
export async function packetOf(
  context: Context,
  actor: Actor,
  id: string,
): Promise<PacketDownload & Pick<Signing, 'unsignedBecause'>> {
  const dossier = await readDossier(context, actor, id);
  // A head that is taken after the reading covers every record that was read, whatever has happened since.
  const head = await takeHead(context);
  const data: PacketData = {
    format: PACKET_FORMAT,
    institution: (await lookupsOf(context)).institution.name,
    exportedAt: context.now().toISOString(),
    exportedBy: actor.user,
    ...recordsIn(dossier),
  };
  const type = documentTypeNamed(context.catalog, dossier.type);
  const recordIds = [...data.history, ...data.entries].map((record) => record.id);
  const [seals, lookups, signer] = await Promise.all([
    readSeals(context.db, recordIds),
    lookupsOf(context, referencesOfPacket(type, data)),
    signerOf(context),
  ]);
  const summary = summarize(type, data, seals, lookups);
  return {
    name: `${dossier.number}-audit-packet.zip`,
    content: await writePacket({ data, seals, head, signer, summary, read: (file) => readFile(context.db, file) }),
    unsignedBecause: head.unsignedBecause,
  };
}
