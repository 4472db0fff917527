import { sql } from 'drizzle-orm';
import type { Person } from '../../../domain/capabilities/audit-checks/hands.ts';
import { changesToPayee, type PayTo } from '../../../domain/capabilities/payables/pay-to.ts';
import { listed } from '../../../domain/engine/words.ts';
import { isAnyOf } from '../../engine/sql.ts';
import { PAYING_TYPES } from './changes-before-payment.ts';
import { dayOf, defineCheck, idsOf, narrowed, personOf } from './check.ts';

interface Facts {
  readonly was: PayTo;
  readonly payTo: PayTo;
  readonly confirmer: Person;
  readonly changers: readonly Person[];
  readonly how: string | null;
}

export const confirmedPayees = defineCheck({
  name: 'confirmed-payees',
  title: 'Payee changed after approval',
  types: PAYING_TYPES,
  settings: {},

  find(inquiry) {
    const itsHistory = narrowed(inquiry, (documents) => isAnyOf(sql`subject`, idsOf(documents)));
    return sql`
      select subject::uuid as id, ${dayOf(inquiry, sql`at`)} as day,
        jsonb_build_object('was', detail -> 'was', 'payTo', detail -> 'payTo', 'how', comment,
          'confirmer', ${personOf(sql`actor`)},
          'changers', array(select ${personOf(sql`changer`)} from jsonb_array_elements_text(detail -> 'changedBy') as changer)
        ) as facts,
        '{}'::uuid[] as others
      from history where subject_type = 'documents' and action = 'confirm-payee' and ${itsHistory}`;
  },

  reason({ was, payTo, confirmer, changers, how }: Facts) {
    const parts = listed(changesToPayee(was, payTo).map(({ label }) => label.toLowerCase()));
    const who = listed(changers.map(({ name }) => name)) || 'Someone';
    const what = `${who} changed its ${parts} after it was submitted, and ${confirmer.name} confirmed that`;
    return how ? `${what}: “${how}”` : `${what}.`;
  },

  hands: ({ changers }: Facts) => changers.map((by) => ({ by, did: 'changed the payee' })),
});
