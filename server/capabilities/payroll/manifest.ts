import { POSITIONS_SHORT } from '../../../db/capabilities/payroll/piles.ts';
import { pct } from '../../../domain/capabilities/payroll/pct/pct.ts';
import type { ServerManifest } from '../../engine/manifest.ts';
import { holding } from '../../engine/pages/kit/menu.ts';
import { payrollOfficeRoutes } from './api/office.ts';
import { payLineRoutes } from './api/pay-lines.ts';
import { positionRoutes } from './api/positions.ts';
import { payrollOfficePages } from './pages/office.ts';
import { payrollPages } from './pages/pages.ts';
import { payLinePages } from './pages/pay-lines.ts';
import { POSITIONS, QUEUE } from './pages/position-columns.ts';
import { positionPages } from './pages/positions.ts';
import { worksheetLayout } from './pages/worksheet.ts';

export const manifest: ServerManifest = {
  api: [payrollOfficeRoutes, positionRoutes, payLineRoutes],
  pages: [payrollPages, payLinePages, positionPages, payrollOfficePages],
  menu: [
    {
      group: 'Books',
      label: 'Payroll',
      href: '/payroll',
      icon: 'groups',
      above: '/reports',
      isFor: holding('pay.read'),
    },
  ],
  scopesOfRoutes: [[/ \/payroll(\/|$)/, ['payroll']]],
  staticFiles: ['capabilities/payroll/worksheet.css'],
  formLayouts: { [pct.name]: worksheetLayout },
  tiles: [{ ...POSITIONS_SHORT, noun: 'Position', rest: 'short of funds', hrefOn: () => QUEUE }],
  importResults: { costing: POSITIONS, payroll: '/payroll/lines' },
};
