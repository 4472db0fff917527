import { Readable } from 'node:stream';
import yazl from 'yazl';
import type { Head } from '../../../domain/engine/audit/head.ts';
import {
  PACKET_FORMAT,
  PACKET_PATHS,
  type PacketAttachment,
  type PacketData,
  type Seal,
} from '../../../domain/engine/audit/packet.ts';
import { jsonFile, type Signer, signed } from '../../../domain/engine/audit/signature.ts';
import type { Summary } from '../../../domain/engine/audit/summary.ts';
import { sha256 } from '../../../domain/engine/history/digest.ts';
import { writeSummary } from './summary-pdf.ts';

export interface PacketContents {
  readonly data: PacketData;
  readonly seals: readonly Seal[];
  readonly head: Head;
  readonly signer: Signer;
  readonly summary: Summary;
  read(attachment: PacketAttachment): Promise<Buffer>;
}

/** Each attachment is read only when its turn comes, so no more than one is in memory. */
export async function writePacket({ data, seals, head, signer, summary, read }: PacketContents): Promise<Readable> {
  const own = [
    { path: PACKET_PATHS.summary, content: await writeSummary(summary) },
    { path: PACKET_PATHS.data, content: jsonFile(data) },
  ];
  const files = [
    ...own.map(({ path, content }) => ({ path, size: content.length, sha256: sha256(content) })),
    ...data.attachments.map(({ id: _id, name: _name, ...file }) => file),
  ];
  const manifest = signed({ format: PACKET_FORMAT, files, seals, head } as const, signer);

  const zip = new yazl.ZipFile();
  const output = zip.outputStream as Readable;
  const fail = (error: Error) => output.destroy(error);
  const mtime = new Date(data.exportedAt);
  zip.on('error', fail);
  zip.addBuffer(jsonFile(manifest), PACKET_PATHS.manifest, { mtime });
  for (const { path, content } of own) zip.addBuffer(content, path, { mtime });
  for (const attachment of data.attachments) {
    // Scans and PDFs are compressed already.
    zip.addReadStreamLazy(attachment.path, { mtime, compress: false }, (deliver) => {
      read(attachment).then((content) => deliver(null, Readable.from([content])), fail);
    });
  }
  zip.end();
  return output;
}
