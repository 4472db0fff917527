import { sql } from 'drizzle-orm';
import type { Person } from '../../../domain/capabilities/audit-checks/hands.ts';
import { can } from '../../../domain/engine/access/actor.ts';
import { isAnyOf } from '../../engine/sql.ts';
import { dayOf, defineCheck, personOf } from './check.ts';

const ACTIONS = {
  'issue-token': 'made an API token for',
  password: 'set the password of',
  'remove-authenticator': 'turned off the two-step sign-in of',
};

interface Facts {
  readonly action: keyof typeof ACTIONS;
  readonly whose: Person;
  /** A token's name. */
  readonly named: string | null;
}

export const serverAccess = defineCheck({
  name: 'server-access',
  title: 'Access given on the server',
  settings: {},

  findApart(inquiry) {
    if (!can(inquiry.reader, 'people.read')) return undefined;
    return sql`
      select ${dayOf(inquiry, sql`at`)} as day, users.name as party, null::numeric as amount,
        jsonb_build_object('action', action, 'whose', ${personOf(sql`subject`)}, 'named', comment) as facts,
        '{}'::uuid[] as others
      from history join users on users.code = subject
      where subject_type = 'users' and actor is null and ${isAnyOf(sql`action`, Object.keys(ACTIONS))}`;
  },

  withholds: (reader) => (can(reader, 'people.read') ? undefined : 'access given on the server'),

  reason: ({ action, whose, named }: Facts) =>
    `Someone on the server ${ACTIONS[action]} ${whose.name}${named ? `, named “${named}”` : ''}.`,

  hands: ({ action, whose }: Facts) => [{ by: null, did: `${ACTIONS[action]} ${whose.name} (${whose.user})` }],
});
