import { createHash, type KeyObject } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import type { z } from 'zod';
import { checkPacket } from '../../../domain/engine/audit/check-packet.ts';
import {
  dataSchema,
  manifestSchema,
  PACKET_FORMAT,
  PACKET_PATHS,
  type Packet,
  type PacketFile,
} from '../../../domain/engine/audit/packet.ts';
import { type Verification, verificationOf } from '../../../domain/engine/audit/verification.ts';

const MEGABYTE = 2 ** 20;
const MAX_FILES = 200;
/** Room for the most attachments that a document can have, each of the largest size. */
const MAX_TOTAL_BYTES = 1536 * MEGABYTE;
/** Only these files are held in memory. The rest are hashed as they stream by. */
const MAX_JSON_BYTES = 64 * MEGABYTE;

class UnreadablePacket extends Error {}

async function entriesOf(zip: ZipFile): Promise<Map<string, Entry>> {
  if (zip.entryCount > MAX_FILES) throw new UnreadablePacket(`It has more than the ${MAX_FILES} files of any packet.`);
  const entries = new Map<string, Entry>();
  let bytes = 0;
  for await (const entry of zip.eachEntry()) {
    const { fileName, uncompressedSize } = entry;
    // Zipping an unpacked packet again adds its folders.
    if (fileName.endsWith('/') && uncompressedSize === 0) continue;
    // Other programs might open the twin that was not checked.
    if (entries.has(fileName)) throw new UnreadablePacket(`It has two files named ${fileName}.`);
    entries.set(fileName, entry);
    bytes += uncompressedSize;
  }
  if (bytes <= MAX_TOTAL_BYTES) return entries;
  throw new UnreadablePacket(`It unpacks to more than the ${MAX_TOTAL_BYTES / MEGABYTE} MB of any packet.`);
}

async function readJson<Value>(zip: ZipFile, entries: Map<string, Entry>, path: string, schema: z.ZodType<Value>) {
  const entry = entries.get(path);
  if (!entry) throw new UnreadablePacket(`It has no ${path}, so it is not a whole audit packet.`);
  if (entry.uncompressedSize > MAX_JSON_BYTES)
    throw new UnreadablePacket(`Its ${path} is larger than ${MAX_JSON_BYTES / MEGABYTE} MB.`);
  const text = (await buffer(await zip.openReadStreamPromise(entry))).toString();
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    throw new UnreadablePacket(`Its ${path} is damaged, or is not in the format ${PACKET_FORMAT}.`);
  }
}

async function measure(zip: ZipFile, entry: Entry): Promise<PacketFile> {
  const hash = createHash('sha256');
  for await (const chunk of await zip.openReadStreamPromise(entry)) hash.update(chunk);
  return { path: entry.fileName, size: entry.uncompressedSize, sha256: hash.digest('hex') };
}

async function readPacket(file: string): Promise<Packet> {
  // The declared sizes can be trusted, because a file that outgrows its own fails as it is read.
  const zip = await yauzl.openPromise(file, { autoClose: false, validateEntrySizes: true });
  try {
    const entries = await entriesOf(zip);
    const manifest = await readJson(zip, entries, PACKET_PATHS.manifest, manifestSchema);
    const data = await readJson(zip, entries, PACKET_PATHS.data, dataSchema);
    const found: PacketFile[] = [];
    for (const [path, entry] of entries) if (path !== PACKET_PATHS.manifest) found.push(await measure(zip, entry));
    return { manifest, data, found };
  } finally {
    zip.close();
  }
}

/** A file that cannot be read as a packet is a failed check, like any other fault. */
export async function verifyPacket(
  file: string,
  trusted: KeyObject | null = null,
): Promise<{ verification: Verification; packet: Packet | null }> {
  try {
    const packet = await readPacket(file);
    return { verification: verificationOf(checkPacket(packet, trusted)), packet };
  } catch (error) {
    const detail =
      error instanceof UnreadablePacket ? error.message : 'It is damaged or cut short, or is not a ZIP file.';
    return { verification: verificationOf([{ name: 'readable', ok: false, detail }]), packet: null };
  }
}
