import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { type Context, newId } from '../../activities/engine/context.ts';
import { addNote, attach, detach } from '../../activities/engine/documents/annotate.ts';
import { createDraft } from '../../activities/engine/documents/create-draft.ts';
import { act } from '../../activities/engine/routing/act.ts';
import { postDocument } from '../../activities/engine/routing/post-document.ts';
import { findDossier } from '../../db/engine/documents/dossier.ts';
import type { Verification } from '../../domain/engine/audit/verification.ts';
import type { Action } from '../../domain/engine/routing/command.ts';
import type { Store } from '../support/site.ts';
import { line, voucher } from '../support/vouchers.ts';

export async function take(context: Context, documentId: string, user: string, action: Action, more: object = {}) {
  const version = (await findDossier(context.db, documentId))?.version ?? 0;
  await act(context, { documentId, user, action, version, comment: null, idempotencyKey: newId(), ...more });
}

export async function submitted(context: Context, account: string, amount: string): Promise<string> {
  const id = await createDraft(context, await activeUser(context, 'clerk'), voucher([line(account, amount)]));
  await take(context, id, 'clerk', 'submit');
  return id;
}

/** A Physics voucher that posts after an edit, a note, a refused attempt, and attachments with awkward names. */
export async function eventfulVoucher(context: Context): Promise<string> {
  const clerk = await activeUser(context, 'clerk');
  const { type, ...body } = voucher([line('PHYS-OPS', '90.00')]);
  const id = await createDraft(context, clerk, { type, ...body });
  for (const [index, name] of ['mistake.txt', 'invoice?.txt', 'invoice*.txt'].entries())
    await attach(context, clerk, id, { name, content: Buffer.from(`Page ${index}`) });
  await detach(context, clerk, id, String((await findDossier(context.db, id))?.attachments[0]?.id));
  await take(context, id, 'clerk', 'edit', { body: { ...body, lines: [line('PHYS-OPS', '100.00')] } });
  await take(context, id, 'clerk', 'submit');
  await addNote(context, clerk, id, { note: 'Łukasz has the goods.' });
  for (const user of ['clerk', 'phys-head', 'payables']) await take(context, id, user, 'approve');
  await postDocument(context, id);
  return id;
}

/** With the triggers off, as only the database's owner could. */
export const tamper = (store: Store, statement: string) =>
  store.sql.unsafe(`set local session_replication_role = replica; ${statement}`);

export const failuresOf = ({ checks }: Verification): Record<string, string> =>
  Object.fromEntries(checks.filter(({ ok }) => !ok).map(({ name, detail }) => [name, detail]));

export async function openFolder() {
  const folder = await mkdtemp(join(tmpdir(), 'countersign-audit-'));
  return { path: (name: string) => join(folder, name), close: () => rm(folder, { recursive: true, force: true }) };
}
