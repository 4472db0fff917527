import { sql } from 'drizzle-orm';
import { setting } from '../../../domain/capabilities/audit-checks/settings.ts';
import { unique } from '../../../domain/engine/collections.ts';
import { counted, listed } from '../../../domain/engine/words.ts';
import {
  type ChangesBeforePayment,
  changersIn,
  changesToFields,
  findChangesBeforePayment,
  PAYING_TYPES,
  paidAfter,
} from './changes-before-payment.ts';
import { defineCheck } from './check.ts';

const PARTS = { name: 'name', address: 'address', employee: 'link to an employee', user: 'link to a user' };

type Facts = ChangesBeforePayment<keyof typeof PARTS>;

// No payment bears the name or address of a main vendor, but its links decide whose bank a file gives its locations.
const IS_WATCHED = sql`(field in ('employee', 'user') or field in ('name', 'address') and is_addressee)`;

export const payeeChanges = defineCheck({
  name: 'payee-changes',
  title: 'Recent change of payee',
  types: PAYING_TYPES,
  settings: { payeeDays: setting('Payee changes: days after', 30, [0, 365]) },
  terms: ({ payeeDays }) => `payments within ${counted(payeeDays, 'day')} of another change of payee`,

  find: (inquiry, { payeeDays }) => findChangesBeforePayment(inquiry, changesToFields(inquiry, IS_WATCHED), payeeDays),

  reason(facts: Facts) {
    const parts = unique(facts.changes.map(({ change }) => PARTS[change]));
    return paidAfter(facts, `its payee’s ${listed(parts)} ${parts.length > 1 ? 'were' : 'was'} changed`);
  },

  hands: (facts: Facts) => changersIn(facts, (change) => `changed the payee’s ${PARTS[change]}`),
});
