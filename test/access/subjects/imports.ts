import { formOf, succeeded } from '../../support/api-client.ts';
import { BOOKKEEPERS, EVERYONE, OVERSEERS } from '../people.ts';
import type { Subject } from '../who-may.ts';

/** A budget that `admin` uploaded. */
export const subject: Subject = {
  rules: [
    [/^GET \/imports(\/new|\/new\/:kind\/template)?$/, EVERYONE],
    [/ \/imports\/new\/:kind$|^POST \/imports$/, BOOKKEEPERS, { kind: 'budget' }],
    [/^GET \/imports\/:id/, OVERSEERS],
    [/^POST \/imports\/:id/, ['admin'], { mode: 'load', intent: 'load' }],
  ],

  async prepare(site) {
    const upload = formOf('budget.csv', 'account,object,amount\nCHEM-OPS,7010,5.00', { kind: 'budget' });
    const { id } = await succeeded(site.as('admin').post('/imports', upload));
    await (await site.dispatcher.startImport({ importId: id, run: 0 })).result();
    return { '/imports/:id': id, '/imports/new/:kind': 'budget' };
  },
};
