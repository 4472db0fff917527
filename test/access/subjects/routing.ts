import { ADMINISTRATORS, OVERSEERS, TABLE_READERS } from '../people.ts';
import type { Subject } from '../who-may.ts';

const PATH = {
  name: 'Mine',
  stage: 'department',
  documentType: '*',
  member: '*',
  department: '*',
  steps: [{ desk: 'DEAN' }],
};

export const subject: Subject = {
  rules: [
    [/^GET \/paths(\/-\/simulator|\/:code(\/versions.*)?)?$/, TABLE_READERS],
    [/^POST \/paths\/(-\/)?simulat/, TABLE_READERS, { document: 'V-000001' }],
    [/ \/paths\/:code\/publish$/, ADMINISTRATORS, { revision: 1 }],
    [/ \/paths\//, ADMINISTRATORS, { api: PATH, page: { ...PATH, code: 'MINE', desk: 'DEAN', revision: 1 } }],
    [/^GET \/go-live$/, OVERSEERS],
    [/^POST \/go-live$| \/go-live\/leave$/, ADMINISTRATORS, { reason: 'A second conversion' }],
    [/ \/exceptions$/, ADMINISTRATORS],
    [/ \/users\/:user\/hand-over$/, ADMINISTRATORS, { to: 'manager', reason: 'Left' }],
  ],

  prepare: async () => ({ '/paths/:code': 'CHEM', '/versions/:number': '1', '/users/:user': 'dean' }),
};
