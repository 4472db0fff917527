import { sql } from 'drizzle-orm';
import { nameOf, type Person } from '../../../domain/capabilities/audit-checks/hands.ts';
import { type CalendarDate, formatDate } from '../../../domain/engine/calendar.ts';
import { institution } from '../../../domain/engine/tables/organization.ts';
import { dayOf, defineCheck, idsAmong, personOf, requestIn } from './check.ts';

interface Facts {
  readonly by: Person | null;
  readonly why: string;
  readonly backOn: CalendarDate | null;
}

export const leftLive = defineCheck({
  name: 'left-live',
  title: 'Second person switched off',
  settings: {},

  findApart: (inquiry) => sql`
    select ${dayOf(inquiry, sql`at`)} as day, users.name as party, null::numeric as amount,
      jsonb_build_object('by', ${personOf(sql`actor`)}, 'why', comment, 'backOn', (
        select ${dayOf(inquiry, sql`min(back.at)`)} from history as back
        where back.subject_type = history.subject_type and back.action = 'go-live' and back.sequence > history.sequence
      )) as facts,
      ${idsAmong(sql`array[${requestIn(sql`detail`)}]`)} as others
    from history left join users on users.code = actor
    where subject_type = ${institution.name} and action = 'leave-live'`,

  reason({ by, why, backOn }: Facts) {
    const until = backOn ? `could make any change until ${formatDate(backOn)}` : 'can make any change';
    return `${nameOf(by)} left live, so one person ${until}: “${why}”`;
  },

  hands: ({ by }: Facts) => [{ by, did: 'left live' }],
});
