import { takeHead } from '../../../activities/engine/audit/head.ts';
import { packetOf } from '../../../activities/engine/audit/packet.ts';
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

export function exportPacket(number: string, options: ExportOptions): Promise<void> {
  return withInstitution(options, { temporal: false }, async (runtime) => {
    const id = await findDocumentId(runtime.context.db, number.toUpperCase());
    if (!id) throw notFound(`document ${number}`);
    const { name, content } = await packetOf(runtime.context, await actingAs(runtime, options.as), id);
    const file = options.out ?? name;
    await saveFile(content, file);
    print(options, { id, file }, `Wrote ${file}`);
  });
}

export async function exportHead(options: ExportOptions): Promise<void> {
  const head = await withInstitution(options, { temporal: false }, ({ context }) => takeHead(context));
  if (!options.out) return print({ json: true }, head, '');
  await saveFile(headFileOf(head).content, options.out);
  print(options, { ...head, file: options.out }, `Wrote ${options.out}. Keep it away from this installation.`);
}
