import { reconsiderMail } from '../../../db/engine/notices/outbox.ts';
import { users } from '../../../domain/engine/access/tables.ts';
import { choice, requireValues } from '../../../domain/engine/fields.ts';
import { isMailbox, type MailChoice } from '../../../domain/engine/notices/mail-plan.ts';
import { exempt } from '../changes/declare.ts';
import { type Context, inTransaction, lookupsOf } from '../context.ts';
import { alreadyDone } from '../idempotency.ts';
import { saveRows } from '../tables/save-rows.ts';

export const MAIL_CHOICE_FIELDS = { mail: choice(users.fields.mail.label, users.fields.mail.choices ?? {}) };

export interface MailPreference {
  readonly mail: MailChoice;
  /** Null if they have none that mail could go to. */
  readonly address: string | null;
}

export async function readMailPreference(context: Context, user: string): Promise<MailPreference> {
  const { mail, email } = (await lookupsOf(context, [{ table: users.name, code: user }])).get(users, user);
  return { mail: mail ?? 'at-once', address: isMailbox(email) ? email : null };
}

/** The one part of their own row that anyone may change. */
export async function chooseMail(context: Context, user: string, input: Record<string, unknown>, key?: string) {
  const values = requireValues(MAIL_CHOICE_FIELDS, input);
  await inTransaction(context, async (tx) => {
    if (await alreadyDone(tx, { user, key, input: ['choose-mail', values] }, user)) return;
    // It is their own mail.
    await saveRows(exempt(tx), user, users, [{ existing: { code: user }, input: values }]);
    await reconsiderMail(tx.db, user, tx.now().toISOString());
  });
}
