import type { FastifyInstance } from 'fastify';
import { type Actor, can, requirePermission } from '../../../../domain/engine/access/actor.ts';
import type { Permission } from '../../../../domain/engine/access/permissions.ts';
import type { Link } from '../../../engine/pages/kit/link.ts';
import { render } from '../../../engine/pages/kit/render.ts';

export const PAYROLL_TRAIL: readonly Link[] = [{ label: 'Payroll', href: '/payroll' }];

type Entry = readonly [title: string, href: string, description: string, needs?: Permission];

const SECTIONS: Readonly<Record<string, readonly Entry[]>> = {
  'Pay and transfers': [
    [
      'Transfer pay',
      '/documents/new/pct',
      'Move posted pay, and its benefits, to other accounts.',
      'documents.prepare',
    ],
    ['Transfers', '/documents?type=pct', 'Search by number, employee, member, status and year.'],
    ['Payroll lines', '/payroll/lines', 'What has posted, by employee, position and account.'],
    ['On default accounts', '/payroll/defaulted', 'Pay whose own account could not be charged.'],
    ['Post a payroll', '/imports/new/payroll', 'Import the payroll system’s results.', 'payroll.write'],
  ],
  Positions: [
    ['Encumbrances', '/payroll/positions', 'What each position will cost to the end of the year.'],
    [
      'Net-funding calculator',
      '/payroll/positions/-/calculator',
      'Whether the accounts can carry a change, before it is made.',
    ],
    ['Funding queue', '/payroll/positions/-/queue', 'Positions that their accounts could not fund.'],
    ['Load costing', '/imports/new/costing', 'Which accounts pay for each position.', 'payroll.write'],
  ],
  'Month and year end': [
    [
      'Adjust encumbrances',
      '/payroll/positions/-/month-end',
      'Bring them into line with the costing, and take salary savings.',
      'payroll.write',
    ],
    ['Settle transfers', '/payroll/settlements', 'The state’s file, and what members owe each other.', 'payroll.write'],
    ['Suggest AA codes', '/payroll/aa/suggest', 'From how each account has been used.', 'payroll.write'],
    ['Set AA codes on a range', '/payroll/aa/range', 'Many accounts at once, with a preview.', 'payroll.write'],
    ['Copy AA codes', '/payroll/aa/copy', 'Carry a year’s codes into the next.', 'payroll.write'],
  ],
};

const linksFor = (actor: Actor, entries: readonly Entry[]) =>
  entries
    .filter(([, , , needs]) => !needs || can(actor, needs))
    .map(([title, href, description]) => ({ title, href, description }));

export function payrollPages(app: FastifyInstance): void {
  app.get('/payroll', ({ actor }, reply) => {
    requirePermission(actor, 'pay.read', 'see pay');
    const groups = Object.entries(SECTIONS).map(([title, entries]) => ({ title, links: linksFor(actor, entries) }));
    return render(reply, 'engine/directory', {
      title: 'Payroll',
      lead: 'The accounting for pay that your payroll system calculates.',
      groups,
    });
  });
}
