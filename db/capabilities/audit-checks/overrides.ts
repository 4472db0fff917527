import { sql } from 'drizzle-orm';
import { ASSET_DOCUMENT_TYPES } from '../../../domain/capabilities/assets/documents/types.ts';
import { voucher } from '../../../domain/capabilities/payables/voucher.ts';
import { isAnyOf } from '../../engine/sql.ts';
import { dayOf, defineCheck, idsOf, isOneOf, narrowed } from './check.ts';

const ACTIONS = {
  'override-funds': 'overrode the funds check',
  override: 'moved it on past a desk, as an administrator',
  reassign: 'reassigned it, as an administrator',
};

const CHOICES = {
  threshold: 'It overrides the capital threshold',
  forced: 'It forces late-payment interest',
  refused: 'It refuses late-payment interest',
  exempt: 'It claims exemption from late-payment interest',
};

type Facts = { readonly why: string | null } & (
  | { readonly action: keyof typeof ACTIONS; readonly who: string }
  | { readonly choice: keyof typeof CHOICES }
);

// An asset keeps the reason for an earlier override, so only one that this document gives is its own.
const THRESHOLD_REASON = sql`coalesce(body ->> 'note', body ->> 'description')`;

export const overrides = defineCheck({
  name: 'overrides',
  title: 'Override',
  settings: {},

  find(inquiry) {
    const itsHistory = narrowed(inquiry, (documents) => isAnyOf(sql`subject`, idsOf(documents)));
    const itself = narrowed(inquiry, (documents) => isOneOf(sql`id`, documents));
    const assetTypes = ASSET_DOCUMENT_TYPES.map(({ name }) => name);
    return sql`
      select subject::uuid as id, ${dayOf(inquiry, sql`at`)} as day,
        jsonb_build_object('action', action, 'who', users.name, 'why', comment) as facts, '{}'::uuid[] as others
      from history join users on users.code = actor
      where subject_type = 'documents' and ${isAnyOf(sql`action`, Object.keys(ACTIONS))} and ${itsHistory}
      union all
      select id, null, jsonb_build_object('choice', body ->> 'interest', 'why', body ->> 'interestReason'), '{}'
      from documents where type = ${voucher.name} and body ->> 'interest' is not null and ${itself}
      union all
      select id, null, jsonb_build_object('choice', 'threshold', 'why', ${THRESHOLD_REASON}), '{}'
      from documents
      where ${isAnyOf(sql`type`, assetTypes)} and ${itself} and body @? '$.lines[*].treatment ? (@ != null)'
        and jsonb_path_exists(body, '$.worked.changes[*].after.components[*] ? (@.override == $why)',
          jsonb_build_object('why', ${THRESHOLD_REASON}))`;
  },

  reason(facts: Facts) {
    const what = 'action' in facts ? `${facts.who} ${ACTIONS[facts.action]}` : CHOICES[facts.choice];
    return facts.why ? `${what}: “${facts.why}”` : `${what}.`;
  },
});
