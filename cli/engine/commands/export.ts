import { takeHead } from '../../../activities/engine/audit/head.ts';
import { packetOf } from '../../../activities/engine/audit/packet.ts';
import { publicKeyFileOf, publishKey } from '../../../activities/engine/audit/signing-key.ts';
import { findDocumentId } from '../../../db/engine/audit/documents.ts';
import { headFileOf } from '../../../domain/engine/audit/head.ts';
import { notFound } from '../../../domain/engine/problem.ts';
import { type CommonOptions, print } from '../output.ts';
import { actingAs, withInstitution } from '../runtime.ts';
import { saveFile } from '../save-file.ts';

interface ExportOptions extends CommonOptions {
  readonly as?: string;
  readonly out?: string;
}

const cautionOf = (unsignedBecause: string | null): string =>
  unsignedBecause ? `\nIt is NOT SIGNED. ${unsignedBecause}` : '';

export function exportPacket(number: string, options: ExportOptions): Promise<void> {
  return withInstitution(options, { temporal: false }, async (runtime) => {
    const id = await findDocumentId(runtime.context.db, number.toUpperCase());
    if (!id) throw notFound(`document ${number}`);
    const { name, content, unsignedBecause } = await packetOf(runtime.context, await actingAs(runtime, options.as), id);
    const file = options.out ?? name;
    await saveFile(content, file);
    print(options, { id, file, unsignedBecause }, `Wrote ${file}${cautionOf(unsignedBecause)}`);
  });
}

export async function exportHead(options: ExportOptions): Promise<void> {
  const head = await withInstitution(options, { temporal: false }, ({ context }) => takeHead(context));
  if (!options.out) return print({ json: true }, head, '');
  await saveFile(headFileOf(head).content, options.out);
  print(
    options,
    { ...head, file: options.out },
    `Wrote ${options.out}. Keep it away from this installation.${cautionOf(head.unsignedBecause)}`,
  );
}

export async function exportPublicKey(options: ExportOptions): Promise<void> {
  const key = await withInstitution(options, { temporal: false }, ({ context }) => publishKey(context));
  // PEM allows words before the key, so what is printed can be kept as it is.
  if (!options.out) return print(options, key, `Fingerprint: ${key.fingerprint}\n${key.publicKey.trimEnd()}`);
  await saveFile(publicKeyFileOf(key).content, options.out);
  print(options, { ...key, file: options.out }, `Wrote ${options.out}. Its fingerprint is ${key.fingerprint}.`);
}
