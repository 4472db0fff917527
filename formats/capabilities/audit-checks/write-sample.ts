import type { Readable } from 'node:stream';
import yazl from 'yazl';
import { type Drawn, SAMPLE_FORMAT, type Sample } from '../../../domain/capabilities/audit-checks/sample.ts';
import { sha256 } from '../../../domain/engine/history/digest.ts';

export interface SampleContents {
  readonly sample: Sample;
  /** The number of each document of the population, one to a line. */
  readonly numbers: string;
  readonly provenance: { readonly institution: string; readonly exportedAt: string; readonly exportedBy: string };
  packetOf(document: Drawn): Promise<Readable>;
}

const POPULATION_PATH = 'population.txt';

const pathOf = ({ rank, number }: Drawn) => `packets/${String(rank).padStart(3, '0')}-${number}-audit-packet.zip`;

/** Each packet is made only when its turn comes, so no more than one is in memory. */
export function writeSample({ sample, numbers, provenance, packetOf }: SampleContents): Readable {
  const manifest = {
    format: SAMPLE_FORMAT,
    ...provenance,
    ...sample,
    population: { ...sample.population, path: POPULATION_PATH, sha256: sha256(numbers) },
    documents: sample.documents.map((document) => ({ ...document, path: pathOf(document) })),
  };
  const zip = new yazl.ZipFile();
  const output = zip.outputStream as Readable;
  const fail = (error: Error) => output.destroy(error);
  const mtime = new Date(provenance.exportedAt);
  zip.on('error', fail);
  zip.addBuffer(Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`), 'manifest.json', { mtime });
  zip.addBuffer(Buffer.from(numbers), POPULATION_PATH, { mtime });
  for (const document of sample.documents) {
    zip.addReadStreamLazy(pathOf(document), { mtime, compress: false }, (deliver) => {
      packetOf(document).then((packet) => deliver(null, packet.on('error', fail)), fail);
    });
  }
  zip.end();
  return output;
}
