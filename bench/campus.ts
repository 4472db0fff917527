import { sql } from 'drizzle-orm';
import { type Context, inTransaction } from '../activities/engine/context.ts';
import { installPath } from '../activities/engine/routing/paths/publish.ts';
import { addRows } from '../activities/engine/tables/save-rows.ts';
import { tableNamed } from '../domain/engine/vocabulary.ts';

export const DEPARTMENTS = 50;
export const VENDORS = 2000;

/** No made-up voucher reaches it, but a limit gives the check for split purchases its work. */
const CONTROLLER_FROM = '10000.00';

const wordsOf = (text: string) => text.split(' ');

const FAMILIES = wordsOf(
  'Abbott Barrow Castell Dunmore Ellery Fenwick Garland Hollis Ibarra Jessup Kimura Lindqvist Moreau Nakamura Okafor ' +
    'Petrov Quimby Rosales Sandoval Thackeray Underhill Vasquez Whitlock Xiong Yardley Zeller Ashby Brandt Calloway ' +
    'Delgado Eastman Forsyth Gupta Hartigan Iverson Jansen Kowalski Lombardi Mercer Novak',
);
const TRADES = wordsOf('Scientific Office Electrical Medical Freight Catering Printing Computing Hardware Optical');
const FORMS = wordsOf('Inc LLC Partners Company Group');

const vendorNameOf = (n: number): string =>
  [FAMILIES[n % 40], TRADES[Math.floor(n / 40) % 10], FORMS[Math.floor(n / 400)]].join(' ');

/**
 * Spreads the accounts over fifty departments, D00 to D49. Each has a clerk and a head who see only their own, and a
 * path from the head's desk to the dean's. An accountant reads everything.
 */
export function setUpCampus(context: Context): Promise<void> {
  const numbers = Array.from({ length: DEPARTMENTS }, (_, n) => String(n).padStart(2, '0'));
  const tables = {
    departments: numbers.map((n) => ({ code: `D${n}`, name: `Department D${n}`, member: '01' })),
    vendors: Array.from({ length: VENDORS }, (_, n) => ({ code: `V${10_000 + n}`, name: vendorNameOf(n) })),
    users: ['accountant', ...numbers.flatMap((n) => [`clerk${n}`, `head${n}`])].map((code) => ({ code, name: code })),
    roles: [
      { user: 'accountant', role: 'accountant' },
      ...numbers.map((n) => ({ user: `clerk${n}`, role: 'preparer', department: `D${n}` })),
      ...numbers.map((n) => ({ user: `head${n}`, role: 'approver', department: `D${n}` })),
    ],
    desks: ['CONTROLLER', ...numbers.map((n) => `D${n}`)].map((code) => ({
      code,
      name: `Desk ${code}`,
      office: 'DEPARTMENTS',
    })),
    signers: numbers.map((n) => ({ user: `head${n}`, desk: `D${n}` })),
  };
  return inTransaction(context, async (tx) => {
    for (const [name, rows] of Object.entries(tables)) await addRows(tx, 'admin', tableNamed(tx.catalog, name), rows);
    await tx.db.execute(
      sql`update accounts set department = 'D' || lpad((substr(code, 2)::int % ${DEPARTMENTS}::int)::text, 2, '0')`,
    );
    for (const code of numbers.map((n) => `D${n}`)) {
      await installPath(tx, 'admin', {
        code,
        name: `Path ${code}`,
        stage: 'department',
        documentType: '*',
        member: '*',
        department: code,
        steps: [{ desk: code }, { desk: 'DEAN' }, { desk: 'CONTROLLER', minimumAmount: CONTROLLER_FROM }],
      });
    }
  });
}
