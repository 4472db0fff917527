import { users } from '../../../domain/engine/access/tables.ts';
import { formatDate } from '../../../domain/engine/calendar.ts';
import { FORMATS, REQUEST_STATES, stateOf } from '../../../domain/engine/delivery/request.ts';
import { timingWords } from '../../../domain/engine/delivery/timing.ts';
import { choice, optional, reference } from '../../../domain/engine/fields.ts';
import type { GridRow } from '../../../domain/engine/reports/grid.ts';
import { everyItem } from '../paging.ts';
import { columnsOf, defineReport } from '../reports/report.ts';
import type { Store } from '../store.ts';
import { readRows } from '../tables/rows.ts';
import { listRequests } from './requests.ts';

const NAMING = columnsOf('text', { owner: 'Owner', name: 'Request', report: 'Report' });

const COLUMNS = {
  request: [
    ...NAMING,
    ...columnsOf('text', { options: 'Options', timing: 'Runs', formats: 'Formats', state: 'State' }),
    ...columnsOf('date', { nextOn: 'Next run' }),
    ...columnsOf('integer', { recipients: 'Recipients' }),
  ],
  recipient: [
    ...NAMING,
    ...columnsOf('text', { timing: 'Runs', state: 'State', recipient: 'Recipient', user: 'User' }),
  ],
};

export const requestListingOf = (catalog: Store['catalog']) =>
  defineReport({
    name: 'report-requests',
    title: 'Report requests',
    description: 'Everyone’s saved requests, with their options or with the people they go to.',
    group: 'Control',
    // Only a role over the whole institution gives this, so there is no scope to keep within.
    permission: 'books.audit',
    parameters: {
      by: optional(choice('A row for each', { request: 'Request', recipient: 'Recipient' }, { blankLabel: 'Request' })),
      person: optional(reference('Owner or recipient', users.name)),
    },

    async query(db, { by, person }, lookups) {
      async function* rows(): AsyncGenerator<GridRow> {
        for await (const request of everyItem((page) => listRequests(db, { user: person, q: null }, page), 'owner')) {
          const { name, report, parameters, formats, recipients } = request;
          const state = REQUEST_STATES[stateOf(request, lookups.today)];
          const shared = { owner: request.ownerName, name, report, timing: timingWords(request), state };
          const links = { name: `/reports/-/requests/${request.id}` };
          if (by === 'recipient') {
            for (const one of await readRows({ db, catalog }, users, recipients))
              yield { links, cells: { ...shared, recipient: one.name, user: one.code } };
            continue;
          }
          const options = Object.entries(parameters).map(([option, value]) => `${option}=${value}`);
          const cells = {
            options: options.join(', ') || null,
            formats: formats.map((format) => FORMATS[format]).join(', '),
            nextOn: request.isPaused ? null : request.nextOn,
            recipients: String(recipients.length),
          };
          yield { links, cells: { ...shared, ...cells } };
        }
      }
      const about = [lookups.institution.name, lookups.find(users, person)?.name, formatDate(lookups.today)];
      return { subtitle: about.filter(Boolean).join(' · '), columns: COLUMNS[by ?? 'request'], rows: rows() };
    },
  });
