import { sql } from 'drizzle-orm';
import { setting } from '../../../domain/capabilities/audit-checks/settings.ts';
import { counted } from '../../../domain/engine/words.ts';
import {
  type ChangesBeforePayment,
  changersIn,
  changesToFields,
  findChangesBeforePayment,
  PAYING_TYPES,
  paidAfter,
} from './changes-before-payment.ts';
import { defineCheck, requestIn } from './check.ts';

const CHANGES = {
  replaced: { happened: 'its payee’s bank account was replaced', did: 'replaced the bank account' },
  added: { happened: 'its payee was first given a bank account', did: 'gave the bank account' },
  imported: { happened: 'a file of employees’ banks gave its payee a bank account', did: 'imported the bank account' },
  redirected: { happened: 'its vendor was given an alternate payee', did: 'named the alternate payee' },
  // A location is paid at its main vendor's bank.
  parent: { happened: 'its payee’s main vendor was changed', did: 'changed the main vendor' },
};

type Facts = ChangesBeforePayment<keyof typeof CHANGES>;

const CHANGES_TO_DETAILS = sql`
  select vendor, sequence, at, actor, case
      when action = 'import' then 'imported'
      when body ->> 'payee' is not null then 'redirected'
      when body #>> '{worked,replaces}' is not null then 'replaced' else 'added' end as change,
    coalesce(documents.id, ${requestIn(sql`detail`)}) as paper, null::jsonb as undone, null::uuid as undoing_paper
  from sources join history on subject_type = 'vendor-details' and subject = source
  left join documents on documents.id = (detail #>> '{document,id}')::uuid
  -- The details that a new vendor comes with are no change.
  where action = 'import'
    or action = 'post' and body ->> 'vendor' is not null and coalesce(body ->> 'accountNumber', body ->> 'payee') is not null`;

export const bankChanges = defineCheck({
  name: 'bank-changes',
  title: 'Recent change of bank',
  types: PAYING_TYPES,
  settings: { bankDays: setting('Bank changes: days after', 30, [0, 365]) },
  terms: ({ bankDays }) => `payments within ${counted(bankDays, 'day')} of a bank change`,

  find(inquiry, { bankDays }) {
    const changes = sql`${CHANGES_TO_DETAILS} union all ${changesToFields(inquiry, sql`field = 'parent'`)}`;
    return findChangesBeforePayment(inquiry, changes, bankDays);
  },

  reason: (facts: Facts) => paidAfter(facts, CHANGES[facts.changes[0].change].happened),

  hands: (facts: Facts) => changersIn(facts, (change) => CHANGES[change].did),
});
