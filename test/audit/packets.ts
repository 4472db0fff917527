import { buffer } from 'node:stream/consumers';
import yauzl from 'yauzl';
import yazl from 'yazl';
import { sha256 } from '../../domain/engine/history/digest.ts';
import type { Json } from '../support/api-client.ts';

export type Files = Map<string, Buffer>;

export async function partsOf(packet: Buffer) {
  const zip = await yauzl.fromBufferPromise(packet);
  const files: Files = new Map();
  for await (const entry of zip.eachEntry())
    files.set(entry.fileName, await buffer(await zip.openReadStreamPromise(entry)));
  const parsed = (path: string): Json => JSON.parse(String(files.get(path)));
  return { files, data: parsed('document.json'), manifest: parsed('manifest.json') };
}

export type Parts = Awaited<ReturnType<typeof partsOf>>;

export function zipped(files: Iterable<[string, Buffer]>): Promise<Buffer> {
  const zip = new yazl.ZipFile();
  for (const [path, content] of files) zip.addBuffer(content, path);
  zip.end();
  return buffer(zip.outputStream);
}

/** As a forger would, who puts the manifest's list of files right, and then may `finish` it some other way. */
export function repacked({ files, data, manifest }: Parts, finish = (made: Json): Json => made): Promise<Buffer> {
  files.delete('manifest.json');
  files.set('document.json', Buffer.from(JSON.stringify(data)));
  manifest.files = [...files].map(([path, content]) => ({ path, size: content.length, sha256: sha256(content) }));
  return zipped(files.set('manifest.json', Buffer.from(JSON.stringify(finish(manifest)))));
}
