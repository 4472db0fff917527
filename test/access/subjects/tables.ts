import { CATALOG } from '../../../activities/capabilities/catalog.ts';
import { ADMINISTRATORS, BOOKKEEPERS, PROPERTY_OFFICE, TABLE_READERS } from '../people.ts';
import type { Rule, Subject } from '../who-may.ts';

function rulesOf(groups: string[], readers: string[], writers: string[]): Rule[] {
  const names = CATALOG.tables.flatMap(({ name, group }) => (groups.includes(group.title) ? name : [])).join('|');
  return [
    [new RegExp(`^GET /(tables|lookup)/(${names})($|/(rows/)?:code(/history)?$)`), readers],
    [new RegExp(` /tables/(${names})($|/)`), writers],
  ];
}

export const subject: Subject = {
  rules: [
    [/^GET \/(tables|lookup\/users)$/, TABLE_READERS],
    [
      / \/tables\/users\/rows\/:code\/(hand-over|password)$/,
      ADMINISTRATORS,
      { to: 'manager', reason: 'Left', password: 'a long new password' },
    ],
    ...rulesOf(
      ['Organization', 'Chart of accounts', 'Accounting control', 'Payables', 'Supplies'],
      TABLE_READERS,
      BOOKKEEPERS,
    ),
    ...rulesOf(['Fixed assets'], TABLE_READERS, PROPERTY_OFFICE),
    ...rulesOf(['Routing'], TABLE_READERS, ADMINISTRATORS),
    ...rulesOf(['Payroll'], ['officer', 'pay-viewer'], ['officer']),
    ...rulesOf(['People'], [...ADMINISTRATORS, 'auditor'], ADMINISTRATORS),
  ],

  async prepare({ sql }) {
    const firstRows = {};
    for (const { name } of CATALOG.tables) {
      const [{ min }] = await sql`select min(code) from ${sql(name.replaceAll('-', '_'))}`;
      if (min) firstRows[`/tables/${name}/:code`] = firstRows[`/tables/${name}/rows/:code`] = min;
    }
    return firstRows;
  },
};
